#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""A front panel's menu, for a knob with a push button or for arrow keys.

Turn to choose a row, press to adjust its value, and press again to go back.
Esc stops the program. To make it your own, edit SETTINGS and changed().
"""

import fcntl
import os
import select
import signal
import struct
import sys
from contextlib import suppress
from dataclasses import dataclass
from functools import cache

import evdev
from evdev import ecodes
from PIL import Image, ImageDraw, ImageFont

DEVICE = os.environ.get("FRAMEBUFFER", "/dev/fb-t6963c")
FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf"
# With False, a full keyboard stays with the desktop or the login prompt.
TAKE_KEYBOARDS = True
BLACK, WHITE = 0, 255  # white turns a dot on
FBIOGET_VSCREENINFO, FBIOGET_FSCREENINFO = 0x4600, 0x4602


@dataclass
class Setting:
    name: str
    value: int
    least: int
    most: int
    unit: str = ""

    def __post_init__(self) -> None:
        if self.least == self.most or not (
                self.least <= self.value <= self.most):
            raise ValueError(f"{self.name} needs a range that holds its value")


# A name, the value at the start, the lowest, the highest, and a unit
SETTINGS = [Setting("Volume", 40, 0, 100, "%"),
            Setting("Bass", 0, -12, 12),
            Setting("Treble", 0, -12, 12),
            Setting("Timer", 30, 0, 90, "m")]


def changed(setting: Setting) -> None:
    """Make your device obey here. Be quick: input waits meanwhile."""
    print(setting.name, setting.value, flush=True)


@dataclass
class Menu:
    row: int = 0
    adjusting: bool = False

    def turn(self, steps: int) -> None:
        if not self.adjusting:
            self.row = min(max(self.row + steps, 0), len(SETTINGS) - 1)
            return
        setting = SETTINGS[self.row]
        value = min(max(setting.value + steps, setting.least), setting.most)
        if value != setting.value:
            setting.value = value
            changed(setting)

    def press(self, key: int) -> None:
        if key == ecodes.KEY_ENTER:
            self.adjusting = not self.adjusting
        elif key in (ecodes.KEY_LEFT, ecodes.KEY_RIGHT):
            self.turn(1 if key == ecodes.KEY_RIGHT else -1)
        elif key in (ecodes.KEY_UP, ecodes.KEY_DOWN):
            # Up means the row before, but a higher value.
            self.turn(1 if (key == ecodes.KEY_UP) == self.adjusting else -1)


@cache
def largest_font(width: int, height: int,
                 *texts: str) -> ImageFont.FreeTypeFont:
    """Return a font in which each text fits, or the smallest legible one."""
    size = max(height, 8)
    while True:
        font = ImageFont.truetype(FONT, size,
                                  layout_engine=ImageFont.Layout.BASIC)
        longest = max(font.getlength(text, "1") for text in texts)
        if longest <= width or size == 8:
            return font
        size = max(int(size * width / longest), 8)


def draw_rows(menu: Menu, width: int, height: int) -> Image.Image:
    """Draw as many rows as fit. The chosen row is always among them."""
    count = min(max(height // 12, 1), len(SETTINGS))
    pitch = min(height // count, max(width // 3, 12))
    font = largest_font(width - 6, pitch * 3 // 4,
                        *(setting.name for setting in SETTINGS))
    first = max(menu.row - count + 1, 0)
    image = Image.new("1", (width, height))
    draw = ImageDraw.Draw(image)
    for row in range(first, first + count):
        top = (row - first) * pitch
        filled = row == menu.row and not menu.adjusting
        if row == menu.row:
            draw.rectangle((0, top, width - 1, top + pitch - 1),
                           WHITE if filled else BLACK, WHITE)
        draw.text((3, top + pitch // 2), SETTINGS[row].name,
                  BLACK if filled else WHITE, font, "lm")
    return image


def draw_readout(menu: Menu, width: int, height: int) -> Image.Image:
    """Draw the value above a bar, highlighted while it is being adjusted."""
    setting = SETTINGS[menu.row]
    paper, ink = (WHITE, BLACK) if menu.adjusting else (BLACK, WHITE)
    image = Image.new("1", (width, height), paper)
    draw = ImageDraw.Draw(image)
    bar_top = height * 3 // 4
    font = largest_font(width - 4, bar_top, f"{setting.least}{setting.unit}",
                        f"{setting.most}{setting.unit}")
    draw.text((width // 2, bar_top // 2), f"{setting.value}{setting.unit}",
              ink, font, "mm")
    share = (setting.value - setting.least) / (setting.most - setting.least)
    left, length, bottom = width // 16, width * 7 // 8, height * 7 // 8
    draw.rectangle((left, bar_top, left + length, bottom), outline=ink)
    draw.rectangle((left, bar_top, left + round(share * length), bottom), ink)
    return image


def draw_menu(menu: Menu, width: int, height: int) -> Image.Image:
    """The readout goes beside the rows on a wide panel, otherwise below."""
    image = Image.new("1", (width, height))
    if width > height:
        split = width * 7 // 16
        image.paste(draw_rows(menu, split - 2, height))
        image.paste(draw_readout(menu, width - split, height), (split, 0))
    else:
        split = height * 5 // 8
        image.paste(draw_rows(menu, width, split - 2))
        image.paste(draw_readout(menu, width, height - split), (0, split))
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


def is_knob(device: evdev.InputDevice) -> bool:
    """A knob has one relative axis, and a mouse has more."""
    return len(device.capabilities().get(ecodes.EV_REL, [])) == 1


def has_menu_keys(device: evdev.InputDevice) -> bool:
    keys = set(device.capabilities().get(ecodes.EV_KEY, []))
    if ecodes.KEY_A in keys and not TAKE_KEYBOARDS:
        return False
    return bool(keys & {ecodes.KEY_ENTER, ecodes.KEY_UP, ecodes.KEY_DOWN,
                        ecodes.KEY_LEFT, ecodes.KEY_RIGHT, ecodes.KEY_ESC})


def is_for_menu(device: evdev.InputDevice, event: evdev.InputEvent) -> bool:
    if event.type != ecodes.EV_KEY:
        return event.type == ecodes.EV_REL and is_knob(device)
    # 1 is a press and 2 a repeat, which only the arrows should obey.
    return event.value in ((1,) if event.code == ecodes.KEY_ENTER else (1, 2))


class Controls:
    """The knobs, buttons and keyboards. They may come and go at any time."""

    def __init__(self) -> None:
        self.devices: list[evdev.InputDevice] = []
        self.seen: set[str] = set()

    def find(self) -> None:
        present = set(evdev.list_devices())
        for path in present - self.seen:
            try:
                device = evdev.InputDevice(path)
                if is_knob(device) or has_menu_keys(device):
                    # Others must see the release of a key that they saw go
                    # down, such as the Enter that started this program.
                    if device.active_keys():
                        raise BlockingIOError
                    device.grab()  # keeps its keys from the login prompt
                    self.devices.append(device)
            except OSError:
                present.remove(path)  # to be tried again
        self.seen = present

    def read(self, timeout: float) -> list[evdev.InputEvent]:
        """Return all pending steps and key presses, the oldest first."""
        events = []
        while ready := select.select(self.devices, [], [], timeout)[0]:
            timeout = 0
            for device in ready:
                try:
                    events += [event for event in device.read()
                               if is_for_menu(device, event)]
                except OSError:  # unplugged
                    self.devices.remove(device)
                    self.seen.discard(device.path)
        return sorted(events, key=lambda event: (event.sec, event.usec))


def run(panel: Panel) -> None:
    menu, controls = Menu(), Controls()
    controls.find()
    print("Esc on the menu's keyboard stops it, and so does Ctrl-C over SSH."
          if controls.devices else
          "Waiting for a knob or keys. Are you in the group input, and has "
          "no other menu taken them?", file=sys.stderr)
    while True:
        panel.show(draw_menu(menu, panel.width, panel.height))
        while not (events := controls.read(timeout=0.5)):
            controls.find()
        # One picture for all of them, so that the menu never falls behind
        for event in events:
            if event.type == ecodes.EV_REL:
                menu.turn(event.value)
            elif event.code == ecodes.KEY_ESC:
                return
            else:
                menu.press(event.code)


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
        # The panel would go on showing figures that are no longer true.
        panel.show(Image.new("1", (panel.width, panel.height)))


if __name__ == "__main__":
    main()
