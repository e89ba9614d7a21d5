# SPDX-License-Identifier: GPL-2.0-only
"""Blanking, the backlight and suspend."""

from harness import panel
from pictures import BLANK, noise

FILES = {"one": panel.xrgb(noise(1)), "two": panel.xrgb(noise(2))}


def test_blanking_keeps_what_was_drawn_meanwhile(kernel):
    with panel.boot(kernel, files=FILES) as guest:
        guest.run("fbctl write=one sync blank=4 write=two sync")
        assert guest.glass() == BLANK
        guest.run("fbctl blank=0")
        assert guest.glass() == noise(2)


def test_the_backlight_follows_the_display(main_kernel):
    with panel.boot(main_kernel, panel.Panel("backlight=18"),
                    modules=["gpio_backlight"]) as guest:
        for command, level in (("sleep 1", "hi"),
                               ("fbctl blank=4", "lo"),
                               ("fbctl blank=0", "hi"),
                               ("rmmod t6963c-fb", "lo")):
            guest.run(command)
            line = guest.run("grep t6963c-backlight /sys/kernel/debug/gpio")
            assert f"out {level}" in line, command


def test_the_picture_is_sent_again_after_suspend(main_kernel):
    with panel.boot(main_kernel, files=FILES) as guest:
        guest.run("fbctl write=one sync; echo devices >/sys/power/pm_test; "
                  "echo 0 >/sys/module/suspend/parameters/pm_test_delay")
        assert guest.cost("echo freeze >/sys/power/state")["writes"] > 3845
        assert guest.glass() == noise(1)
