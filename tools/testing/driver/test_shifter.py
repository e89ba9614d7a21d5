# SPDX-License-Identifier: GPL-2.0-only
"""With a 74HC595 on the data lines, all works as in the parallel wiring."""

from dataclasses import replace

import pytest

from harness import kms, workloads
from harness.driver import CONFUSION, check_oscillators
from harness.pictures import noise
from vm import kernels, panel
from vm.panel import SCRUB_MS, SHIFTED, TIED_LOW, UNCONNECTED

# As in the manual
FIVE_PINS = panel.Panel(
    f"{SHIFTED.params},no_ce,no_reset",
    {**SHIFTED.wiring, "ce": TIED_LOW, "reset": UNCONNECTED})


def test_both_front_ends_draw_and_stray_clocks_heal(main_kernel):
    hardware = replace(SHIFTED, params=f"{SHIFTED.params},lsb_first",
                       lsb_first=True).resized(96, 32)
    dots = {name: noise(name, 96 * 32) for name in ("fbdev", "kms")}
    files = {name: panel.xrgb(dots[name]) for name in dots}
    period = 5000 if main_kernel.name == "debug" else 500
    with kms.boot(main_kernel, hardware, files, excused=CONFUSION) as guest:
        guest.run(f"fbctl write=fbdev sync; kmsctl show=kms {kms.LOOK}")
        assert kms.seen(guest) == [dots["kms"]]
        guest.run("fbctl sync")
        assert guest.glass() == dots["fbdev"]
        assert guest.violations() == {}

        guest.run(f"head -c {len(files['kms'])} /dev/zero >black; "
                  f"fbctl write=black sync; echo {period} >{SCRUB_MS}; "
                  f"heal 1 8 {period} 96 lose-clock extra-clock fail-call "
                  "power-loss")
        assert guest.counters()["faults"] == 8


@pytest.mark.slow
@pytest.mark.parametrize("hardware", [FIVE_PINS, panel.ORABIG],
                         ids=["wr", "ce"])
def test_either_strobe_suits_the_slowest_and_fastest_chip(kernel, hardware):
    check_oscillators(kernel, hardware, [2000000, 8000000])


@pytest.mark.slow
def test_lines_that_sleep_can_shift(main_kernel):
    hardware = replace(SHIFTED, can_sleep=True).resized(32, 8)
    dots = noise(1, 32 * 8)
    files = {"dots": panel.xrgb(dots)}
    with panel.boot(main_kernel, hardware, files) as guest:
        guest.run("fbctl write=dots sync")
        assert guest.glass() == dots


@pytest.mark.slow
def test_drawing_keeps_to_its_share_of_the_cpu():
    hardware = replace(SHIFTED, gpio_ns=panel.GPIO_NS["Pi 5"])
    with panel.boot(kernels.get("6.12"), hardware) as guest:
        cpu, frames, wall = workloads.flood(guest, 4)
        assert frames >= 4 and cpu <= 0.25 * wall
