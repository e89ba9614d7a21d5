# SPDX-License-Identifier: GPL-2.0-only
"""What typical updates cost the real module, in guest time."""

import sys

from . import kernels, panel, workloads

_COLUMNS = ("Update", "Cycles", "Row spans", "GPIO writes", "Other GPIO",
            "Chip limit", "Bus", "Convert, plan", "CPU", "Draw to glass")
_BYTE_CLOCKS = 16


def _totals(guest: panel.Guest) -> dict[str, int]:
    busy, bus = map(int, guest.run("cd /sys/kernel/debug/t6963c-fb-t6963c; "
                                   "cat busy_ns bus_ns").split())
    return {**guest.counters(), "busy": busy, "bus": bus}


def _measure(guest: panel.Guest, clock_hz: int, name: str) -> list[str]:
    """Return the means over the workload's steps, in _COLUMNS' order."""
    steps = workloads.WORKLOADS[name][1]
    guest.run(f"fbctl 'write={name}/0' sync")
    before, glass = _totals(guest), guest.glass()
    spans = elapsed = 0
    for step in range(1, steps + 1):
        start, end = map(int, guest.run(
            f"fbctl time 'write={name}/{step}' sync time").split())
        elapsed += end - start
        last, glass = glass, guest.glass()
        spans += workloads.span_cycles(last, glass)
    cost = {key: value - before[key] for key, value in _totals(guest).items()}
    counts = cost["writes"], spans, cost["gpio_writes"], cost["gpio_others"]
    times = (cost["writes"] * _BYTE_CLOCKS * 1e9 / clock_hz, cost["bus"],
             cost["busy"] - cost["bus"], cost["busy"], elapsed)
    return [name, *(f"{count / steps:.0f}" for count in counts),
            *(f"{ns / steps / 1e6:.2f}" for ns in times)]


def _print_row(cells: list[str]) -> None:
    padded = (cell.rjust(max(len(title), 10))
              for cell, title in zip(cells, _COLUMNS))
    print("|", " | ".join(padded), "|", flush=True)


def main() -> None:
    files = {f"{name}/{step}": draw(step).convert("RGB").tobytes("raw", "BGRX")
             for name, (draw, steps) in workloads.WORKLOADS.items()
             for step in range(steps + 1)}
    cycles = workloads.WHOLE_FRAME_CYCLES
    print("Means for one update; times are milliseconds of guest time.\n"
          "Row spans: the cycles of one run for each changed row.\n"
          f"The whole frame, row by row, always takes {cycles} cycles and "
          f"{cycles * workloads.GPIO_CALLS_PER_CYCLE} GPIO calls.")
    for wiring in sys.argv[1:] or panel.WIRINGS:
        hardware = panel.WIRINGS[wiring]
        with panel.boot(kernels.get("6.12"), hardware, files) as guest:
            guest.run("echo ordered >/sys/bus/platform/devices/t6963c/dither")
            print(f"\n{wiring}")
            _print_row(list(_COLUMNS))
            for name in workloads.WORKLOADS:
                _print_row(_measure(guest, hardware.clock_hz, name))


if __name__ == "__main__":
    main()
