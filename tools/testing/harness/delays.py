# SPDX-License-Identifier: GPL-2.0-only
"""What ordinary programs wait for the panel, in nanoseconds of guest time."""

from collections.abc import Callable

from PIL import Image, ImageDraw

from vm import panel
from vm.artwork import SIZE
from vm.panel import DEVICE, Guest
from . import workloads

_ROWS, _MOVES, _MOVE_MS = 8, 40, 30
# Unlike plain fbctl, this does not open the panel.
TIME = "FRAMEBUFFER=/dev/null fbctl time"


def _menu(highlighted: int, mark: str = "") -> bytes:
    image = Image.new("L", SIZE)
    draw = ImageDraw.Draw(image)
    for row in range(_ROWS):
        shade = 255 * (row == highlighted)
        draw.rectangle((0, 16 * row, SIZE[0], 16 * row + 15), shade)
        draw.text((4, 16 * row + 2), f"Item {row} {mark * (row == 0)}",
                  255 - shade)
    return bytes(luma >> 7 for luma in image.tobytes())


def files() -> dict[str, bytes]:
    """Return the pictures. The menu's last one is unlike any before it."""
    last = _menu(_MOVES % _ROWS, "*")
    return {**workloads.noise_files(), "menu/dots": last,
            "menu/last": panel.xrgb(last),
            **{f"menu/{row}": panel.xrgb(_menu(row)) for row in range(_ROWS)}}


def _between(guest: Guest, script: str) -> int:
    """Run a script on an idle panel; it prints the time twice."""
    before, after = guest.run(
        f"echo 100 >{DEVICE}/cpu_percent; fbctl write=menu/0 sync; sleep 2; "
        f"echo 25 >{DEVICE}/cpu_percent; {script}").split()
    return int(after) - int(before)


def menu_lag(guest: Guest) -> int:
    """Each move is open, write, close. Time the last from when it is due."""
    names = [*(move % _ROWS for move in range(1, _MOVES)), "last"]
    moves = " ".join(f"at={_MOVE_MS * move} open write=menu/{name} close"
                     for move, name in enumerate(names, 1))
    return _between(guest, f"fbctl close time {moves} await=menu/dots time"
                    ) - _MOVES * _MOVE_MS * 10**6


def reader_open(guest: Guest) -> int:
    return _between(guest, f"echo 2 >{DEVICE}/cpu_percent; cat a >/dev/fb0; "
                    f"{TIME}; true </dev/fb0; {TIME}")


def text_writes(guest: Guest) -> int:
    """Return the longest of four, at different times between two pictures."""
    writes = "".join(f"echo {n} >{DEVICE}/text/cells; " for n in range(16))
    return max(_between(
        guest, f"echo xor >{DEVICE}/text/mode; flood mmap 5 & sleep {start}; "
        f"{TIME}; {writes}{TIME}; kill $!; wait; echo off >{DEVICE}/text/mode")
        for start in (0.06, 0.11, 0.16, 0.25))


def first_dots(guest: Guest) -> int:
    return _between(guest, "fbctl time write=menu/last await=menu/dots time")


def dirty_gap(guest: Guest, signals: str = "") -> int:
    """Return the longest time without a picture in a loop of DIRTYFB."""
    frames = f"{panel.COUNTERS}/frames"
    times = [*map(int, guest.run(
        f"sleep 2; echo 10 >{DEVICE}/cpu_percent; "
        f"{signals} kmsctl show=a redraw=5 & sleep 1; "
        f"FRAMEBUFFER=/dev/null fbctl time {f'change={frames} time ' * 6}; "
        f"wait $!; echo 100 >{DEVICE}/cpu_percent").split())]
    return max(map(int.__sub__, times[1:], times))


CASES: dict[str, Callable[[Guest], int]] = {
    "a menu's last move": menu_lag,
    "a reader's open()": reader_open,
    "16 text writes beside video": text_writes,
    "a few dots on an idle panel": first_dots,
    "a gap between DIRTYFBs": dirty_gap,
    "the same, with signals":
        lambda guest: dirty_gap(guest, workloads.SIGNALS)}
