# SPDX-License-Identifier: GPL-2.0-only
"""The small console fonts, and the commands of Documentation/console.md."""

import gzip
import re
import struct
from itertools import combinations

import pytest
from PIL import Image, ImageDraw, ImageFont

from harness import terminal, userland
from vm import BUILD, ROOT, host, lcd, tool

MANUAL = (ROOT / "Documentation/console.md").read_text()
EXAMPLES = re.findall(r"```sh\n(.*?)```", MANUAL, re.S)
PACKAGES = (*userland.BASE, "console-setup", "debianutils", "findutils",
            "grep", "gzip", "htop", "kbd", "libc-bin", "ncurses-base", "sed",
            "whiptail")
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
    cell = Image.new("1", (width, height))
    baseline = height - (2 if height == 10 else 1)
    if character in ".:;√" and height > 7:
        width, height = 5, 7
    font = ImageFont.truetype(f"{tool.FONTS}/{width}x{height}.pcf.gz", height,
                              layout_engine=ImageFont.Layout.BASIC)
    ImageDraw.Draw(cell).text((0, baseline), character, 1, font, anchor="ls")
    return cell


def parse(font):
    """Return the width, the height, and each character's rows."""
    psf = gzip.decompress(font)
    count, size, height, width = struct.unpack_from("<4I", psf, 16)
    assert count == 256
    table = psf[32 + count * size:].split(b"\xff")
    return width, height, {character: psf[32 + code * size:][:size]
                           for code, characters in enumerate(table)
                           for character in characters.decode()}


def count_dots(rows):
    return sum(bin(row).count("1") for row in rows)


def test_the_fonts_are_those_of_the_manual_and_of_x11(fonts):
    listed = re.findall(r"\| `(t6963c-(\d+)x(\d+))` \| (\d+) x (\d+) ", MANUAL)
    assert {f"{name}.psf.gz" for name, *_ in listed} == set(fonts)

    for name, *numbers in listed:
        width, height, glyphs = parse(fonts[f"{name}.psf.gz"])
        assert [*map(int, numbers)] == [width, height,
                                        240 // width, 128 // height]
        assert set("€°±µ▽△✗╔═╗╭") <= set(glyphs)
        for character in [*map(chr, [*range(32, 127), *range(0xc0, 0x100)]),
                          *"ŒœŠšŸŽž─│┌┐└┘├┤┬┴┼▀▄▌▐░▒▓█▁▂▃▅▆▇▏▎▍▋▊▉Ω"]:
            assert glyphs[character] == x11_cell(
                character, width, height).tobytes(), (name, character)


def test_punctuation_bars_and_a_tick_can_be_told_apart(fonts):
    for name, font in fonts.items():
        width, height, glyphs = parse(font)
        assert glyphs["✓"] == x11_cell("√", width, height).tobytes()
        for bar in " ▁▂▃▄▅▆▇█", " ▏▎▍▌▋▊▉█", " ░▒▓█":
            dots = [count_dots(glyphs[step]) for step in bar]
            assert dots == sorted(dots) and dots[1], (name, bar)

        if height >= 7:
            assert [row for row in glyphs["."] if row] == [0x60, 0x60], name
            assert count_dots(glyphs[":"]) == 8
            for one, other in combinations(".,:+", 2):
                assert count_dots(a ^ b for a, b in zip(
                    glyphs[one], glyphs[other])) >= 4, (name, one + other)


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
    setfont, keep, htop, _ = EXAMPLES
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


@pytest.mark.slow
def test_the_manuals_colours_make_whiptails_gauge_grow():
    def dots_off(percent):
        """Count them in a row of the bar, within the window's frame."""
        def bar():
            text = guest.read("/dev/vcs1").decode("cp437")
            return re.search(f"{percent}%", text)

        script = EXAMPLES[-1].replace("40", str(percent)).replace(
            "sleep 5", "sleep 600")
        guest.run(f"cat >debian/gauge.sh <<'END'\n{script}END\n"
                  f"setsid -c env LANG=C.UTF-8 TERM=linux {userland.SHELL} "
                  "gauge.sh <>/dev/tty1 >&0 2>&0 &")
        assert userland.eventually(guest, bar, 120)
        guest.run("sleep 1")
        row = guest.glass()[240 * (bar().start() // 30 * 8 + 7):][:240]
        guest.run("killall -9 whiptail sleep")
        return row[32:-32].count(0)

    with userland.boot(PACKAGES, "console=off") as guest:
        guest.run(f"{userland.HDMI_GOES}; {userland.PANEL_COMES}; "
                  "t6963ctl console on")
        low, high = dots_off(40), dots_off(90)
        assert 48 < low < 96 and high > 2 * low
