# SPDX-License-Identifier: GPL-2.0-only
"""Every command of the chip, sent by t6963ctl over libgpiod or the driver."""

from dataclasses import replace

import pytest

from harness import imagefiles
from harness.pictures import BLANK, flipped, noise
from harness.textlayer import Text, codes, page
from vm import panel, tool

DOTS = noise(1)
ARROW = bytes([4, 14, 21, 4, 4, 4, 4, 0])
FONT = bytes(range(256)) * 8
FILES = {"picture": b"P5 240 128 1\n" + DOTS, "font": FONT,
         "dot": b"P5 240 128 1\n" + flipped(DOTS, [0, 4000])}
RD = "t6963ctl -c t6963c-emu -p rd=4,dir=13"
# The data sheets' table, with one member of each family of codes
COMMANDS = {0x21, 0x22, 0x24, 0x40, 0x41, 0x42, 0x43, 0x80, 0x81, 0x83, 0x84,
            0x88, 0x90, 0x94, 0x98, 0x9c, 0x9e, 0x9f, 0xa3, 0xb0, 0xb1, 0xb2,
            0xb3, 0xc0, 0xc1, 0xc2, 0xc3, 0xc4, 0xc5, 0xe0, 0xe8, 0xf7, 0xff}


def draw(guest, command):
    """Go through the commands that work both ways, checking each."""
    text = Text(mode="off")
    glyphs = bytes(1024) + ARROW + bytes(1016)
    hello = page("", "  Hi there")
    for arguments, changes in [
            ("show picture", {}),
            ("text --at 2,1 Hi there", {"cells": hello, "mode": "or"}),
            ("glyph 0x80 4 14 21 4 4 4 4 0", {"glyphs": glyphs}),
            ("text \ue080", {"cells": b"\x80" + hello[1:]}),
            ("cursor 1 0 4", {"cursor": (1, 0, 4)}),
            ("mode xor", {"mode": "xor"}), ("mode and", {"mode": "and"}),
            ("text --clear --reverse A", {
                "cells": codes("A"), "attributes": b"\5",
                "mode": "attribute"}),
            ("mode or", {"mode": "or"}),
            ("glyph --charset ram --file font 0", {
                "glyphs": FONT, "charset": "ram"}),
            ("clear --text", {"mode": "off"})]:
        said = guest.run(f"{command} {arguments}")
        warning = "hide the picture" if "--reverse" in arguments else ""
        assert warning in said and bool(said) == bool(warning), said
        text = replace(text, **changes)
        assert guest.glass() == text.over(DOTS), arguments
    guest.run(f"{command} glyph --charset rom; {command} clear")
    assert guest.glass() == BLANK


@pytest.mark.slow
@pytest.mark.also_debug
def test_drawing_in_direct_gpio_mode(main_kernel, libgpiod):
    files = tool.files(libgpiod) | FILES
    with panel.boot(main_kernel, files=files, load=None) as guest:
        command = "t6963ctl --chip t6963c-emu --pins default"
        draw(guest, command)
        assert guest.cost(f"{command} show picture")["darkenings"] == 0
        counters = guest.counters()
        assert counters["status_reads"] == counters["unwritten_shown"] == 0

        guest.run("modprobe t6963c-fb scrub_ms=0")
        assert "held by t6963c_fb" in guest.run(f"! {command} info")


def check_raw_access(guest):
    def ram(address, count):
        return guest.read(f"{panel.EMULATOR}/ram")[address:address + count]

    for step, poked, peeked in [("up", "000102", "0b 0c\n"),
                                ("down", "020100", "0b 0a\n"),
                                ("none", "000200", "0b 0b\n")]:
        guest.run(f"{RD} poke 0x1800 0 0 0; "
                  f"{RD} poke --step {step} 0x1801 1 2")
        assert ram(0x1800, 3).hex() == poked
        guest.run(f"{RD} poke 0x1800 0x0a 0x0b 0x0c")
        assert guest.run(f"{RD} peek --step {step} 0x1801 2") == peeked

    assert guest.run(f"{RD} dump 0x1800 3") == "1800: 0a 0b 0c\n"
    guest.run(f"{RD} dump --raw 0x1f00 >dump")
    assert guest.read("dump") == ram(0x1f00, 256)


def check_screen_commands(guest):
    text = Text(codes("Peek"), mode="xor")
    guest.run(f"{RD} show picture; {RD} text Peek; {RD} mode xor")
    assert imagefiles.screenshot(guest, RD) == text.over(DOTS)

    guest.run(f"{RD} send 0x94")
    assert guest.glass() == text.over(BLANK)
    guest.run(f"{RD} send 0x9c; {RD} send 0xb3; {RD} copy 0 8; "
              f"{RD} clear --text")
    assert guest.glass() == text.over(DOTS)


def test_every_command_has_its_effect(main_kernel, libgpiod):
    files = tool.files(libgpiod) | FILES
    with panel.boot(main_kernel, panel.WIRINGS["rd"], files) as guest:
        draw(guest, "t6963ctl")
        guest.run("t6963ctl show picture; t6963ctl show dot")
        assert guest.glass() == flipped(DOTS, [0, 4000])
        guest.run("t6963ctl show picture; t6963ctl cursor 0 0 blink")
        assert guest.counters()["display"] == 0x0f

        guest.run("rmmod t6963c-fb")
        assert "knows only" in guest.run(f"! {RD} screenshot x")
        check_raw_access(guest)
        check_screen_commands(guest)

        seen = {int(name[-2:], 16) for name in guest.counters()
                if name.startswith("command.")}
        assert not COMMANDS - seen


@pytest.mark.parametrize("hardware", [
    panel.Panel("no_wr,width=128,height=64,rotate=180,inverted",
                {"wr": panel.TIED_LOW}, width=128, height=64,
                clock_hz=1966080),
    pytest.param(
        panel.Panel("rd=4,dual_scan,width=100,height=32,font_width=6,fs=12",
                    {"rd": 4, "fs": 12}, width=100, height=32, dual_scan=True,
                    clock_hz=491520), marks=pytest.mark.slow),
], ids=["tied-strobe", "dual-scan"])
def test_direct_gpio_mode_and_the_driver_agree(main_kernel, hardware):
    files = tool.files() | FILES
    with panel.boot(main_kernel, hardware, files) as guest:
        guest.run("t6963ctl show picture")
        expected = guest.glass()
        assert imagefiles.screenshot(guest, "t6963ctl") == expected

        command = f"t6963ctl -c t6963c-emu -p {hardware.params}"
        guest.run(f"rmmod t6963c-fb; {command} show picture")
        assert guest.glass() == expected
        if "rd" in hardware.wiring:
            assert imagefiles.screenshot(guest, command) == expected
