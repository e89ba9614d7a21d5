# SPDX-License-Identifier: GPL-2.0-only
"""Documentation/recipes.md as printed, in one guest with Debian 13."""

import io
import re

import pytest
from PIL import Image

from harness import desktop, recipes, systemd, terminal, userland
from harness.pictures import BLANK, DASHBOARD, DASHBOARD_DOTS, noise
from vm import panel

pytestmark = pytest.mark.slow

UNDER = noise(1)
# GStreamer loads all the plugins that it finds, for minutes.
FEWER_PLUGINS = (
    "cd /usr/lib/*/gstreamer-1.0; rm $(ls | grep -vE 'gst(coreelements|png|"
    "imagefreeze|videoconvertscale|fbdevsink|kms).so')")


def at_home(system, command):
    return system.run(f"cd {desktop.HOME}; {command}", systemd.USER)


def picture(system, path):
    return Image.open(io.BytesIO(system.guest.read(f"{systemd.INSIDE}{path}")))


def wait_for(system, dots):
    assert userland.eventually(system.guest,
                               lambda: system.guest.glass() == dots, 60)


def check_those_that_need_a_terminal(system):
    def console_has(pattern):
        def shows(glass):
            if not re.search(pattern, system.guest.run("cat /dev/vcs")):
                return False
            text, dots = terminal.on_screen(system.guest)
            return re.search(pattern, text) and glass == dots

        return shows

    desktop.run(system, "Shell", console_has(r"\$ "), "root")
    desktop.stop(system)

    # Its labels come a frame before its numbers.
    size = r"\d\.?\d*[kMG]"
    recipes.illustrate(desktop.run(
        system, "LCDproc curses",
        console_has(rf"{size} +Totl.*{size} +Free"), "root"), "lcdproc")
    desktop.stop(system)

    system.run(f"t6963ctl console off; rm {desktop.HOME}/LCDd.conf")
    desktop.run(system, "fbi", DASHBOARD_DOTS.__eq__, "root")
    desktop.stop(system)

    def has_prompt(dots):
        return 50 < sum(dots) == sum(dots[:240 * 32])

    desktop.run(system, "fbterm", has_prompt, "root")
    desktop.stop(system)
    system.run("t6963ctl set dither=none")


def check_mirroring(system, beside):
    """The wallpaper is dark, and the monitor narrower than the panel."""
    def shows_monitor(dots):
        image = Image.frombytes("L", (240, 128), dots)
        return (0.5 < sum(image.crop((40, 0, 200, 128)).tobytes()) / 160 / 128
                < 0.95 and not image.crop((0, 0, 30, 128)).getbbox())

    at_home(system, "t6963ctl clear")
    wait_for(system, BLANK)
    beside.run("Mirroring", shows_monitor)


def check_fbcat_and_fbset(system):
    at_home(system, "t6963ctl show picture.png; . ./fbcat.sh")
    assert picture(system, f"{desktop.HOME}/screen.ppm").tobytes() == (
        DASHBOARD.convert("RGB").tobytes())
    assert "geometry 240 128 240 128 16" in at_home(
        system, ". ./fbset.sh; fbset -fb /dev/fb-t6963c")
    at_home(system, "fbset -fb /dev/fb-t6963c -depth 32")


def columns(dots, row):
    """Return the cells, 6 dots wide, in which a line of text has a dot."""
    return {place % 240 // 6 for place in range(1920 * row, 1920 * (row + 1))
            if dots[place]}


def check_those_from_the_parallel_port(system, beside):
    """Each reaches the panel's corners, and dot for dot."""
    def reaches_corners(dots):
        return {0, 39} <= columns(dots, 0) and 39 in columns(dots, 15)

    def is_picture(dots, path):
        return dots == bytes(grey > 127 for grey in picture(
            system, path).convert("L").tobytes())

    def lcd4linux_shows(dots):
        return (reaches_corners(dots) and columns(dots, 0) & {32, 33, 34}
                and is_picture(dots, f"{desktop.RUNTIME}/lcd.png"))

    def glcd_shows(dots):
        return reaches_corners(dots) and dots == bytes(
            green > 127 for green in system.guest.read("/dev/fb1")[1::4])

    at_home(system, "t6963ctl clear")
    beside.run("lcd4linux", lcd4linux_shows)
    at_home(system, "t6963ctl clear")
    beside.run("LCDproc glcd", glcd_shows)


def test_the_recipes():
    files = desktop.FILES | {"/under": panel.xrgb(UNDER)}
    with systemd.boot(desktop.PACKAGES, "drm,console=off", files,
                      "plymouth.enable=0") as system:
        system.start()
        system.run(r"systemctl start 'dev-drm\x2dt6963c.device' multi-user."
                   f"target; udevadm settle; {FEWER_PLUGINS}")
        assert system.run("readlink /dev/*-t6963c") == "dri/card1\nfb1\n"
        check_those_that_need_a_terminal(system)

        beside = desktop.Desktop(system)
        check_mirroring(system, beside)
        check_fbcat_and_fbset(system)
        at_home(system, recipes.MAKE_RAMP)
        for title, dots in recipes.FBDEV.items():
            at_home(system, "t6963ctl clear")
            wait_for(system, BLANK)
            shown = beside.run(title, dots.__eq__)
            if title in ("ffmpeg", "luma.core"):
                recipes.illustrate(shown, title.removesuffix(".core"))
        at_home(system, "t6963ctl set dither=none inverted=0")
        check_those_from_the_parallel_port(system, beside)

        at_home(system, "cat /under >/dev/fb-t6963c")
        for title, dots in recipes.KMS.items():
            wait_for(system, UNDER)
            beside.run(title, dots.__eq__)
        wait_for(system, UNDER)
