# SPDX-License-Identifier: GPL-2.0-only
"""What typical updates cost the real module, in guest time."""

import random
import shutil
from collections import Counter
from collections.abc import Iterable, Sequence

from PIL import Image

from . import BUILD, ROOT, host, kernels, panel
from .artwork import SIZE
from .workloads import WORKLOADS

_BYTE_CLOCKS = 16
_BASELINE = "/sys/kernel/debug/baseline"
# Width, height and oscillator, up to the largest that the chip can scan
_SIZES = ((128, 64, 1966080), (240, 128, 3932160), (640, 128, 5500000),
          (640, 256, 5500000))


def _table(title: str, columns: Sequence[str],
           rows: Iterable[Sequence[object]]) -> None:
    def show(cells: Sequence[object]) -> None:
        padded = (str(cell).rjust(max(len(name), 10))
                  for cell, name in zip(cells, columns))
        print("|", " | ".join(padded), "|", flush=True)

    print(f"\n{title}")
    show(columns)
    for row in rows:
        show(row)


def _ms(ns: float) -> str:
    return f"{ns / 1e6:.2f}"


def _cost(guest: panel.Guest, command: str,
          counters: str = panel.COUNTERS) -> Counter[str]:
    """Return what a command adds to the emulator's and a driver's counters."""
    def times() -> Counter[str]:
        lines = guest.run(f"cd {counters}; grep -H . *_ns").split()
        return Counter({name: int(value) for name, value in
                        (line.split(":") for line in lines)})

    before = times()
    return guest.cost(command) + (times() - before)


def _driver_row(guest: panel.Guest, name: str) -> list[object]:
    steps = WORKLOADS[name][1]
    guest.run(f"fbctl 'write={name}/0' sync")
    cost = _cost(guest, f"for step in $(seq {steps}); do fbctl time "
                 f"'write={name}/'$step sync time; done >times")
    times = [*map(int, guest.run("cat times").split())]
    counts = cost["writes"], cost["gpio_writes"], cost["gpio_others"]
    spans = (cost["writes"] * _BYTE_CLOCKS * 1e9 / panel.Panel.clock_hz,
             cost["bus_ns"], cost["busy_ns"] - cost["bus_ns"], cost["busy_ns"],
             sum(times[1::2]) - sum(times[::2]))
    return [name, *(round(count / steps) for count in counts),
            *(_ms(ns / steps) for ns in spans)]


def _scrub_share(guest: panel.Guest) -> str:
    cost = _cost(guest, f"echo 10000 >{panel.SCRUB_MS}; sleep 5; "
                 f"echo 0 >{panel.SCRUB_MS}")
    return f"{_ms(cost['busy_ns'])} ms, {cost['busy_ns'] / 1e8:.2f}%"


def _measure_driver(wiring: str) -> dict[str, bytes]:
    """Return each picture as the driver dithered it, 8 dots a byte."""
    files = {f"{name}/{step}": draw(step).convert("RGB").tobytes("raw", "BGRX")
             for name, (draw, steps) in WORKLOADS.items()
             for step in range(steps + 1)}
    with panel.boot(kernels.get("6.12"), panel.WIRINGS[wiring],
                    files) as guest:
        guest.run(f"echo ordered >{panel.DEVICE}/dither")
        _table(wiring, ("Update", "Cycles", "GPIO writes", "Other GPIO",
                        "Chip limit", "Bus", "Convert, plan", "CPU",
                        "Draw to glass"),
               (_driver_row(guest, name) for name in WORKLOADS))
        print(f"One scrub, and its share of 10 s: {_scrub_share(guest)}")

        packed = {}
        for name in files if wiring == "write-only" else ():
            guest.run(f"fbctl 'write={name}' sync")
            packed[name] = Image.frombytes("1", SIZE, guest.glass(), "raw",
                                           "1;8").tobytes()
        return packed


def _baseline_row(guest: panel.Guest, name: str,
                  last: bytes) -> list[object]:
    steps = WORKLOADS[name][1]
    row: list[object] = [name]
    for scheme in "frame", "spans":
        guest.run(f"cp '{name}/0' {_BASELINE}/frame")
        cost = _cost(guest, f"for step in $(seq {steps}); do "
                     f"cp '{name}/'$step {_BASELINE}/{scheme}; done",
                     _BASELINE)
        assert guest.read(f"{panel.EMULATOR}/ram").startswith(last)
        row += [round(cost["writes"] / steps),
                round(cost["gpio_writes"] / steps),
                _ms(cost["busy_ns"] / steps)]
    return row


def _measure_baselines(pictures: dict[str, bytes]) -> None:
    kernel, tree = kernels.get("6.12"), BUILD / "baseline"
    shutil.copytree(ROOT / "tools/testing/baseline", tree, dirs_exist_ok=True)
    host.run(*kernel.make(tree))
    files = {**pictures, "baseline.ko": (tree / "baseline.ko").read_bytes()}
    with panel.boot(kernel, files=files, load=None) as guest:
        guest.run("insmod baseline.ko")
        _table("Baselines, write-only: every row, and one span for each row",
               ("Update", "Frame cycles", "GPIO calls", "CPU", "Span cycles",
                "GPIO calls", "CPU"),
               (_baseline_row(guest, name, pictures[f"{name}/{steps}"])
                for name, (_, steps) in WORKLOADS.items()))


def _size_row(width: int, height: int, clock_hz: int) -> list[object]:
    dual = height > 128
    hardware = panel.Panel(
        f"width={width},height={height},ram_size=32768,dual_scan={int(dual)}",
        width=width, height=height, columns=80 if width > 256 else 32,
        ram_size=32768 << dual, clock_hz=clock_hz, dual_scan=dual)
    files = {name: random.Random(name).randbytes(4 * width * height)
             for name in "ab"}
    with panel.boot(kernels.get("6.12"), hardware, files) as guest:
        guest.run("fbctl write=a sync")
        cost = _cost(guest, "fbctl write=b sync")
    ns = cost["busy_ns"] - cost["bus_ns"]
    return [f"{width}x{height}", _ms(ns), f"{ns / width / height:.1f}"]


def main() -> None:
    print("Means for one update; times are milliseconds of guest time.")
    pictures = {}
    for wiring in panel.WIRINGS:
        pictures.update(_measure_driver(wiring))
    _measure_baselines(pictures)
    _table("A full frame, by size", ("Panel", "Convert, plan", "ns a dot"),
           (_size_row(*size) for size in _SIZES))


if __name__ == "__main__":
    main()
