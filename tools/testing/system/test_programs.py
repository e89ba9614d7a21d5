# SPDX-License-Identifier: GPL-2.0-only
"""Debian's own programs, run as Documentation/recipes.md says."""

import io
import re
import time
from contextlib import contextmanager
from dataclasses import replace

import pytest
from PIL import Image

import imagefiles
from harness import BUILD, ROOT, artwork, boards, kernels, lcd, panel
from harness.debian import Archive
from pictures import BLANK

RECIPES = dict(re.findall(r"^## ([^\n]*).*?```sh\n(.*?)```",
                          (ROOT / "Documentation/recipes.md").read_text(),
                          re.M | re.S))
SMALL = ("coreutils", "dash", "util-linux", "fbset", "fbcat", "fbi",
         "fonts-dejavu-core")
LARGE = (*SMALL, "ffmpeg", "mplayer", "python3-luma.core", "python3-pyqt5",
         "xinit", "xloadimage", "xserver-xorg-video-fbdev")
PICTURE = artwork.dashboard().point(lambda value: 255 * (value > 127))
DOTS = PICTURE.tobytes().replace(b"\xff", b"\1")
RAMP = Image.frombytes("L", artwork.SIZE, bytes(range(8, 248)) * 128)
FILM = b"YUV4MPEG2 W240 H128 F1:1 Ip C420\n" + 20 * (
    b"FRAME\n" + PICTURE.tobytes() + b"\x80" * (len(DOTS) // 2))
# The packages are unpacked, not configured: no alternative is selected.
SHELL = ("HOME=/tmp PATH=/usr/bin LD_LIBRARY_PATH=" + ":".join(
    f"/usr/lib/aarch64-linux-gnu/{name}" for name in ("blas", "lapack"))
    + " /bin/chroot /debian /bin/dash")


@contextmanager
def debian(packages, **options):
    kernel = replace(kernels.get("6.12"), board=boards.VIRT)
    files = {f"{name}.sh": text.encode() for name, text in RECIPES.items()}
    files |= {"picture.png": imagefiles.png(PICTURE.convert("RGB")),
              "ramp.png": imagefiles.png(RAMP.convert("RGB")),
              "picture": panel.xrgb(DOTS), "film.y4m": FILM}
    with panel.boot(kernel, files=files, root=Archive("arm64").tree(*packages),
                    **options) as guest:
        guest.run("cp *.png *.sh *.y4m debian; mkdir -p debian/var/log")
        yield guest


def follow(guest, recipe):
    guest.run(f"{SHELL} -e '{recipe}.sh'", timeout=600)


def start(guest, recipe):
    guest.run(f"setsid env {SHELL} -e '{recipe}.sh' >log 2>&1 &")


def wait_for(guest, dots):
    """By the host's clock, as the programs load from the host's disk."""
    deadline = time.monotonic() + 600
    while (glass := guest.glass()) != dots and time.monotonic() < deadline:
        guest.run("sleep 0.5")
    assert glass == dots, guest.run("head -c 3000 log", check=False)


def rendered(lines, font, height):
    dots = bytearray(BLANK)
    for y in range(height * len(lines)):
        for x in range(8 * len(lines[y // height])):
            code = ord(lines[y // height][x // 8])
            dots[240 * y + x] = font[32 * code + y % height] >> 7 - x % 8 & 1
    return dots


def illustrate(guest, name):
    lcd.save(guest.glass(), 240, BUILD / f"images/{name}.png")


def test_fbset_fbcat_and_fbi():
    with debian(SMALL, fbcon=True) as guest:
        guest.run("sleep 1; fbctl write=picture sync")
        follow(guest, "fbcat")
        saved = Image.open(io.BytesIO(guest.read("debian/screen.ppm")))
        assert saved.tobytes() == PICTURE.convert("RGB").tobytes()

        follow(guest, "fbset")
        assert "geometry 240 128 240 128 16" in guest.run(f"{SHELL} -c fbset")
        guest.run("fbctl sync")
        assert guest.glass() == BLANK

        start(guest, "fbi")
        wait_for(guest, DOTS)


@pytest.mark.parametrize("height", [8, 16])
def test_a_shell_in_the_kernels_own_font(height):
    dialogue = {"uname -m": "aarch64", "echo $((6 * 7))": "42"}
    with debian(SMALL, fbcon=True,
                cmdline=f"fbcon=font:VGA8x{height}") as guest:
        guest.run("fbctl getfont >font")
        font = guest.read("font")
        start(guest, "Shell")
        lines = []
        for command, answer in dialogue.items():
            # A key that comes before the prompt is echoed in front of it.
            wait_for(guest, rendered([*lines, "$"], font, height))
            guest.run(f"fbctl 'type={command}'")
            lines += [f"$ {command}", answer]

        expected = rendered([*lines, "$"], font, height)
        assert sum(expected) > 500
        wait_for(guest, expected)
        if height == 8:
            illustrate(guest, "shell")


@pytest.mark.slow
@pytest.mark.parametrize("recipe", ["MPlayer", "SDL 1.2", "X", "Qt"])
def test_the_picture_is_exact(recipe):
    with debian(LARGE, fbcon=True) as guest:
        start(guest, recipe)
        wait_for(guest, DOTS)


@pytest.mark.slow
def test_ffmpeg():
    bayer = [[0]]
    for _ in range(3):
        bayer = [[4 * rank + add for add in adds for rank in row]
                 for adds in ((0, 2), (3, 1)) for row in bayer]
    expected = bytes(8 + x >= 4 * bayer[y % 8][x % 8] + 2
                     for y in range(128) for x in range(240))
    with debian(LARGE) as guest:
        guest.run(f"{SHELL} -c 'ffmpeg -loop 1 -i ramp.png -t 0.2 -c png "
                  "ramp.mkv'", timeout=600)
        follow(guest, "ffmpeg")
        wait_for(guest, expected)
        illustrate(guest, "ffmpeg")


@pytest.mark.slow
def test_luma():
    with debian(LARGE) as guest:
        follow(guest, "luma.core")
        wait_for(guest, bytes(
            4 <= x % 24 <= 19 and 116 - 12 * (x // 24) <= y <= 123
            for y in range(128) for x in range(240)))
        illustrate(guest, "luma")
