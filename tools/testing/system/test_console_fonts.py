# SPDX-License-Identifier: GPL-2.0-only
"""The small console fonts, and the commands of Documentation/console.md."""

import gzip
import re
import struct

import pytest
from PIL import Image, ImageDraw, ImageFont

import terminal
from harness import userland
from vm import BUILD, ROOT, host, lcd, tool

MANUAL = (ROOT / "Documentation/console.md").read_text()
PACKAGES = (*userland.BASE, "console-setup", "debianutils", "findutils",
            "grep", "gzip", "htop", "kbd", "libc-bin", "ncurses-base", "sed")
# The guest has only root.
SUDO = 'sudo() { "$@"; }; '
# What the installation scripts of the packages would have done
CONFIGURE = """cd /debian; mkdir -p etc/default usr/share/consolefonts
cp /*.psf.gz usr/share/consolefonts; touch etc/default/keyboard
cp usr/share/console-setup/console-setup etc/default
sed -i 's/^CHARMAP=.*/CHARMAP=UTF-8/' etc/default/console-setup
printf 'Debian GNU/Linux 12 \\\\n \\\\l\\n\\n' >/etc/issue
hostname raspberrypi"""


@pytest.fixture(scope="module")
def fonts(tmp_path_factory):
    directory = tmp_path_factory.mktemp("fonts")
    host.run(ROOT / "tools/fonts/make-console-fonts", directory)
    return {path.name: path.read_bytes() for path in directory.iterdir()}


def x11_cell(character, width, height):
    font = ImageFont.truetype(f"{tool.FONTS}/{width}x{height}.pcf.gz", height,
                              layout_engine=ImageFont.Layout.BASIC)
    cell = Image.new("1", (width, height))
    ImageDraw.Draw(cell).text((0, 0), character, 1, font)
    return cell


def test_the_fonts_are_those_of_the_manual_and_of_x11(fonts):
    listed = re.findall(r"\| `(t6963c-(\d+)x(\d+))` \| (\d+) x (\d+) ", MANUAL)
    assert {f"{name}.psf.gz" for name, *_ in listed} == set(fonts)

    for name, *numbers in listed:
        psf = gzip.decompress(fonts[f"{name}.psf.gz"])
        count, size, height, width = struct.unpack_from("<4I", psf, 16)
        assert count == 256
        assert [*map(int, numbers)] == [width, height,
                                        240 // width, 128 // height]
        table = psf[32 + count * size:].split(b"\xff")
        glyphs = {character: psf[32 + code * size:][:size]
                  for code, characters in enumerate(table)
                  for character in characters.decode()}
        assert set("éßñ€°─│┌┘├█▽△") <= set(glyphs)
        for character in "0123456789 login: Quick@HOST ~/$%[|]":
            assert glyphs[character] == x11_cell(
                character, width, height).tobytes(), (name, character)


def legible_lines(guest):
    """Return the lines of tty1 whose ASCII shows on the panel in X11's 5x8."""
    screen = guest.read("/dev/vcsa1")
    rows, columns = screen[:2]
    assert (columns, rows) == (48, 16)
    text = guest.read("/dev/vcsu1").decode("utf-32-le")
    dots = Image.frombytes("L", (240, 128), guest.glass())

    def shows(index):
        row, column = divmod(index, columns)
        cell = dots.crop((5 * column, 8 * row, 5 * column + 5, 8 * row + 8))
        on = screen[5 + 2 * index] >> 4 in terminal.LIGHT
        return not text[index].isascii() or x11_cell(text[index], 5, 8) \
            .tobytes() == cell.point(lambda dot: dot != on, "1").tobytes()

    return "\n".join(text[at:at + columns].rstrip()
                     for at in range(0, len(text), columns)
                     if all(map(shows, range(at, at + columns))))


def wait_and_save(guest, pattern, name):
    assert userland.eventually(
        guest, lambda: re.search(pattern, legible_lines(guest), re.S), 120
    ), (legible_lines(guest), guest.read("/dev/vcs1"))
    lcd.save(guest.glass(), 240, BUILD / f"images/console-{name}.png")


@pytest.mark.slow
def test_a_login_and_htop_are_legible(fonts):
    """On a Pi without a monitor, after the README's Hello"""
    setfont, keep, htop = re.findall(r"```sh\n(.*?)```", MANUAL, re.S)
    files = {**fonts, "htop.sh": htop.encode()}
    with userland.boot(PACKAGES, "console=off", files) as guest:
        guest.run(f"{CONFIGURE}; cp /htop.sh .")
        userland.start_udev(guest)
        guest.run(f"{userland.HDMI_GOES}; {userland.PANEL_COMES}")
        userland.settle(guest)
        guest.run("t6963ctl text Hello")

        assert userland.run(guest, SUDO + setfont) == ""
        guest.run("setsid getty 38400 tty1 >/dev/null 2>&1 & echo $! >getty")
        wait_and_save(guest, "12 raspberrypi .*\nraspberrypi login:", "login")
        guest.run("kill $(cat getty)")

        # At the next boot, console-setup's udev rule runs the saved script.
        for command in (SUDO + keep,
                        "/etc/console-setup/cached_setup_font.sh"):
            userland.run(guest, "setfont -C /dev/tty1 t6963c-4x6")
            assert guest.read("/dev/vcsa1")[:2] == bytes([21, 60])
            userland.run(guest, command)
            assert guest.read("/dev/vcsa1")[:2] == bytes([16, 48])

        guest.run(f"setsid env LANG=C.UTF-8 TERM=linux {userland.SHELL} "
                  "-e htop.sh <>/dev/tty1 >&0 2>&0 &")
        wait_and_save(guest, r"Mem\[.*PID +CPU%.MEM% +Command.*\d htop\n",
                      "htop")


@pytest.mark.slow
def test_the_font_survives_console_off_and_doctor(fonts):
    """Without a monitor, both unbind fbcon. udev races with the command."""
    def looks():
        guest.run(r"printf '\033c\033[?25lé€┼Aß' >/dev/tty1; sleep 0.3")
        return guest.read("/dev/vcsa1")[:2], guest.glass()

    with userland.boot(PACKAGES, "console=off", fonts) as guest:
        guest.run(CONFIGURE)
        userland.start_udev(guest)
        guest.run(f"{userland.PANEL_COMES}; {userland.HDMI_GOES}")
        userland.settle(guest)
        userland.run(guest, "t6963ctl console on")
        # The monitor's 8x16 font was never the panel's.
        assert looks()[0] == bytes([16, 30])

        for font, commands in [
                ("5x8", ["console off", "console off", "console on"]),
                ("6x10", ["set console=off", "set console=on", "console on"]),
                ("4x6", ["doctor"])]:
            userland.run(guest, f"setfont -C /dev/tty1 t6963c-{font}")
            before = looks()
            for command in commands:
                userland.run(guest, f"t6963ctl {command}")
                userland.settle(guest)
            assert before[0][1] == 240 // int(font[0]) and any(before[1])
            assert looks() == before, font
