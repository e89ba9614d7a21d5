# SPDX-License-Identifier: GPL-2.0-only
"""Screens of progress bars and sliders, and how well dots show their level."""

import random
from dataclasses import dataclass
from itertools import accumulate

from PIL import Image, ImageDraw, ImageStat

from vm.artwork import SIZE

# Ground, track and fill
THEMES = (("#181818", "#535353", "#1db954"), ("#0f0f0f", "#5a5a5a", "#ff0000"),
          ("#fafafa", "#dadada", "#3584e4"), ("#ffffff", "#bebebe", "#000000"),
          ("#000000", "#404040", "#ffffff"), ("#ffffff", "#d3eafd", "#2196f3"),
          ("#282a36", "#44475a", "#bd93f9"), ("#eff0f1", "#c4c5c6", "#3daee9"),
          ("#002b36", "#073642", "#b58900"), ("#ffffff", "#e9ecef", "#ffc107"),
          ("#303030", "#1c1c1c", "#e95420"), ("#102080", "#4050a0", "#ffffff"))
_FINE = 4
"""Shapes are drawn this much larger, to smooth their edges."""


@dataclass
class Bar:
    upright: bool
    left: int
    top: int
    length: int
    thickness: int
    level: int
    """The length of its fill, up to the far side of any knob."""
    knob: int
    name: str

    def is_shown(self, dots):
        """Whether the fill stands out by a quarter, and ends in its place."""
        if self.upright:
            dots = dots.transpose(Image.Transpose.ROTATE_270)

        def density(start, end, top=self.top, rows=self.thickness):
            box = self.left + start, top, self.left + end, top + rows
            return ImageStat.Stat(dots.crop(box).convert("L")).mean[0] / 255

        fill = density(0, self.level - self.knob)
        track = density(self.level, self.length)
        ground = density(0, self.length, self.top - 3, 2)
        if min(abs(fill - track), abs(fill - ground)) < 0.25:
            return False

        # The end is where the columns turn from the fill's to the track's.
        likeness = list(accumulate(
            (density(x, x + 1) - (fill + track) / 2) * (fill - track)
            for x in range(self.length)))
        return abs(likeness.index(max(likeness)) + 1 - self.level) <= 2


def _draw(draw, bar, theme, rounded):
    def shape(start, end, colour, spare=0, radius=0):
        left, top, right, bottom = (_FINE * edge for edge in (
            bar.left + start, bar.top - spare,
            bar.left + end, bar.top + bar.thickness + spare))
        draw.rounded_rectangle((left, top, right - 1, bottom - 1),
                               _FINE * radius, colour)

    radius = rounded * min(bar.thickness // 2, 4)
    shape(0, bar.length, theme[1], radius=radius)
    shape(0, bar.level - bar.knob // 2, theme[2], radius=radius)
    if bar.knob:
        shape(bar.level - bar.knob, bar.level, theme[2], 3, 4)


def screen(seed):
    """Return a picture and its bars. Upright ones fill from the bottom."""
    rng, bars, top = random.Random(seed), [], 0
    theme, upright = THEMES[seed % len(THEMES)], rng.random() < 0.5
    width, height = SIZE[::-1] if upright else SIZE
    image = Image.new("RGB", (_FINE * width, _FINE * height), theme[0])
    while (top := top + rng.randint(8, 24)) + (
            thickness := rng.randint(2, rng.choice((8, 24)))) + 4 <= height:
        length = rng.randint(40, width - 8)
        level = rng.randint(14, length - 4)
        bars.append(Bar(upright, rng.randint(4, width - 4 - length), top,
                        length, thickness, level, rng.choice((0, 0, 10)),
                        f"seed {seed}: {level} of {length} by {thickness}"))
        _draw(ImageDraw.Draw(image), bars[-1], theme, rng.random() < 0.5)
        top += thickness
    image = image.reduce(_FINE)
    return image.rotate(90 * upright, expand=True), bars
