#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""A first program: a clock, drawn with Pillow on a panel of any size."""

import math
import time
from contextlib import suppress
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf"


def clock(width: int, height: int, now: time.struct_time) -> Image.Image:
    """White turns a dot on."""
    image = Image.new("1", (width, height))
    draw = ImageDraw.Draw(image)
    radius = min(width // 4, height // 2 - 1)
    x, y = radius + 2, height // 2

    def point(turns: float, length: float) -> tuple[int, int]:
        return (round(x + length * radius * math.sin(turns * math.tau)),
                round(y - length * radius * math.cos(turns * math.tau)))

    draw.ellipse((x - radius, y - radius, x + radius, y + radius), outline=1)
    for hour in range(12):
        draw.line((point(hour / 12, 0.82), point(hour / 12, 0.92)), 1)
    for turns, length, thickness in (
            ((now.tm_hour + now.tm_min / 60) / 12, 0.5, 3),
            (now.tm_min / 60, 0.75, 3), (now.tm_sec / 60, 0.8, 1)):
        draw.line(((x, y), point(turns, length)), 1, thickness)
    draw.text(((width + x + radius) // 2, y), time.strftime("%H:%M:%S", now),
              1, ImageFont.truetype(FONT, max(width // 12, 1)), "mm")
    return image


def main() -> None:
    device = Path("/dev/fb-t6963c").resolve()
    size = Path("/sys/class/graphics", device.name, "virtual_size").read_text()
    width, height = map(int, size.split(","))
    while True:
        image = clock(width, height, time.localtime())
        device.write_bytes(image.convert("RGB").tobytes("raw", "BGRX"))
        time.sleep(1 - time.time() % 1)


if __name__ == "__main__":
    with suppress(KeyboardInterrupt):
        main()
