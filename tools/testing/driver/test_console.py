# SPDX-License-Identifier: GPL-2.0-only
"""The console's colours, and the driver's part in keeping it off."""

import random

import pytest

from harness.pictures import BLANK, inverse, noise
from harness.terminal import LIGHT, drawn, read_font, rendered
from vm import host, panel
from vm.panel import DEVICE, Panel

NO_CURSOR = "\033[?25l"
CLEAR = "\033[H\033[2J"
PAIRS = [(foreground, background)
         for background in range(8) for foreground in range(16)]


def show(guest, name):
    guest.run(f"fbctl 'run=cat {name} >/dev/tty1' sync")
    return guest.glass()


def test_every_pair_of_colours_is_legible_and_erases_evenly(kernel):
    # For each pair a letter, a blank, and a cell that is erased
    text = NO_CURSOR + "\033[m" + CLEAR + "".join(
        f"\033[{1 + index // 10};{1 + index % 10 * 3}H"
        f"\033[{fg // 8};{30 + fg % 8};{40 + bg}mA #\033[{index % 10 * 3 + 3}G"
        "\033[X" for index, (fg, bg) in enumerate(PAIRS))
    cells = [(ord(letter), *pair) for pair in PAIRS for letter in "A  "]
    files = {"pairs": text.encode()}
    for bg in range(8):
        # Erase cells, insert a line, and scroll one in.
        files[f"fills{bg}"] = (f"\033[0;30;4{bg}m{CLEAR}\033[9H\033[20X"
                               "\033[4H\033[L\033[16H\n").encode()

    with panel.boot(kernel, files=files, fbcon=True, cursor=True,
                    cmdline="fbcon=font:VGA8x8") as guest:
        font = read_font(guest)
        assert any(font[32 * ord("A"):][:8])
        for bpp in 32, 16:
            guest.run(f"echo {bpp} >/sys/class/graphics/fb0/bits_per_pixel")
            assert show(guest, "pairs") == drawn(cells, font, 8)
        for bg in range(8):
            assert show(guest, f"fills{bg}") == (
                inverse(BLANK) if bg in LIGHT else BLANK), bg


def test_off_keeps_the_panel_clear_without_user_space(kernel):
    files = {"text": f"{CLEAR}Hello".encode(), "hide": NO_CURSOR.encode(),
             "picture": panel.xrgb(noise(1))}
    with panel.boot(kernel, Panel("console=off"), files, fbcon=True,
                    cursor=True, cmdline="fbcon=font:VGA8x8") as guest:
        assert guest.setting("console") == "off"
        assert show(guest, "text") == BLANK

        guest.run(f"fbctl write=picture; echo off >{DEVICE}/console")
        for _ in range(4):
            guest.run("sleep 0.15")
            assert guest.glass() == noise(1)

        for policy in "on", "auto":
            guest.run(f"echo {policy} >{DEVICE}/console")
            assert guest.setting("console") == policy
            assert show(guest, "hide") == rendered(["Hello"],
                                                   read_font(guest), 8)
            guest.run(f"echo off >{DEVICE}/console")
            assert guest.glass() == BLANK

        guest.run(f"cd {DEVICE}; echo on >console; fbctl blank=1; "
                  "echo off >console")
        assert guest.counters()["display"]

        assert "Invalid argument" in guest.run(f"! echo 1 >{DEVICE}/console")


def test_a_bad_policy_fails_probe(main_kernel):
    with panel.boot(main_kernel, Panel("console=2")) as guest:
        assert "toshiba,console is 2, must be 0 (off) or 1" in guest.dmesg()
        assert "t6963c" not in guest.run("cat /proc/fb")
        assert guest.counters()["requested"] == 0


# Fills, scrolls, inserts and deletes, with the cursor on
SCRIBBLE = ("\033[42m" + CLEAR + "scribble " * 40 + "\n" * 30
            + "\033[H\033M\033[2L\033[M\033[3@\033[2P\033[99;99HZ\033[1J")


def test_a_font_taller_than_the_panel_is_clipped(main_kernel):
    files = {"scribble": SCRIBBLE.encode(),
             "text": f"\033[m{NO_CURSOR}{CLEAR}Hello".encode()}
    with panel.boot(main_kernel, Panel().resized(240, 6), files, fbcon=True,
                    cursor=True, cmdline="fbcon=font:VGA8x8") as guest:
        show(guest, "scribble")
        assert show(guest, "text") == rendered(["Hello"], read_font(guest),
                                               8)[:240 * 6]


@pytest.mark.debug
@pytest.mark.parametrize("font", ["VGA8x8", "VGA8x16"])
def test_the_console_stays_inside_any_panel(main_kernel, tmp_path, font):
    """Each panel comes and goes as an overlay, in one guest."""
    choose = random.Random(font)
    sizes = [(1, 1), (240, 6), (6, 128), (7, 7)] + [
        (int(240 ** choose.random()), int(128 ** choose.random()))
        for _ in range(12)]
    files = {"scribble": SCRIBBLE.encode()}
    for index, (width, height) in enumerate(sizes):
        (tmp_path / "late.dts").write_text(panel.node_source(
            "late", f"toshiba,width = <{width}>; toshiba,height = <{height}>; "
            f"rotation = <{choose.randrange(0, 360, 90)}>; "
            "clock-frequency = <3000000>;"))
        host.run("dtc", "-o", "late.dtbo", "late.dts", cwd=tmp_path)
        files[f"panel{index}"] = (tmp_path / "late.dtbo").read_bytes()
        files[f"font{index}"] = bytes(
            [choose.randint(1, 8), choose.randint(1, 32)]) + b"\xaa" * 8192

    with panel.boot(main_kernel, Panel().resized(32, 8), files, load=None,
                    fbcon=True, cursor=True,
                    cmdline=f"fbcon=font:{font}") as guest:
        for index, size in enumerate(sizes):
            bpp = choose.choice([32, 16, 1])
            # The kernel itself refuses a loaded font that does not fit.
            used = guest.run(
                f"modprobe t6963c-fb scrub_ms=0 bpp={bpp}; "
                f"echo t6963c >{panel.DRIVER}/unbind; "
                f"exec 3>{panel.EMULATOR}/overlay; "
                f"dd if=panel{index} bs=64k >&3 2>/dev/null; "
                "cd /sys/class/graphics/fb0; cat /scribble >/dev/tty1; "
                f"fbctl font=/font{index} 2>/dev/null || true; "
                "cat /scribble >/dev/tty1; fbctl map sync dump >/dump; "
                "cat stride; cut -d, -f2 virtual_size").split()
            beyond = guest.read("dump")[int(used[0]) * int(used[1]):]
            assert not any(beyond), (size, bpp)
            guest.run("rmmod t6963c-fb")
