# SPDX-License-Identifier: GPL-2.0-only
"""Pictures reach the panel, at the expected cost, in every wiring."""

import re

import pytest

from harness.pictures import BLANK, flipped, inverse, noise
from vm import kernels, panel
from vm.panel import COUNTERS, SCRUB_MS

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
def test_pictures_reach_the_panel(kernel, wiring):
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
            assert bool(cost["gpio_writes"]) == bool(cycles)
            assert guest.glass() == dots, name

        counters = guest.counters()
        assert bool(counters["status_reads"]) == (wiring != "write-only")
        if wiring == "check-all":
            assert counters["unchecked_writes"] == 0

        guest.run("rmmod t6963c-fb")
        assert guest.glass() == BLANK


@pytest.mark.parametrize("ram_size, mean", [
    (8192, 600), pytest.param(32768, 300, marks=pytest.mark.slow)])
def test_scrolling_moves_the_home_address(main_kernel, ram_size, mean):
    hardware = panel.Panel(f"ram_size={ram_size}", ram_size=ram_size)
    step, steps = 8 * 240, 40
    roll = noise("roll", len(BLANK) + steps * step)
    frames = [roll[i * step:][:len(BLANK)] for i in range(steps + 1)]
    files = {str(i): panel.xrgb(dots) for i, dots in enumerate(frames)}
    with panel.boot(main_kernel, hardware, files) as guest:
        assert guest.cost("fbctl write=0 sync")["gpio_writes"] <= 23500
        cost = guest.cost(f"for i in $(seq {steps}); do fbctl write=$i sync; "
                          "done")
        assert cost["writes"] / steps <= mean
        assert guest.glass() == frames[-1]
        cycles = guest.run(f"cat {COUNTERS}/cycles")
        assert int(cycles) == guest.counters()["writes"]


def test_refresh_hz_limits_the_updates(main_kernel):
    with panel.boot(main_kernel, files=FILES) as guest:
        # On a slow kernel, cpu_percent would be the tighter limit.
        guest.run(f"cd {panel.DEVICE}; echo 2 >refresh_hz; "
                  "echo 100 >cpu_percent")
        # A new picture ten times a second, for three seconds. The last close
        # is outside the limit, so count before it.
        count = f"'run=cat {COUNTERS}/frames'"
        before, after = map(int, guest.run(
            f"fbctl {count}" + " write=base pause=100 write=mmap pause=100 "
            "write=all pause=100 write=dot pause=100" * 8 + f" {count}"
        ).split())
        assert 5 <= after - before <= 7


def test_a_page_fault_does_not_wait_for_a_transfer(main_kernel):
    """The second drawing ends while the first is still being sent."""
    slow = panel.Panel("clock=400000", clock_hz=400000)
    with panel.boot(main_kernel, slow, FILES) as guest:
        before = guest.counters()["writes"]
        during = guest.run("fbctl map copy=base pause=100 copy=all "
                           f"'run=grep ^writes {panel.EMULATOR}/counters' "
                           "sync")
        assert 0 < int(during.split()[1]) - before < 3800
        assert guest.glass() == PICTURES["all"]


@pytest.mark.needs_kernel
def test_an_idle_panel_wakes_nobody():
    """Needs the tracing of a full kernel."""
    trace = ("echo >trace; echo 1 >events/workqueue/enable; sleep 60; "
             "echo 0 >events/workqueue/enable; grep -c t6963c trace || true")
    with panel.boot(kernels.get("6.12"), files=FILES) as guest:
        guest.run("mount -t tracefs tracefs /tmp; fbctl map copy=base sync; "
                  "sleep 1")
        assert guest.run(f"cd /tmp; {trace}") == "0\n"
        assert guest.run(f"echo 20000 >{SCRUB_MS}; cd /tmp; {trace}") != "0\n"


@pytest.mark.needs_kernel
def test_buffers_beyond_the_framebuffer_are_small():
    """Adds up what probe allocates for the driver itself, and keeps."""
    with panel.boot(kernels.get("6.12")) as guest:
        trace = guest.run(
            f"echo t6963c >{panel.DRIVER}/unbind; mount -t tracefs x /tmp; "
            "cd /tmp; echo 'bytes_req > 512' >events/kmem/kmalloc/filter; "
            "echo 1 >events/kmem/kmalloc/enable; "
            f"echo t6963c >{panel.DRIVER}/bind; echo 0 >tracing_on; cat trace")
        areas = guest.run("cat /proc/vmallocinfo")
    sizes = re.findall(r"call_site=(?:t6963c|devm_|framebuffer_|fb_)\S* .*"
                       r"bytes_alloc=(\d+)", trace)
    pages = re.findall(r"t6963c_(?:panel|source)_.* pages=(\d+)", areas)
    assert sizes and pages
    # Beside the copy of the picture in colour, which any dither can start from
    colours = 256 * 128 * 4
    assert (3 * 3840 < sum(map(int, sizes)) + 4096 * sum(map(int, pages))
            - colours < 96 * 1024)
