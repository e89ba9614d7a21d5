# SPDX-License-Identifier: GPL-2.0-only
"""Screens of coloured labels on tiles, and how well dots show them."""

import random
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from PIL import Image, ImageChops, ImageDraw, ImageFont

from vm.artwork import SIZE
from vm.debian import Archive

LEAST_CONTRAST = 48
_TILES = (120, 32), (80, 32), (120, 21), (240, 25), (80, 18), (120, 42)
_WORDS = ("Volume 40", "eth0 up", "Disk 93% full", "Restart", "21.5 °C",
          "Settings", "12:45", "Quit", "play/pause", "WARNING", "minimum",
          "Battery low", "OK", "192.168.0.7")


@cache
def fonts():
    dejavu = Path("/usr/share/fonts/truetype/dejavu")
    liberation = (Archive().download("fonts-liberation2")
                  / "usr/share/fonts/truetype/liberation2")
    return [*(dejavu / f"DejaVu{face}{weight}.ttf" for weight in ("", "-Bold")
              for face in ("Sans", "SansMono", "Serif")),
            *sorted(liberation.glob("*.ttf"))]


@dataclass
class Label:
    box: tuple[int, int, int, int]
    """Its text, and two pixels around that."""
    glyphs: Image.Image
    """The pixels of the box that are at least half covered."""
    ground: Image.Image | None
    """If the tile is flat, its pixels that no glyph and no edge touches."""
    name: str

    def overlap(self, dots):
        """Return the intersection over union of the glyphs and the dots."""
        box = dots.crop(self.box)
        return max(overlap(ink, self.glyphs)
                   for ink in (box, ImageChops.invert(box)))

    def has_plate(self, dots):
        counts = dots.histogram(self.ground)
        return 0 < counts[0] < sum(counts)


def overlap(one, other):
    return (ImageChops.logical_and(one, other).histogram()[255]
            / ImageChops.logical_or(one, other).histogram()[255])


def _covered(cover):
    return cover.point(lambda part: 255 * (part > 127), "1")


def _luma(colour):
    return (77 * colour[0] + 150 * colour[1] + 29 * colour[2]) >> 8


def _colour(rng):
    if rng.random() < 0.5:
        return tuple(rng.randbytes(3))
    return tuple(rng.choices((0, 85, 170, 255), (3, 1, 1, 3), k=3))


def _tile(rng, size):
    """Return a flat tile or a gentle gradient, and its ends' colours."""
    start = end = _colour(rng)
    if rng.random() < 1 / 3:
        step = rng.randint(-size[1], size[1])
        end = tuple(min(max(value + step, 0), 255) for value in start)
    ramp = Image.linear_gradient("L").rotate(rng.choice((0, 90))).resize(size)
    return Image.composite(Image.new("RGB", size, end),
                           Image.new("RGB", size, start), ramp), (start, end)


def _ink(rng, grounds):
    """Return a colour, often barely legible."""
    most = LEAST_CONTRAST + 8 if rng.random() < 1 / 4 else 255
    while True:
        ink = _colour(rng)
        steps = [_luma(ink) - _luma(ground) for ground in grounds]
        if LEAST_CONTRAST <= max(min(steps), -max(steps)) <= most:
            return ink


def _lettering(rng, size):
    """Return how far text covers each pixel of a tile, and its description."""
    while True:
        path, text = rng.choice(fonts()), rng.choice(_WORDS)
        font = ImageFont.truetype(str(path), rng.choice(
            (10, 11, 11, 12, 12, 13, 14, 16, 18, 20, 24, 32)),
            layout_engine=ImageFont.Layout.BASIC)
        left, top, right, bottom = font.getbbox(text)
        if right - left + 4 <= size[0] and bottom - top + 4 <= size[1]:
            break
    cover = Image.new("L", size)
    place = (rng.randint(2 - left, size[0] - 2 - right),
             rng.randint(2 - top, size[1] - 2 - bottom))
    ImageDraw.Draw(cover).text(place, text, 255, font)
    return cover, f"'{text}' in {path.stem} {font.size}"


def screen(seed):
    """Return a picture and its labels."""
    rng = random.Random(seed)
    image, labels = Image.new("RGB", SIZE), []
    width, height = size = rng.choice(_TILES)
    for y in range(0, SIZE[1] - height + 1, height):
        for x in range(0, SIZE[0], width):
            tile, grounds = _tile(rng, size)
            ink = _ink(rng, grounds)
            cover, name = _lettering(rng, size)
            tile.paste(ink, mask=cover)
            image.paste(tile, (x, y))

            left, top, right, bottom = cover.getbbox()
            box = left - 2, top - 2, right + 2, bottom + 2
            ground = Image.new("L", SIZE)
            ground.paste(255, (x + 1, y + 1, x + width - 1, y + height - 1))
            ground.paste(0, (x, y), cover.point(lambda part: 255 * bool(part)))
            labels.append(Label(
                (x + box[0], y + box[1], x + box[2], y + box[3]),
                _covered(cover.crop(box)),
                ground if grounds[0] == grounds[1] else None,
                f"{name}, {_luma(ink)} on {_luma(grounds[0])}"))
    return image, labels


def terminal(path, size, ink, ground):
    """Return a screen full of text, and the pixels that it half covers."""
    rng, cover = random.Random(size), Image.new("L", SIZE)
    font = ImageFont.truetype(str(path), size,
                              layout_engine=ImageFont.Layout.BASIC)
    for y in range(0, SIZE[1], sum(font.getmetrics())):
        ImageDraw.Draw(cover).text((0, y), " ".join(rng.sample(_WORDS, 9)),
                                   255, font)
    image = Image.new("RGB", SIZE, ground)
    image.paste(ink, mask=cover)
    return image, _covered(cover)
