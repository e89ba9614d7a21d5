# SPDX-License-Identifier: GPL-2.0-only
"""Debian 12's programs, run as Documentation/recipes.md says."""

import io
from contextlib import contextmanager

import pytest
from PIL import Image

from harness import recipes, terminal, userland
from harness.pictures import BLANK, DASHBOARD, DASHBOARD_DOTS, flipped
from vm import panel

FBCTL = "FRAMEBUFFER=/dev/fb1 fbctl"


@contextmanager
def debian(packages, **options):
    files = recipes.FILES | {"picture": panel.xrgb(DASHBOARD_DOTS)}
    with userland.boot(packages, files=files, **options) as guest:
        # fbset is here for its own recipe, and no other may lean on it.
        guest.run("cp *.png *.sh *.y4m debian; rm debian/etc/fb.modes")
        userland.start_udev(guest)
        guest.run(userland.PANEL_COMES)
        userland.settle(guest)
        assert guest.run("readlink /dev/fb-t6963c") == "fb1\n"
        yield guest


def follow(guest, recipe):
    userland.run(guest, f". './{recipe}.sh'")


def start(guest, recipe):
    guest.run(f"{{ setsid env {userland.SHELL} -e '{recipe}.sh' || "
              "touch failed; } >log 2>&1 &")


def wait_for(guest, dots):
    def reached():
        guest.run("! test -e failed || ! tail -c 3000 log")
        return guest.glass() == dots

    assert userland.eventually(guest, reached), guest.run(
        "head -c 3000 log", check=False)


def test_every_recipe_has_a_test():
    assert set(recipes.SCRIPTS) == {
        *recipes.FBDEV, *recipes.KMS, "fbset", "fbcat", "fbi", "Shell",
        "SDL 1.2", "LCDproc curses", "LCDproc glcd", "lcd4linux", "fbterm",
        "Mirroring"}


@pytest.mark.slow
def test_fbset_fbcat_and_fbi():
    with debian(userland.BASE) as guest:
        guest.run(f"{FBCTL} write=picture sync")
        follow(guest, "fbcat")
        saved = Image.open(io.BytesIO(guest.read("debian/screen.ppm")))
        assert saved.tobytes() == DASHBOARD.convert("RGB").tobytes()

        follow(guest, "fbset")
        assert "geometry 240 128 240 128 16" in userland.run(
            guest, "fbset -fb /dev/fb1")
        guest.run(f"{FBCTL} sync")
        assert guest.glass() == BLANK

        start(guest, "fbi")
        wait_for(guest, DASHBOARD_DOTS)


@pytest.mark.parametrize("height", [
    8, pytest.param(16, marks=pytest.mark.slow)])
@pytest.mark.needs_kernel
def test_a_shell_in_the_kernels_own_font(height):
    dialogue = {"uname -m": "aarch64", "echo $((6 * 7))": "42"}
    with debian(userland.BASE, cmdline=f"fbcon=font:VGA8x{height}") as guest:
        font = terminal.read_font(guest)
        start(guest, "Shell")
        lines = []
        for command, answer in dialogue.items():
            # A key that comes before the prompt is echoed in front of it.
            wait_for(guest, terminal.rendered([*lines, "$"], font, height))
            guest.run(f"fbctl 'type={command}'")
            lines += [f"$ {command}", answer]

        expected = terminal.rendered([*lines, "$"], font, height)
        assert sum(expected) > 500
        bottom = height * (len(lines) + 1)
        with_cursor = flipped(expected, (
            240 * y + x for y in range(bottom - height // 8, bottom)
            for x in range(16, 24)))
        wait_for(guest, expected)
        wait_for(guest, with_cursor)
        if height == 8:
            recipes.illustrate(with_cursor, "shell")


@pytest.mark.slow
def test_sdl_1_2():
    with debian((*userland.BASE, "mplayer")) as guest:
        start(guest, "SDL 1.2")
        wait_for(guest, DASHBOARD_DOTS)
