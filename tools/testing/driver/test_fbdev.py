# SPDX-License-Identifier: GPL-2.0-only
"""What any program may expect of a framebuffer device."""

import pytest

from harness.pictures import noise, pixels
from vm import panel

FRONT, BACK = noise("front"), noise("back")
SIZE = 240 * 128 * 4


@pytest.mark.every_kernel
def test_the_interface_at_each_depth(kernel):
    """fbabi checks what the subtests of IGT's fbdev test do."""
    files = {str(bpp): pixels(FRONT + BACK, bpp) for bpp in (32, 16, 1)}
    files["one"] = pixels(FRONT, 32)
    with panel.boot(kernel, files=files) as guest:
        for bpp in 16, 1, 32:
            guest.run(f"fbctl depth={bpp}")
            assert guest.run("fbabi").split() == [
                "geometry", "panning", "transfers", "end", "faults"]

            # As psplash does it, which never looks whether it got its pages
            look = f"sync 'run=cat {panel.EMULATOR}/glass >>seen'"
            guest.run(f"rm -f seen; fbctl pan=0 pages=2 map copy={bpp} {look} "
                      f"pan=128 {look} pan=0 {look} pan=128 sync")
            assert guest.read("seen") == FRONT + BACK + FRONT

            # The last close keeps the picture, and leaves one page.
            guest.run("fbctl sync; ! fbctl pan=128")
            assert guest.glass() == BACK
            assert guest.run("wc -c </dev/fb0") == f"{SIZE}\n"

        guest.run("fbctl pages=3 pan=128")

        # SDL 1.2 asks too late, and has to be told that it got one page.
        assert "FBIOPAN_DISPLAY: Invalid argument" in guest.run(
            "! fbctl map pages=2 pan=128")
        guest.run("fbctl write=one sync")
        assert guest.glass() == FRONT
        guest.run("fbctl pages=2 map copy=32 pan=128 "
                  f"'run=echo t6963c >{panel.DRIVER}/unbind'; rmmod t6963c-fb")


def test_vertical_sync_comes_at_refresh_hz(main_kernel):
    with panel.boot(main_kernel) as guest:
        for hz in 2, 25:
            guest.run(f"echo {hz} >{panel.DEVICE}/refresh_hz")
            start, end = map(int, guest.run(
                "fbctl vsync time" + " pause=10 vsync" * 10 + " time").split())
            assert (end - start) / 1e9 == pytest.approx(10 / hz, rel=0.1)

        # Each of several programs gets every one.
        times = sorted(map(int, guest.run(
            "for i in 1 2 3 4; do fbctl vsync time" + " vsync" * 25
            + " time & done; wait").split()))
        assert (times[-1] - times[0]) / 1e9 == pytest.approx(1, rel=0.1)


@pytest.mark.every_kernel
def test_a_programs_mode_leaves_nothing_behind(kernel):
    attributes = "cd /sys/class/graphics/fb0; cat modes virtual_size"
    with panel.boot(kernel, fbcon=True) as guest:
        before = guest.run(attributes)
        guest.run("fbctl timings=1 timings=2 timings=3 pages=2 pan=128; "
                  "chvt 2; chvt 1")
        assert guest.run(attributes) == before
        assert guest.run("wc -c </dev/fb0") == f"{SIZE}\n"
