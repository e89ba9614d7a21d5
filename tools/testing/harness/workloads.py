# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark's pictures, and the least that they can cost."""

import math
import random
import shutil
from collections import Counter
from collections.abc import Callable
from functools import cache

from PIL import Image, ImageDraw

from vm import BUILD, ROOT, host, panel
from vm.artwork import SIZE, dashboard
from vm.kernels import Kernel

WIDTH, HEIGHT = SIZE
STRIDE = WIDTH // 8
CLOCK_HZ = 3932160
# Oscillator clocks; a seek is two operands, a command and its stall.
_DATA, _COMMAND, _SEEK = 16, 32, 96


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


def _cutoff(x: int, y: int) -> int:
    """The ordered dither's"""
    rank = 0
    for bit in range(3):
        rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | y >> bit & 1
    return 4 * rank + 2


@cache
def dots(name: str, step: int) -> bytes:
    """Return a picture dithered here, so that every driver gets the same."""
    cutoffs = [[_cutoff(x, y) for x in range(8)] for y in range(8)]
    lumas = WORKLOADS[name][0](step).convert("L").tobytes()
    return bytes(luma >= cutoffs[i // WIDTH % 8][i % 8]
                 for i, luma in enumerate(lumas))


def files() -> dict[str, bytes]:
    return {f"{name}/{step}": panel.xrgb(dots(name, step))
            for name, (_, steps) in WORKLOADS.items()
            for step in range(steps + 1)}


def noise_files() -> dict[str, bytes]:
    """Return what flood_command() needs for "kms"."""
    return {name: panel.xrgb(dots("full frame", step))
            for step, name in enumerate("ab")} | {
                "white": panel.xrgb(b"\1" * WIDTH * HEIGHT)}


def test_module(kernel: Kernel, name: str) -> bytes:
    """Build the kernel module in the directory of that name."""
    tree = BUILD / name / kernel.name
    tree.parent.mkdir(parents=True, exist_ok=True)
    with host.locked(tree):
        shutil.copytree(ROOT / "tools/testing" / name, tree,
                        dirs_exist_ok=True)
        host.run(*kernel.make(tree))
        return (tree / f"{name}.ko").read_bytes()


def show(name: str, first: int, last: int) -> str:
    """Return a command that shows pictures, each whole before the next."""
    return "fbctl " + " ".join(f"'write={name}/{step}' sync"
                               for step in range(first, last + 1))


def clocks(cost: Counter[str]) -> int:
    """Return how long the chip was busy with what the emulator counted."""
    commands = {int(name[-2:], 16): count for name, count in cost.items()
                if name.startswith("command.")}
    seeks = sum(count for code, count in commands.items() if code < 0x80)
    others = sum(commands.values()) - seeks
    return (seeks * _SEEK + others * _COMMAND
            + (cost["writes"] - 3 * seeks - others) * _DATA)


def _least_in_place(old: bytes, new: bytes) -> float:
    """A shortest path, written apart from the driver's planner"""
    away, here, streaming = 0.0, math.inf, math.inf
    for changed in map(int.__xor__, old, new):
        here = min(here, streaming + _COMMAND, away + _SEEK)
        streaming = min(streaming, here + _COMMAND)
        away = (min(away, here) if not changed
                else here + changed.bit_count() * _COMMAND)
        here, streaming = here + _DATA + _COMMAND, streaming + _DATA
    return min(away, here, streaming + _COMMAND)


def least_clocks(name: str) -> float:
    """Return the least that all steps of a workload keep the chip busy.

    Each update starts with a seek. The console scrolls up through 8 KiB of
    RAM, and starts again from the other end when that runs out.
    """
    def ram(step: int) -> bytes:
        return bytes(Image.frombytes("1", SIZE, dots(name, step), "raw",
                                     "1;8").tobytes())

    total, home = 0.0, 0
    for step in range(1, WORKLOADS[name][1] + 1):
        old, new = ram(step - 1), ram(step)
        if name == "console":
            home += 8 * STRIDE
            kept = old[8 * STRIDE:]
            if home + len(new) > 8192:
                home, kept = 0, b""
            old = kept + bytes(255 - byte for byte in new[len(kept):])
            total += _SEEK
        total += _least_in_place(old, new)
    return total


# Each way to draw that keeps to the rate limit, alone and mixed; see
# flood_command()
FLOODS = ("mmap", "write", "pan", "console", "kms", "dirty", "mmap+console",
          "kms+mmap", "kms+write+console", "write!", "pan!", "kms!", "dirty!",
          "dirty!+mmap!+console!")
SIGNALS = "SIGNALS=500"

# Waits for the end of an update; prints the time, the frames and the CPU time
# of the kernel's workers. busy_ns would also count their being preempted.
# The wait starts no process, which would give the workers more to do.
_SAMPLE = """sample() {
    read before <$1/busy_ns
    while read now <$1/busy_ns; [ $now = $before ]; do
        read -t 0.002 nothing <>silence || true
    done
    FRAMEBUFFER=/dev/null fbctl time; cat $1/frames; total=0
    for task in /proc/[0-9]*; do
        read name 2>/dev/null <$task/comm && case $name in
        kworker*) read ns rest <$task/schedstat; total=$((total + ns))
        esac
    done
    echo $total
}"""


def _flood_one(way: str, seconds: int) -> str:
    keep = f"cat {panel.EMULATOR}/glass >last"
    if way.endswith("!"):
        return f"export {SIGNALS}; {_flood_one(way[:-1], seconds)}"
    if way == "dirty":
        return f"kmsctl show=a redraw={seconds} show=white 'run={keep}'"
    if way == "kms":
        return (f"kmsctl show=a show=b alternate={seconds} show=white "
                f"'run={keep}'")
    if way == "text":
        mode = f"{panel.DEVICE}/text/mode"
        return f"echo or >{mode}; flood text {seconds}; echo off >{mode}"
    if way in ("console", "look"):
        return f"flood {way} {seconds}"
    hold = "" if way.startswith("re") else "exec 3</dev/fb0; "
    return f"{hold}flood {way} {seconds}; sleep 1; {keep}"


def flood_command(ways: str, seconds: int) -> str:
    """Return a command that draws noise, and then keeps the dots in "last".

    ways joins with "+" those that run at once: "kms" for flips, "dirty" for
    DIRTYFB, or the program flood's. A "!" after one adds a timer's signals.
    Unless a way reopens the device, the device stays open until the last
    picture has had time to arrive by itself.
    """
    return ("".join(f'({_flood_one(way, seconds)}) & floods="$floods $!"; '
                    for way in ways.split("+"))
            + "for flood in $floods; do wait $flood; done")


def flood(guest: panel.Guest, seconds: int,
          way: str = "mmap") -> tuple[int, int, int]:
    """Draw noise; return the driver's CPU ns and frames, and the ns passed."""
    sample = f"sample {panel.COUNTERS}"
    samples = guest.run(
        f"{_SAMPLE}; mkfifo silence; ({flood_command(way, seconds + 2)}) & "
        f"sleep 0.5; {sample}; sleep {seconds}; {sample}; wait $!; "
        "rm silence"
    ).split()
    wall, frames, cpu = (int(after) - int(before) for before, after
                         in zip(samples[:3], samples[3:]))
    return cpu, frames, wall
