# SPDX-License-Identifier: GPL-2.0-only
"""What updates cost the bus and the CPU, in counts and in guest time."""

from dataclasses import replace

import pytest

from harness import workloads
from harness.pictures import BLANK, inverse, noise
from harness.workloads import CLOCK_HZ, WORKLOADS
from vm import kernels, panel
from vm.panel import DEVICE, Panel

CLOCKED = Panel(f"clock={CLOCK_HZ}", clock_hz=CLOCK_HZ)


@pytest.fixture
def bench_kernel():
    """Costs follow the machine, so these are the benchmark's."""
    return kernels.get("6.12")


@pytest.mark.needs_kernel
def test_every_plan_is_near_the_least_time(bench_kernel):
    with panel.boot(bench_kernel, CLOCKED, workloads.files()) as guest:
        for name, (_, steps) in WORKLOADS.items():
            guest.run(workloads.show(name, 0, 0))
            cost = guest.cost(workloads.show(name, 1, steps))
            assert (workloads.clocks(cost)
                    <= 1.02 * workloads.least_clocks(name)), name
            assert guest.glass() == workloads.dots(name, steps)


@pytest.mark.parametrize("board, most_seeks", [
    pytest.param(None, 150, marks=pytest.mark.slow), ("Pi 5", 110)])
@pytest.mark.needs_kernel
def test_with_rd_only_a_seek_turns_the_bus_round(bench_kernel, board,
                                                 most_seeks):
    hardware = replace(panel.WIRINGS["rd"],
                       gpio_ns=panel.GPIO_NS.get(board, (0, 0, 0)))
    files = {f"chart/{step}": panel.xrgb(workloads.dots("chart", step))
             for step in (0, 1)}
    with panel.boot(bench_kernel, hardware, files) as guest:
        guest.run(workloads.show("chart", 0, 0))
        cost = guest.cost(workloads.show("chart", 1, 1))
        assert cost["writes"] - cost["unchecked_writes"] == cost["command.24"]
        assert 0 < cost["command.24"] <= most_seeks
        assert guest.glass() == workloads.dots("chart", 1)


@pytest.mark.needs_kernel
def test_an_expander_takes_three_transfers_a_byte(bench_kernel):
    files = {"noise": panel.xrgb(noise(1))}
    with panel.boot(bench_kernel, panel.EXPANDER, files) as guest:
        cost = guest.cost("fbctl write=noise sync")
        assert guest.glass() == noise(1)
        assert 2 * cost["writes"] < cost["transfers"] <= 3 * cost["writes"]


@pytest.mark.slow
def test_drawing_keeps_to_its_share_of_the_cpu(bench_kernel):
    """Guest time counts instructions, so this is a count too."""
    hardware = Panel(gpio_ns=panel.GPIO_NS["Pi Zero"])
    with panel.boot(bench_kernel, hardware) as guest:
        for percent in 25, 10:
            assert guest.setting("cpu_percent") == str(percent)
            busy, _, wall = workloads.flood(guest, 1)
            assert 0.75 * percent < 100 * busy / wall <= percent
            assert guest.read("last") == inverse(BLANK)
            guest.run(f"echo 10 >{DEVICE}/cpu_percent")


def test_the_clock_can_change_while_the_driver_runs(main_kernel):
    files = {"noise": panel.xrgb(noise(1))}
    confusion = {"while_busy", "auto_mode", "bad_command", "bad_operand",
                 "past_ram"}
    with panel.boot(main_kernel, files=files, excused=confusion) as guest:
        guest.run("fbctl write=noise sync")
        guessed = guest.setting("byte_ns")
        for bad in "399999", "18000001", "-1", "fast":
            guest.run(f"! echo {bad} >{DEVICE}/clock")
        assert guest.setting("clock") == "0"

        for hz, byte_ns in ("3200000", "5263"), ("0", guessed):
            # What too fast a clock has damaged, the next one repairs.
            guest.run(f"cd {DEVICE}; echo 18000000 >clock; echo {hz} >clock")
            assert guest.setting("clock") == hz
            assert guest.setting("byte_ns") == byte_ns
            assert int(guest.setting("shortest_gap_ns")) >= int(byte_ns)
            assert guest.glass() == noise(1)
