# SPDX-License-Identifier: GPL-2.0-only
"""The commands of Documentation/status.md, as they are printed."""

import re

import pytest
from PIL import Image, ImageDraw

from harness import userland
from harness.imagefiles import SIZE, png
from harness.textlayer import lettered
from vm import BUILD, ROOT, lcd

SCRIPT, SCRIPTS, MENU, QR = re.findall(
    r"```(?:ba)?sh\n(.*?)```", (ROOT / "Documentation/status.md").read_text(),
    re.S)
PACKAGES = (*userland.BASE, "bash", "libc-bin", "fonts-wqy-microhei",
            "pango1.0-tools", "qrencode", "xfonts-base")
TITLE = "A rather long song title that runs past the edge"


def note():
    icon = Image.new("LA", (56, 56), (255, 0))
    draw, white = ImageDraw.Draw(icon), (255, 255)
    draw.polygon([(18, 8), (52, 2), (52, 12), (18, 18)], white)
    for x, y in (21, 46), (52, 40):
        draw.rectangle((x - 3, y - 37, x, y), white)
        draw.ellipse((x - 18, y - 7, x, y + 8), white)
    return icon


def part(guest, *box):
    return Image.frombytes("L", SIZE, guest.glass()).crop(box)


def check_script(guest):
    def row(number):
        return part(guest, 0, 8 * number, 240, 8 * number + 8).tobytes()

    def written(text):
        return lettered(text, size=(240, 8), rom=False)

    guest.run("date -s 12:34:00; fallocate -l 150M filler")
    userland.run(guest, f"bash status.sh icon.png '{TITLE}' >log 2>&1 & "
                 "echo $! >pid")
    steps = [written(f"{TITLE}   {TITLE}"[step:][:30])
             for step in range(len(TITLE) + 3)]
    assert userland.eventually(guest, lambda: row(14) in steps[:9])
    lcd.save(guest.glass(), 240, BUILD / "images/status.png")
    assert userland.eventually(guest, lambda: row(14) in steps[9:])

    assert part(guest, 4, 12, 60, 68) == note().getchannel("A").point(bool)
    left, top, right, bottom = part(guest, 68, 8, 240, 72).getbbox()
    assert right - left > 140 and bottom - top > 32
    used = int(userland.run(guest, "df --output=pcent / | tr -dc 0-9"))
    assert used > 5 and row(11)[:240].count(b"\1" * 8) == used // 5
    userland.run(guest, "kill $(cat pid); sleep 1; t6963ctl clear")
    assert guest.read("debian/log") == b""


@pytest.mark.slow
def test_the_script_and_the_recipes():
    files = {"status.sh": SCRIPT.encode(), "icon.png": png(note())}
    with userland.boot(PACKAGES, "console=off", files) as guest:
        guest.run(f"cp status.sh icon.png debian; {userland.PANEL_COMES}")
        check_script(guest)

        for recipe in SCRIPTS, MENU, QR:
            assert userland.run(guest, recipe) == ""
        lcd.save(guest.glass(), 240, BUILD / "images/status-recipes.png")
        left, top, right, bottom = part(guest, 0, 0, 240, 40).getbbox()
        assert right - left > 150 and bottom - top > 20
        assert [round(sum(part(guest, 0, y, 96, y + 17).tobytes()) / 96 / 17)
                for y in (56, 73, 90)] == [0, 1, 0]

        squares = userland.run(guest, "qrencode -t ASCII -m 2 "
                               + re.search("'.*'", QR)[0])
        assert part(guest, 150, 41, 237, 128).resize(
            (29, 29), Image.NEAREST).tobytes() == bytes(
                square == "#" for line in squares.splitlines()
                for square in line[::2])
