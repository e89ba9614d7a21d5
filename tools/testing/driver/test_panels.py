# SPDX-License-Identifier: GPL-2.0-only
"""Other sizes, straps and wirings."""

import re
from dataclasses import replace

import pytest

from harness import userland
from harness.pictures import inverse, noise
from vm import overlay, panel
from vm.panel import SHIFTED, TIED_LOW, UNCONNECTED, Panel

VIDEO_GID = "44"
PI_1_WIRING = {"d0": 9, "d1": 10, "d6": 11, "d7": 17,
               "cd": 4, "wr": 7, "ce": 8}


def with_rc(params, wiring={}, **sizes):
    """Return a panel whose /RESET has the RC, and no GPIO."""
    return Panel(params, {**wiring, "reset": UNCONNECTED}, reset_circuit="rc",
                 **sizes)


# The overlay lines in the manual of version 1.2, with the hardware for each
RELEASED = [
    with_rc(""), Panel(reset_circuit="pull-up"), Panel(reset_circuit="wire"),
    Panel(reset_circuit="buffer"),
    with_rc("no_reset"), with_rc("console=off"), with_rc("console=on"),
    with_rc("drm"), with_rc("dither=auto,threshold=128"),
    with_rc("d0=13,d1=17,no_reset", {"d0": 13, "d1": 17}),
    with_rc("ram_size=32768", ram_size=32768),
    with_rc("height=64,ram_size=32768", height=64, ram_size=32768),
    with_rc("width=160,ram_size=32768", width=160, ram_size=32768),
    with_rc("width=128,height=64,ram_size=32768", width=128, height=64,
            ram_size=32768),
    with_rc("ser=22,srclk=23,rclk=24,no_ce,no_reset",
            {**SHIFTED.wiring, "ce": TIED_LOW}),
    replace(panel.ORABIG, columns=40, reset_circuit="rc"),
    Panel("rd=4,dir=13,invert_reset", {"rd": 4, "dir": 13},
          reset_circuit="transistor"),
    with_rc("width=240,height=64,font_width=6,rd=4,dir=13,backlight=18",
            {"rd": 4, "dir": 13}, height=64, font_width=6, columns=40),
]
PANELS = [
    Panel("width=128,height=64,no_wr,no_reset",
          {"wr": TIED_LOW, "reset": UNCONNECTED},
          width=128, height=64, ram_size=4096, clock_hz=1966080),
    Panel("width=160,font_width=7,no_ce,ram_size=32768", {"ce": TIED_LOW},
          width=160, font_width=7, ram_size=32768),
    Panel("height=64,font_width=6,fs=12,md2=19,halt=7",
          {"fs": 12, "md2": 19, "halt": 7}, height=64, clock_hz=2457600),
    Panel("dual_scan,inverted,rd=4", {"rd": 4},
          dual_scan=True, clock_hz=1966080),
    Panel("width=128,height=64,font_width=5,rd=4", {"rd": 4}, width=128,
          height=64, font_width=5, clock_hz=1966080, can_sleep=True),
]
# Where pixel (x, y) lands on a 240x128 panel that is mounted at an angle
ROTATIONS = {90: lambda x, y: (239 - y, x),
             180: lambda x, y: (239 - x, 127 - y),
             270: lambda x, y: (y, 127 - x)}


def pixels(node, hardware):
    return noise(node, hardware.width * hardware.height)


def files(panels):
    return {node: panel.xrgb(pixels(node, hardware))
            for node, hardware in panels.items()}


def expected_dots(node, hardware):
    dots = pixels(node, hardware)
    if "inverted" in hardware.params:
        return inverse(dots)
    if not hardware.params.startswith("rotate="):
        return dots

    angle = int(hardware.params.removeprefix("rotate="))
    across = 128 if angle % 180 else 240
    rotated = bytearray(len(dots))
    for index, dot in enumerate(dots):
        x, y = ROTATIONS[angle](index % across, index // across)
        rotated[240 * y + x] = dot
    return rotated


def check_pictures(guest, panels):
    """Draw on all panels at once, each with noise of its own."""
    guest.run("".join(
        f"FRAMEBUFFER=/dev/$(ls {panel.DRIVER}/{node}/graphics) "
        f"fbctl write={node} sync & " for node in panels) + "wait")
    for node, hardware in panels.items():
        one = panel.Guest(guest, node)
        assert one.glass() == expected_dots(node, hardware), hardware.params
        assert not one.violations(), hardware.params


def check_in_one_guest(kernel, first, *others):
    panels = {f"panel{n}": hardware for n, hardware in enumerate(others)}
    extra = [source for node, hardware in panels.items()
             for source in hardware.beside(node)]
    panels["t6963c"] = first
    with panel.boot(kernel, first, files(panels), extra=extra,
                    modules=["gpio_backlight"]) as guest:
        check_pictures(guest, panels)


def test_other_sizes_wirings_and_rotations(main_kernel):
    pi_1, = overlay.manual_lines("The 26-pin Pi 1")
    check_in_one_guest(
        main_kernel, with_rc(pi_1, PI_1_WIRING), *PANELS,
        *(Panel(f"rotate={angle}") for angle in ROTATIONS))


def test_every_line_of_the_last_manual_lights_its_panel(main_kernel):
    check_in_one_guest(main_kernel, *RELEASED)


@pytest.mark.needs_kernel
def test_two_lines_give_two_panels_with_links_and_backlights():
    first, second = overlay.manual_lines("Two panels")
    panels = {"t6963c": Panel(first), "second": with_rc(
        f"{second},invert_backlight", {"ser": 9, "srclk": 10, "rclk": 11,
                                       "cd": 19, "wr": 4, "ce": TIED_LOW})}

    def backlights():
        """Return the levels of their GPIOs, the first panel's first."""
        return [level for _, level in sorted(re.findall(
            r"t6963c-(backlight\S*) *\) out (\w+)",
            guest.run("cat /sys/kernel/debug/gpio")))]

    with userland.boot(params=first, files=files(panels),
                       extra=panels["second"].beside("second"),
                       modules=["gpio_backlight"]) as guest:
        userland.start_udev(guest)
        guest.run(userland.PANEL_COMES)
        userland.settle(guest)
        for node in panels:
            assert guest.run(f"readlink /dev/fb-{node}") == guest.run(
                f"ls {panel.DRIVER}/{node}/graphics")
        check_pictures(guest, panels)

        assert guest.run(
            "cd /sys/class/backlight; stat -c %g t6963c-backlight/bl_power "
            "t6963c-backlights:second/brightness").split() == [VIDEO_GID] * 2
        assert backlights() == ["hi", "lo"]
        guest.run("FRAMEBUFFER=/dev/fb-second fbctl blank=4 sync")
        assert backlights() == ["hi", "hi"]
        assert guest.glass() == pixels("t6963c", panels["t6963c"])
