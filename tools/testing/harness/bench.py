# SPDX-License-Identifier: GPL-2.0-only
"""What typical updates cost the real module, in guest time.

Arguments choose among the tables; without any, all are printed.
"""

import random
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache

from vm import kernels, panel
from vm.panel import Guest, Panel
from . import delays, kms, neighbour, workloads
from .workloads import CLOCK_HZ, WORKLOADS

_BASELINE = "/sys/kernel/debug/baseline"


def _clocked(hardware: Panel, params: str = "") -> Panel:
    return replace(hardware, clock_hz=CLOCK_HZ,
                   params=f"{hardware.params},clock={CLOCK_HZ},{params}")


_WIRED = {name: _clocked(wiring) for name, wiring in panel.WIRINGS.items()}
_SETUPS = {
    "write-only, no clock given": Panel(clock_hz=CLOCK_HZ),
    **_WIRED,
    **{f"{wiring}, {board}": replace(_WIRED[wiring], gpio_ns=costs)
       for board, costs in panel.GPIO_NS.items()
       for wiring in ("write-only", "rd")},
    "write-only, expander": _clocked(panel.EXPANDER),
}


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


def _cost(guest: Guest, command: str,
          counters: str = panel.COUNTERS) -> Counter[str]:
    """Return what a command adds to the emulator's and a driver's counters."""
    def times() -> Counter[str]:
        lines = guest.run(f"cd {counters}; grep -H . *_ns").split()
        return Counter({name: int(value) for name, value in
                        (line.split(":") for line in lines)})

    before = times()
    return guest.cost(command) + (times() - before)


@cache
def _least_clocks(name: str) -> float:
    return workloads.least_clocks(name)


def _driver_row(guest: Guest, name: str) -> list[object]:
    steps = WORKLOADS[name][1]
    guest.run(workloads.show(name, 0, 0))
    cost = _cost(guest, workloads.show(name, 1, steps))
    calls = cost["transfers"] or cost["gpio_writes"] + cost["gpio_others"]
    spans = (_least_clocks(name) * 1e9 / CLOCK_HZ,
             workloads.clocks(cost) * 1e9 / CLOCK_HZ, cost["bus_ns"],
             cost["busy_ns"] - cost["bus_ns"], cost["busy_ns"])
    return [name, round(cost["writes"] / steps), round(calls / steps),
            *(_ms(ns / steps) for ns in spans)]


def _scrub_share(guest: Guest) -> str:
    cost = _cost(guest, f"echo 10000 >{panel.SCRUB_MS}; sleep 5; "
                 f"echo 0 >{panel.SCRUB_MS}")
    return f"{_ms(cost['busy_ns'])} ms, {cost['busy_ns'] / 1e8:.2f}%"


def _updates(titles: Iterable[str] = _SETUPS) -> None:
    for title in titles:
        with panel.boot(kernels.get("6.12"), _SETUPS[title],
                        workloads.files()) as guest:
            _table(f"{title}: {guest.setting('byte_ns')} ns a byte",
                   ("Update", "Cycles", "GPIO calls", "Least", "Planned",
                    "Bus", "Convert, plan", "Total"),
                   (_driver_row(guest, name) for name in WORKLOADS))
            print(f"One scrub, and its share of 10 s: {_scrub_share(guest)}")


def _baseline_row(guest: Guest, name: str) -> list[object]:
    steps = WORKLOADS[name][1]
    row: list[object] = [name]
    for scheme in "frame", "spans":
        command = f"FRAMEBUFFER={_BASELINE}/{scheme} fbctl 'write={name}/'"
        guest.run(f"{command}0")
        cost = _cost(guest, f"for step in $(seq {steps}); do {command}$step; "
                     "done", _BASELINE)
        assert guest.glass() == workloads.dots(name, steps)
        row += [round(cost["writes"] / steps),
                round(cost["gpio_writes"] / steps),
                _ms(cost["busy_ns"] / steps)]
    return row


def _baselines() -> None:
    kernel = kernels.get("6.12")
    files = {**workloads.files(),
             "baseline.ko": workloads.test_module(kernel, "baseline")}
    with panel.boot(kernel, _WIRED["write-only"], files, load=None) as guest:
        guest.run("insmod baseline.ko")
        _table("Baselines, write-only: every row, and one span for each row",
               ("Update", "Frame cycles", "GPIO calls", "Total", "Span cycles",
                "GPIO calls", "Total"),
               (_baseline_row(guest, name) for name in WORKLOADS))


def _front_end_row(guest: Guest, name: str) -> list[object]:
    steps = WORKLOADS[name][1]
    count = f"'run=grep ^writes {panel.EMULATOR}/counters'"
    row: list[object] = [name]
    for program, step in ("fbctl", "'write={}' sync"), ("kmsctl", "'show={}'"):
        first, *rest = (step.format(f"{name}/{n}") for n in range(steps + 1))
        # Each starts from the same home address and pointer.
        _, before, _, after = guest.run(
            f"cd {panel.DRIVER}; echo t6963c >unbind; echo t6963c >bind; cd /;"
            f" {program} {first} {count} {' '.join(rest)} {count}").split()
        row.append(round((int(after) - int(before)) / steps))
    return row


def _front_ends() -> None:
    with kms.boot(kernels.get("6.12"), _WIRED["write-only"],
                  workloads.files()) as guest:
        _table("Cycles through either front end", ("Update", "fbdev", "KMS"),
               (_front_end_row(guest, name) for name in WORKLOADS))


def _conversion_ns(guest: Guest, before: str, after: str) -> int:
    guest.run(f"fbctl write={before} sync")
    cost = _cost(guest, f"fbctl write={after} sync")
    return cost["busy_ns"] - cost["bus_ns"]


def _format_row(font_width: int, rotation: int) -> list[object]:
    hardware = _clocked(Panel(font_width=font_width, columns=40),
                        f"font_width={font_width},rotate={rotation}")
    width, height = (128, 240) if rotation % 180 else (240, 128)
    sizes = {bpp: (width * bpp + 31) // 32 * 4 for bpp in (32, 16, 1)}
    files = {f"{name}{bpp}": random.Random(name).randbytes(rows * stride)
             for bpp, stride in sizes.items()
             for name, rows in (("a", height), ("b", height), ("row", 1))}
    row: list[object] = [font_width, rotation]
    with panel.boot(kernels.get("6.12"), hardware, files) as guest:
        for bpp, dither in ((1, "none"), (16, "ordered"), (32, "ordered"),
                            (32, "auto")):
            guest.run(f"fbctl depth={bpp}; "
                      f"echo {dither} >{panel.DEVICE}/dither")
            row.append(" ".join(
                _ms(_conversion_ns(guest, f"a{bpp}", f"{after}{bpp}"))
                for after in ("b", "row")))
    return row


def _formats() -> None:
    _table("Converting and planning noise: a full frame, and one row",
           ("Font width", "Rotation", "1 bpp", "16 bpp", "32 bpp", "auto"),
           (_format_row(font_width, rotation) for font_width, rotation in
            ((8, 0), (8, 90), (8, 180), (6, 0), (6, 270))))


def _size_row(width: int, height: int, clock_hz: int) -> list[object]:
    dual = height > 128
    hardware = Panel(
        f"width={width},height={height},ram_size=32768,dual_scan={int(dual)},"
        f"clock={clock_hz}",
        width=width, height=height, columns=80 if width > 256 else 32,
        ram_size=32768 << dual, clock_hz=clock_hz, dual_scan=dual)
    files = {name: random.Random(name).randbytes(4 * width * height)
             for name in "ab"}
    with panel.boot(kernels.get("6.12"), hardware, files) as guest:
        ns = _conversion_ns(guest, "a", "b")
    return [f"{width}x{height}", _ms(ns), f"{ns / width / height:.1f}"]


def _sizes() -> None:
    _table("A full frame, by size", ("Panel", "Convert, plan", "ns a dot"),
           (_size_row(*size) for size in (
               (128, 64, 1966080), (240, 128, 3932160), (640, 128, 5500000),
               (640, 256, 5500000))))


def _full_frame(hardware: Panel) -> Counter[str]:
    files = {f"full frame/{step}": panel.xrgb(workloads.dots("full frame",
                                                             step))
             for step in (0, 1)}
    with panel.boot(kernels.get("6.12"), hardware, files) as guest:
        guest.run(workloads.show("full frame", 0, 0))
        return _cost(guest, workloads.show("full frame", 1, 1))


def _shifter_row(board: str, costs: tuple[int, int, int]) -> list[object]:
    shifted = replace(panel.SHIFTED, gpio_ns=costs)
    parallel, serial, clocked = map(
        _full_frame, (Panel(gpio_ns=costs), shifted, _clocked(shifted)))
    return [board, parallel["writes"], serial["writes"],
            _ms(parallel["bus_ns"]), _ms(serial["bus_ns"]),
            f"{serial['bus_ns'] / parallel['bus_ns']:.2f}",
            _ms(clocked["bus_ns"])]


def _shifter() -> None:
    _table("A full frame on the bus, no clock given",
           ("GPIO", "Cycles", "74HC595", "Time", "74HC595", "Ratio",
            "with clock"),
           (_shifter_row(*board)
            for board in {"emulator": (0, 0, 0), **panel.GPIO_NS}.items()))


def _load_row(guest: Guest, way: str) -> list[object]:
    busy, frames, wall = workloads.flood(guest, 5, way)
    return [way, f"{100 * busy / wall:.1f}", f"{1e9 * frames / wall:.1f}"]


def _load() -> None:
    for board, costs in {"emulator": (0, 0, 0), **panel.GPIO_NS}.items():
        with kms.boot(kernels.get("6.12"), Panel(gpio_ns=costs),
                      workloads.noise_files(), fbcon=True) as guest:
            _table(f"Noise without pause, default settings, {board}'s GPIO",
                   ("Way", "% of a CPU", "Frames a second"),
                   (_load_row(guest, way) for way in
                    (["mmap"] if any(costs) else
                     [*workloads.FLOODS, "reopen"])))
    with kms.boot(kernels.get("6.12"), files=delays.files()) as guest:
        _table("What programs wait", ("Case", "Time"),
               ([name, _ms(measure(guest))]
                for name, measure in delays.CASES.items()))


def _neighbours() -> None:
    for name in "6.12", "6.1":
        with neighbour.boot(kernels.get(name)) as guest:
            results = {way: neighbour.during_flood(guest, way)
                       for way in ("mmap", "kms")}
            results["scrubs"] = neighbour.during_scrubs(guest)
        _table(f"Other work on the same CPU, Linux {name}",
               ("During", "Longest wait", "Presses lost of 100"),
               ([what, _ms(ns), lost] for what, (ns, lost) in results.items()))


_TABLES: dict[str, Callable[[], None]] = {
    "updates": _updates, "baselines": _baselines, "formats": _formats,
    "front-ends": _front_ends, "sizes": _sizes, "shifter": _shifter,
    "load": _load, "neighbours": _neighbours}


def main() -> None:
    print("Means for one update; times are milliseconds of guest time.")
    for name in sys.argv[1:] or _TABLES:
        if name in _SETUPS:
            _updates([name])
        elif name in _TABLES:
            _TABLES[name]()
        else:
            sys.exit(f"no table '{name}'; choose from {[*_TABLES, *_SETUPS]}")


if __name__ == "__main__":
    main()
