# SPDX-License-Identifier: GPL-2.0-only
"""Pictures reach the glass, at the expected cost, in every wiring."""

import pytest

from harness import panel
from pictures import BLANK, flipped, inverse, noise

SETTLE = "sleep 0.5"
WAYS = {
    "write": "fbctl write={} sync",
    "mmap": "fbctl map copy={} sync",
    "write-and-exit": f"fbctl write={{}}; {SETTLE}",
    "mmap-and-exit": f"fbctl map copy={{}}; {SETTLE}",
    "close-after-mmap": f"fbctl map close copy={{}}; {SETTLE}",
}
BASE = noise("base")
# Each change to BASE, and its write cycles
CHANGES = {
    "nothing": (BASE, 0),
    "dot": (flipped(BASE, [5000]), 4),
    "byte": (flipped(BASE, range(8000, 8008)), 5),
    "line": (flipped(BASE, range(100, len(BASE), 240)), 512),
    "all": (inverse(BASE), 3845),
}
PICTURES = {"base": BASE, **{way: noise(way) for way in WAYS},
            **{name: dots for name, (dots, _) in CHANGES.items()}}
FILES = {name: panel.xrgb(dots) for name, dots in PICTURES.items()}


@pytest.mark.parametrize("wiring", panel.WIRINGS)
def test_pictures_reach_the_glass(kernel, wiring):
    """One boot serves all the checks, as a boot costs more than they do."""
    with panel.boot(kernel, panel.WIRINGS[wiring], FILES) as guest:
        assert guest.glass() == BLANK
        assert guest.counters()["display"]
        assert guest.counters()["unwritten_shown"] == 0

        for way, command in WAYS.items():
            guest.run(command.format(way))
            assert guest.glass() == PICTURES[way], way

        for name, (dots, cycles) in CHANGES.items():
            # Written twice, so that the pointer ends up past the picture.
            guest.run("fbctl write=all sync write=base sync")
            cost = guest.cost(f"fbctl map copy={name} sync")
            assert (name, cost["writes"]) == (name, cycles)
            assert guest.glass() == dots, name

        counters = guest.counters()
        assert bool(counters["status_reads"]) == (wiring != "write-only")
        if wiring == "check-all":
            assert counters["unchecked_writes"] == 0

        guest.run("rmmod t6963c-fb")
        assert guest.glass() == BLANK


def test_a_mapping_outlives_the_device(kernel):
    driver = "/sys/bus/platform/drivers/t6963c-fb"
    with panel.boot(kernel, files=FILES) as guest:
        guest.run(f"fbctl map copy=base 'run=echo t6963c >{driver}/unbind' "
                  f"copy=all 'run={SETTLE}'")
        assert guest.glass() == BLANK
        guest.run(f"echo t6963c >{driver}/bind; fbctl write=base sync")
        assert guest.glass() == BASE


def test_scrolling_moves_the_home_address(kernel):
    step, steps = 8 * 240, 40
    roll = noise("roll", len(BLANK) + steps * step)
    frames = [roll[i * step:][:len(BLANK)] for i in range(steps + 1)]
    files = {str(i): panel.xrgb(dots) for i, dots in enumerate(frames)}
    with panel.boot(kernel, files=files) as guest:
        assert guest.cost("fbctl write=0 sync")["gpio_writes"] <= 23500
        cost = guest.cost(f"for i in $(seq {steps}); do fbctl write=$i sync; "
                          "done")
        assert cost["writes"] / steps <= 600
        assert guest.glass() == frames[-1]
        cycles = guest.run("cat /sys/kernel/debug/t6963c-fb-t6963c/cycles")
        assert int(cycles) == guest.counters()["writes"]
