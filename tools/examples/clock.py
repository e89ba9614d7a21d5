#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""A first program: a clock, drawn with Pillow on a panel of any size."""

import fcntl
import math
import os
import signal
import struct
import time
from contextlib import suppress

from PIL import Image, ImageDraw, ImageFont

DEVICE = os.environ.get("FRAMEBUFFER", "/dev/fb-t6963c")
FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf"
WHITE = 255  # turns a dot on
FBIOGET_VSCREENINFO, FBIOGET_FSCREENINFO = 0x4600, 0x4602


def dial(side: int, now: time.struct_time) -> Image.Image:
    image = Image.new("1", (side, side))
    draw = ImageDraw.Draw(image)
    centre = side // 2
    radius = max(centre - 2, 0)

    def point(turns: float, length: float) -> tuple[int, int]:
        return (round(centre + length * radius * math.sin(turns * math.tau)),
                round(centre - length * radius * math.cos(turns * math.tau)))

    draw.ellipse((centre - radius, centre - radius,
                  centre + radius, centre + radius), outline=WHITE)
    for hour in range(12):
        draw.line((point(hour / 12, 0.82), point(hour / 12, 0.92)), WHITE)
    thick = 3 if radius > 24 else 1
    for turns, length, thickness in (
            ((now.tm_hour + now.tm_min / 60) / 12, 0.5, thick),
            (now.tm_min / 60, 0.75, thick), (now.tm_sec / 60, 0.8, 1)):
        draw.line(((centre, centre), point(turns, length)), WHITE, thickness)
    return image


def digits(width: int, height: int, now: time.struct_time) -> Image.Image:
    if width >= 64:
        pattern, size = "%H:%M:%S", min(width * 3 // 16, height)
    else:
        pattern, size = "%H\n%M\n%S", min(width * 2 // 3, height // 4)
    font = ImageFont.truetype(FONT, max(size, 1),
                              layout_engine=ImageFont.Layout.BASIC)
    image = Image.new("1", (width, height))
    ImageDraw.Draw(image).text((width // 2, height // 2),
                               time.strftime(pattern, now), WHITE, font, "mm")
    return image


def clock(width: int, height: int, now: time.struct_time) -> Image.Image:
    """The digits go beside the dial on a wide panel, and otherwise below."""
    image = Image.new("1", (width, height))
    if width >= max(128, 1.5 * height):
        side = min(width // 2, height)
        image.paste(dial(side, now), (0, (height - side) // 2))
        image.paste(digits(width - side, height, now), (side, 0))
    else:
        side = min(width, height * 2 // 3)
        image.paste(dial(side, now), ((width - side) // 2, 0))
        image.paste(digits(width, height - side, now), (0, side))
    return image


class Panel:
    def __init__(self) -> None:
        self.fd = os.open(DEVICE, os.O_RDWR)
        # The layouts are in linux/fb.h.
        variable = fcntl.ioctl(self.fd, FBIOGET_VSCREENINFO, bytes(160))
        fixed = fcntl.ioctl(self.fd, FBIOGET_FSCREENINFO, bytes(80))
        self.width, self.height, self.depth = struct.unpack_from(
            "II16xI", variable)
        _, self.stride = struct.unpack_from("16xL22xI", fixed)

    def show(self, image: Image.Image) -> None:
        if self.depth == 1:
            pixels = image.tobytes("raw", "1;R", self.stride)
        else:
            # All bytes of a black or white pixel are the same.
            wide = image.resize((self.width * self.depth // 8, self.height))
            pixels = wide.convert("L").tobytes("raw", "L", self.stride)
        # Not write(), which would carry on where the last picture ended
        os.pwrite(self.fd, pixels, 0)


def run(panel: Panel) -> None:
    while True:
        panel.show(clock(panel.width, panel.height, time.localtime()))
        time.sleep(1 - time.time() % 1)


def main() -> None:
    panel = Panel()
    # Treat "systemctl stop" and a closed terminal like Ctrl-C.
    for number in signal.SIGTERM, signal.SIGHUP:
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, signal.default_int_handler)
    try:
        with suppress(KeyboardInterrupt):
            run(panel)
    finally:
        # The panel would go on showing a time that is no longer true.
        panel.show(Image.new("1", (panel.width, panel.height)))


if __name__ == "__main__":
    main()
