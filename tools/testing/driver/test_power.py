# SPDX-License-Identifier: GPL-2.0-only
"""Blanking, the backlight, the supply, suspend and shutdown."""

import re
from dataclasses import replace

import pytest

from harness import kms
from harness.driver import level
from harness.pictures import BLANK, noise
from vm import kernels, overlay, panel
from vm.machine import Machine

FILES = {"one": panel.xrgb(noise(1)), "two": panel.xrgb(noise(2))}
SUPPLY = """/dts-v1/; /plugin/;
&{/} { supply: lcd-supply {
    compatible = "regulator-fixed"; regulator-name = "lcd";
    gpio = <&gpio 19 0>; enable-active-high;
}; };
&{/t6963c} { power-supply = <&supply>; };"""


def test_a_blanked_panel_uses_no_bus_and_is_whole_on_waking(kernel):
    with panel.boot(kernel, files=FILES) as guest:
        guest.run("fbctl write=one sync blank=4")
        cost = guest.cost(f"echo 100 >{panel.SCRUB_MS}; fbctl write=two sync; "
                          f"echo or >{panel.DEVICE}/text/mode; sleep 1; "
                          f"echo 0 >{panel.SCRUB_MS}")
        assert cost["gpio_writes"] == cost["gpio_others"] == 0
        assert guest.glass() == BLANK
        guest.inject("power-loss 1")
        guest.run("fbctl blank=0 sync")
        assert guest.glass() == noise(2)


def test_backlight_and_supply_follow_the_display(kernel):
    if kernel.name == "6.1-armv6":
        pytest.skip("Debian builds this kernel without gpio-backlight")
    with panel.boot(kernel, panel.Panel("backlight=18"), extra=[SUPPLY],
                    modules=["gpio_backlight", "fixed"]) as guest:
        for command, levels in (("sleep 1", "hi hi"),
                                ("fbctl blank=4", "lo hi"),
                                ("fbctl blank=0", "hi hi"),
                                ("rmmod t6963c-fb", "lo lo")):
            guest.run(command)
            assert [level(guest, "t6963c-backlight"),
                    level(guest, "lcd-supply")] == levels.split(), command
            # A high line would feed the module.
            assert bool(guest.counters()["driven_high"]) == ("hi" in levels)


@pytest.mark.every_kernel
def test_other_framebuffers_leave_the_backlight_alone(kernel):
    if kernel.name == "6.1-armv6":
        pytest.skip("Debian builds this kernel without gpio-backlight")
    look = "'run=grep t6963c-backlight /sys/kernel/debug/gpio'"
    with kms.boot(kernel, panel.Panel("backlight=18"), FILES,
                  ["gpio_backlight"]) as guest:
        levels = guest.run(
            f"kmsctl show=one 'run=fbctl blank=0 blank=4' {look} "
            f"dpms=3 'run=fbctl blank=0' {look} dpms=0 {look}")
        assert re.findall(r"out (\w+)", levels) == ["hi", "lo", "hi"]


@pytest.mark.needs_kernel
def test_the_dimmed_backlight_follows_the_display(tmp_path):
    """On the Pi's own GPIO block, as the overlay selects a pin's function."""
    kernel = kernels.get("6.12")
    overlay.apply(kernel.dtb, tmp_path / "pi.dtb", "backlight_pwm")
    with Machine(kernel, tmp_path / "pi.dtb",
                 modules=["pwm-bcm2835", "pwm_bl"]) as guest:
        for command, lit in (("modprobe t6963c-fb; sleep 1", True),
                             ("fbctl blank=4", False), ("fbctl blank=0", True),
                             ("rmmod t6963c-fb", False)):
            guest.run(command)
            line = guest.run("grep backlight /sys/kernel/debug/pwm")
            assert ("duty: 0 ns" not in line) == lit, line


def test_the_picture_is_sent_again_after_suspend(main_kernel):
    with panel.boot(main_kernel, files=FILES, extra=[SUPPLY],
                    modules=["fixed"]) as guest:
        guest.run("sleep 1; fbctl write=one sync")
        guest.inject("power-loss 1")
        guest.suspend()
        assert guest.glass() == noise(1)
        assert level(guest, "lcd-supply") == "hi"


@pytest.mark.parametrize("wiring", ["write-only", "rd"])
def test_shutdown_in_mid_transfer_leaves_the_panel_off(main_kernel, wiring):
    count = f"read name writes <{panel.EMULATOR}/counters"
    slow = replace(panel.WIRINGS[wiring], gpio_ns=(5000, 0, 0))
    with panel.machine(main_kernel, slow, files=FILES) as guest:
        guest.run("modprobe t6963c-fb scrub_ms=0")
        log = guest.halt(
            f"{count}; before=$writes; exec 3>/dev/fb0; cat one >&3; "
            f"while {count}; [ $writes = $before ]; do sleep 0.002; done; "
            "echo sent $((writes - before))")
    # The picture takes over 3800 writes, and over 150 ms.
    assert int(re.search(r"sent (\d+)", log)[1]) < 1000
    assert "left with the display off and the bus idle" in log


def test_keep_picture_leaves_the_last_drawing_on(main_kernel):
    with panel.machine(main_kernel, panel.Panel("keep_picture"),
                       files=FILES) as guest:
        before = guest.run("modprobe t6963c-fb; grep ^writes "
                           f"{panel.EMULATOR}/counters").split()[1]
        # Neither a close nor the timer sends this.
        log = guest.halt(f"echo 1 >{panel.DEVICE}/refresh_hz; "
                         "exec 3>/dev/fb0; cat one >&3")
    after = re.search(r"display on and the bus idle, after (\d+) writes", log)
    assert int(after[1]) - int(before) > 3800
