# SPDX-License-Identifier: GPL-2.0-only
"""The recipes of Documentation/recipes.md, their inputs and their pictures."""

import re

from PIL import Image

from . import imagefiles, own_program
from .pictures import DASHBOARD, DASHBOARD_DOTS
from vm import BUILD, ROOT, artwork, lcd

_MANUAL = (ROOT / "Documentation/recipes.md").read_text()
SCRIPTS = dict(re.findall(r"^### ([^\n]*)(?:(?!^#).)*?```sh\n(.*?)```",
                          _MANUAL, re.M | re.S))
SERVICE = re.sub(
    r"(?m)(^Exec.*\n)+", re.search(r"```ini\n(Exec.*?)```", _MANUAL, re.S)[1],
    own_program.UNITS["/etc/systemd/system/lcd.service"])


def film(grey):
    return b"YUV4MPEG2 W%d H%d F1:1 Ip A1:1 C420\n" % grey.size + 20 * (
        b"FRAME\n" + grey.tobytes() + b"\x80" * (len(grey.tobytes()) // 2))


_RAMP = Image.frombytes("L", artwork.SIZE, bytes(range(8, 248)) * 128)
FILES = {
    **{f"{name}.sh": text.encode() for name, text in SCRIPTS.items()},
    "picture.png": imagefiles.png(DASHBOARD.convert("RGB")),
    "ramp.png": imagefiles.png(_RAMP.convert("RGB")),
    "film.y4m": film(DASHBOARD)}
MAKE_RAMP = "ffmpeg -loop 1 -i ramp.png -t 0.2 -c png ramp.mkv"


def _dots(is_on):
    return bytes(is_on(x, y) for y in range(128) for x in range(240))


def _dithered_ramp():
    """The recipe sets inverted, so dark pixels are dots."""
    bayer = [[0]]
    for _ in range(3):
        bayer = [[4 * rank + add for add in adds for rank in row]
                 for adds in ((0, 2), (3, 1)) for row in bayer]
    return _dots(lambda x, y: 8 + x < 4 * bayer[y % 8][x % 8] + 2)


def _in_bright_bar(x, y):
    """SMPTE's colour bars, of which grey, yellow, cyan and white are bright"""
    if y < 128 * 6 // 9:
        return x * 7 // 240 < 3
    if y < 128 * 7 // 9:
        return x * 7 // 240 in (4, 6)
    return x * 4 // (240 * 5 // 7) == 1


FBDEV = {
    **dict.fromkeys(("GStreamer", "MPlayer", "X", "Qt", "Pillow"),
                    DASHBOARD_DOTS),
    "luma.core": _dots(lambda x, y: 4 <= x % 24 <= 19
                       and 116 - 12 * (x // 24) <= y <= 123),
    "ffmpeg": _dithered_ramp()}
KMS = {"modetest": _dots(_in_bright_bar), **dict.fromkeys(
    ("mpv", "Weston", "Cage", "kmssink", "pygame 2"), DASHBOARD_DOTS)}


def illustrate(dots, name):
    lcd.save(dots, 240, BUILD / f"images/{name}.png")
