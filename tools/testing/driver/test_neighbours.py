# SPDX-License-Identifier: GPL-2.0-only
"""The rest of the machine does not pay for the panel.

Guest time counts instructions, so the times here are counts too.
"""

import pytest

from harness import neighbour
from harness.pictures import BLANK, flipped, noise
from vm import kernels, panel
from vm.panel import EMULATOR, SCRUB_MS

SLOW = pytest.mark.slow


@pytest.mark.parametrize("name, presses", [
    ("6.12", 12), pytest.param("6.12", 100, marks=SLOW),
    pytest.param("6.1", 100, marks=SLOW)])
@pytest.mark.needs_kernel
def test_other_work_does_not_wait_for_a_transfer(name, presses):
    with neighbour.boot(kernels.get(name)) as guest:
        results = {way: neighbour.during_flood(guest, way, presses)
                   for way in ("mmap", "kms")}
        results["scrub"] = neighbour.during_scrubs(guest, presses)
        assert guest.counters()["writes"] > presses // 3 * 3840
    for wait_ns, lost in results.values():
        assert 0 < wait_ns <= 5e6 and not lost, results


@pytest.mark.parametrize("hardware, most_ms", [
    (panel.Panel(), 10), pytest.param(panel.WIRINGS["rd"], 10, marks=SLOW),
    (panel.EXPANDER, 50)],
    ids=["write-only", "rd", "expander"])
@pytest.mark.needs_kernel
def test_a_scrub_lets_drawing_in(hardware, most_ms):
    dot = flipped(BLANK, [7])
    moved = "data_reads" if "rd" in hardware.wiring else "writes"
    with panel.boot(kernels.get("6.12"), hardware,
                    {"dot": panel.xrgb(dot)}) as guest:
        before = guest.counters()[moved]
        start, end, _, during = guest.run(
            f"fbctl 'run=echo 9999 >{SCRUB_MS}' pause=1 time write=dot sync "
            f"time 'run=grep ^{moved} {EMULATOR}/counters'; "
            # A scrub that has begun is finished.
            f"echo 0 >{SCRUB_MS}; sleep 2").split()
        assert int(end) - int(start) <= most_ms * 1e6
        assert 0 < int(during) - before < 3840 / 2
        # Written, there are also the dot, seeks and registers.
        assert 0 <= guest.counters()[moved] - before - 3840 <= (
            40 if moved == "writes" else 0)
        assert guest.glass() == dot
        assert guest.setting("repairs") == "0"


def test_nothing_under_the_consoles_lock_waits_for_a_transfer(main_kernel):
    """Panning, blanking and a change of depth all end within one."""
    slow = panel.Panel("clock=400000", clock_hz=400000)
    files = {"two": panel.xrgb(noise(1) + noise(2))}
    with panel.boot(main_kernel, slow, files) as guest:
        before = guest.counters()["writes"]
        during = guest.run(
            "fbctl pages=2 map copy=two pause=100 pan=128 blank=4 blank=0 "
            "depth=16 "
            f"'run=grep ^writes {EMULATOR}/counters' sync")
        assert 0 < int(during.split()[-1]) - before < 3800

        # Waking repaints the panel. Blanking comes while text is being sent.
        text = f"head -c 2048 two >{panel.DEVICE}/text/glyphs &"
        guest.run(f"echo or >{panel.DEVICE}/text/mode")
        times = [*map(int, guest.run(
            f"fbctl sync pause=2000 'run={text}' pause=20 time blank=4 time "
            f"sync 'run=grep -q 1 {panel.DEVICE}/blank' time blank=0 time "
            "sync time").split())]
        assert times[1] - times[0] < 10e6 > times[3] - times[2]
        assert times[4] - times[3] > 100e6
        assert guest.setting("blank") == "0"

        # A vsync takes a second, and waiting for it must let a pan in.
        start, end = map(int, guest.run(
            f"echo 1 >{panel.DEVICE}/refresh_hz; fbctl vsync "
            "'run=fbctl vsync &' pause=100 time pan=0 time").split())
        assert end - start < 50e6
