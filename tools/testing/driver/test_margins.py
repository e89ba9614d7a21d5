# SPDX-License-Identifier: GPL-2.0-only
"""The panel lights although it is not as the driver guesses."""

import pytest

from harness.driver import check_oscillators
from harness.pictures import noise
from vm import panel
from vm.panel import Panel

LIKELY_HZ = (2000000, 2460000, 3000000, 3580000, 3930000, 4900000, 8000000)


@pytest.mark.parametrize("wiring", [
    "write-only", "rd", pytest.param("check-all", marks=pytest.mark.slow)])
def test_the_plain_line_suits_every_likely_oscillator(main_kernel, wiring):
    byte_times = check_oscillators(main_kernel, panel.WIRINGS[wiring],
                                   LIKELY_HZ)
    if wiring == "rd":
        assert all(byte_ns >= 1.05 * 16e9 / hz
                   for byte_ns, hz in zip(byte_times, LIKELY_HZ))
        assert byte_times[-1] < byte_times[0] or main_kernel.name == "debug"
    else:
        assert set(byte_times) == {0 if wiring == "check-all" else 8567}


@pytest.mark.parametrize("width", [
    pytest.param(240, marks=pytest.mark.slow), 128])
def test_small_panels_may_be_far_below_60_hz(main_kernel, width):
    hardware = Panel(f"width={width},height=64", width=width, height=64)
    check_oscillators(main_kernel, hardware, [1081344, 1966080])


def test_a_chip_that_is_slower_than_its_clock_is_found_out(main_kernel):
    slow = Panel("rd=4,dir=13,clock=3932160", {"rd": 4, "dir": 13},
                 clock_hz=1000000)
    files = {"noise": panel.xrgb(noise(1))}
    with panel.boot(main_kernel, slow, files) as guest:
        assert int(guest.setting("byte_ns")) >= 16800
        # So slow a guest never sees the chip busy.
        assert ("is clock-frequency too high?" in guest.dmesg()
                or main_kernel.name == "debug")
        guest.run("fbctl write=noise sync")
        assert guest.glass() == noise(1)


def test_outputs_may_read_as_low_also_after_resume(main_kernel):
    hardware = Panel(outputs_read_low=True).resized(64, 16)
    dots = noise(1, 64 * 16)
    files = {"noise": panel.xrgb(dots)}
    with panel.boot(main_kernel, hardware, files) as guest:
        guest.run("fbctl write=noise sync")
        for _ in range(2):
            assert (guest.glass(), guest.setting("errors")) == (dots, "0")
            guest.suspend()


def test_control_lines_may_be_inverted(main_kernel):
    lines = "cd", "wr", "ce", "reset"
    hardware = Panel(",".join(f"invert_{line}" for line in lines))
    files = {"noise": panel.xrgb(noise(1))}
    with panel.boot(main_kernel, hardware, files, load=None) as guest:
        for line in lines:
            guest.inject(f"invert {line}")
        guest.run("modprobe t6963c-fb; fbctl write=noise sync")
        assert guest.glass() == noise(1)
