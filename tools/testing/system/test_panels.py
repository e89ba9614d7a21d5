# SPDX-License-Identifier: GPL-2.0-only
"""Other sizes, straps and wirings."""

import pytest

from harness import panel
from harness.panel import TIED_LOW, UNCONNECTED, Panel
from pictures import inverse, noise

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
]


@pytest.mark.parametrize("hardware", PANELS, ids=lambda case: case.params)
def test_picture_is_exact(main_kernel, hardware):
    dots = noise(1, hardware.width * hardware.height)
    files = {"noise": panel.xrgb(dots)}
    with panel.boot(main_kernel, hardware, files) as guest:
        guest.run("fbctl write=noise sync")
        inverted = "inverted" in hardware.params
        assert guest.glass() == (inverse(dots) if inverted else dots)


def test_glass_turned_left_has_its_right_edge_at_the_top(main_kernel):
    top_row = b"\1" * 128
    files = {"row": panel.xrgb(top_row)}
    with panel.boot(main_kernel, Panel("rotate=90"), files) as guest:
        guest.run("fbctl write=row sync")
        assert guest.glass() == (bytes(239) + b"\1") * 128


def test_a_slow_chip_fails_the_proof_and_gets_every_byte_checked(main_kernel):
    slow = Panel("rd=4,dir=13", {"rd": 4, "dir": 13}, clock_hz=1966080)
    files = {"noise": panel.xrgb(noise(1))}
    # The proof itself loses bytes, which is how it finds out.
    with panel.boot(main_kernel, slow, files, excused={"while_busy"}) as guest:
        before = guest.violations()
        # A slow guest may have stretched the proof until it passed.
        assert bool(before) == ("status before every byte" in guest.dmesg())
        guest.run("fbctl write=noise sync")
        assert guest.glass() == noise(1)
        assert guest.violations() == before
