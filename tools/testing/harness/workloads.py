# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark's pictures."""

import math
import random
from collections.abc import Callable

from PIL import Image, ImageDraw

from .artwork import SIZE, dashboard

WIDTH, HEIGHT = SIZE
STRIDE = WIDTH // 8


def _noise(step: int) -> Image.Image:
    data = random.Random(step).randbytes(STRIDE * HEIGHT)
    return Image.frombytes("1", SIZE, data)


def _dot(step: int) -> Image.Image:
    image = Image.new("1", SIZE)
    for dot in range(step):
        image.putpixel((20 * dot, 10 * dot), 1)
    return image


def _clock(step: int) -> Image.Image:
    image = dashboard()
    ImageDraw.Draw(image).text((185, 19), f"12:00:{step:02}", 255)
    return image


def _typing(step: int) -> Image.Image:
    image = Image.new("1", SIZE)
    ImageDraw.Draw(image).text((0, 0), "$ make bench"[:2 + step], 1)
    return image


def _console(step: int) -> Image.Image:
    image = Image.new("1", SIZE)
    for row in range(HEIGHT // 8):
        line = Image.new("1", (WIDTH, 8))
        text = random.Random(step + row).randbytes(20).hex(" ", 3)
        ImageDraw.Draw(line).text((0, -2), text, 1)
        image.paste(line, (0, 8 * row))
    return image


def _chart(step: int) -> Image.Image:
    image = Image.new("1", SIZE)
    ImageDraw.Draw(image).line(
        [(x, 64 + 50 * math.sin((x + step) / 17)) for x in range(WIDTH)], 1)
    return image


def _video(step: int) -> Image.Image:
    return Image.radial_gradient("L").crop((step, 8 * step // 3, step + WIDTH,
                                            8 * step // 3 + HEIGHT))


# Each one's picture at a step, and how many steps follow the first picture
WORKLOADS: dict[str, tuple[Callable[[int], Image.Image], int]] = {
    "full frame": (_noise, 3),
    "no change": (lambda step: _noise(0), 3),
    "one dot": (_dot, 3),
    "clock": (_clock, 5),
    "typing": (_typing, 4),
    "console": (_console, 40),
    "chart": (_chart, 3),
    "video": (_video, 3),
}
