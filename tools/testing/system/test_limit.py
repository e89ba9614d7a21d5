# SPDX-License-Identifier: GPL-2.0-only
"""The rate limit holds for every way to draw, and holds up nobody else.

Guest time counts instructions, so the times here are counts too. Tests that
measure a flood need the scheduler statistics of a full kernel.
"""

import pytest

from harness import kms, workloads
from pictures import BLANK, inverse, noise
from vm import kernels, panel
from vm.panel import DEVICE, DRIVER, EMULATOR, Panel

FILES = workloads.noise_files()
# Unlike plain fbctl, this does not wait to open the panel.
TIME = "FRAMEBUFFER=/dev/null fbctl time"
QUICK = ("console+look", "text", "kms+text+console+look+remap")


@pytest.mark.parametrize("floods", [QUICK, pytest.param(
    [ways for ways in workloads.FLOODS if ways not in QUICK],
    marks=pytest.mark.slow)], ids=["some", "the-rest"])
def test_every_way_to_draw_keeps_to_cpu_percent(floods):
    hardware = Panel("width=128,height=32", width=128, height=32)
    with kms.boot(kernels.get("6.12"), hardware, FILES, fbcon=True) as guest:
        guest.run(f"echo 5 >{DEVICE}/cpu_percent")
        for ways in floods:
            guest.run("rm -f last")
            busy, _, wall = workloads.flood(guest, 3, ways)
            assert 0.02 < busy / wall <= 0.05, ways
            if "console" not in ways and ways != "text":
                assert guest.read("last") == b"\1" * 128 * 32, ways


def test_pictures_keep_to_refresh_hz():
    with kms.boot(kernels.get("6.12"), Panel().resized(64, 16), FILES,
                  fbcon=True) as guest:
        guest.run(f"cd {DEVICE}; echo 5 >refresh_hz; echo 100 >cpu_percent")
        for ways in "reopen", "console+look", "mmap+text", "kms+write":
            _, frames, wall = workloads.flood(guest, 2, ways)
            assert 3 * wall / 1e9 < frames <= 5 * wall / 1e9 + 1, ways


def test_hidden_drawing_keeps_to_cpu_percent():
    with kms.boot(kernels.get("6.12"), files=FILES) as guest:
        guest.run(f"cd {DEVICE}; echo 100 >refresh_hz; cd /; mkfifo end; "
                  "kmsctl show=a 'run=cat end' >/dev/null & sleep 1; "
                  f"echo 1 >{DEVICE}/cpu_percent; sleep 5")
        busy, frames, wall = workloads.flood(guest, 1, "write")
        assert 0 < busy / wall <= 0.01 and not frames
        assert guest.setting("source") == "kms"

        guest.run("echo >end; sleep 1")
        assert guest.setting("source") == "framebuffer"
        assert guest.glass() == inverse(BLANK)


def test_fsync_does_not_wait_for_the_limit(main_kernel):
    files = {name: panel.xrgb(noise(name)) for name in "ab"}
    look = f"'run=cat {EMULATOR}/glass >>seen'"
    with panel.boot(main_kernel, files=files) as guest:
        for bad in "0", "101", "half":
            guest.run(f"! echo {bad} >{DEVICE}/cpu_percent")
        times = guest.run(
            f"echo 1 >{DEVICE}/cpu_percent; fbctl time write=a sync time "
            f"write=b pause=1000 {look} time sync time {look}").split()
        first, second = (int(times[i + 1]) - int(times[i]) for i in (0, 2))
        # The wait would take a hundred times as long as the first frame.
        assert second < 2 * first
        assert guest.read("seen") == noise("a") + noise("b")


# What draws one frame, which at 1% takes seconds to pay for, and then waits
WAITERS = {
    "open": ("fbctl write=$picture sync", "fbctl map write=white"),
    "text": ("fbctl write=$picture sync",
             f"sh -c 'echo 1 1 >{DEVICE}/text/cursor'"),
    "flip": ("true", f"kmsctl 'run=echo 25 >{DEVICE}/cpu_percent' show=b "
             f"'run=echo 1 >{DEVICE}/cpu_percent' show=a queue=b await"),
}
# Takes the console lock, the framebuffer's lock and the waiter's mmap lock
LOCKS = "echo 0 >/sys/class/graphics/fb0/state; cat /proc/$!/maps >/dev/null"
ENDINGS = {
    "signal": "kill $!; wait $! || true",
    "setting": f"echo 100 >{DEVICE}/cpu_percent; wait $!",
    "suspend": f"({panel.SUSPEND})",
    "unbind": f"echo t6963c >{DRIVER}/unbind",
}


@pytest.mark.parametrize("waiter", WAITERS)
def test_a_wait_holds_no_lock_and_can_be_ended(kernel, waiter):
    first, second = WAITERS[waiter]
    # Frames are slow under KASAN, but so is the wait.
    scale = 10 if kernel.name == "debug" else 1
    # Debian's ARMv6 kernel cannot suspend.
    endings = {name: ending for name, ending in ENDINGS.items()
               if (name, kernel.name) != ("suspend", "6.1-armv6")}
    with kms.boot(kernel, files=FILES) as guest:
        for picture, (name, ending) in zip("abab", endings.items()):
            before, between, after = map(int, guest.run(
                f"picture={picture}; sleep {10 * scale}; "
                f"echo 1 >{DEVICE}/cpu_percent; {first}; "
                f"{second} >/dev/null 2>&1 & sleep {0.5 * scale}; {TIME}; "
                f"{LOCKS}; {TIME}; grep -q '^State:.S' /proc/$!/status; "
                f"{{ {ending}; }} 2>/dev/null; {TIME}; "
                "kill $! 2>/dev/null || true; wait").split())
            assert between - before < scale * 50e6, name
            assert after - between < scale * 600e6, name


def test_text_and_the_last_picture_arrive_after_the_wait(main_kernel):
    files = {name: panel.xrgb(noise(name)) for name in "ab"}
    look = f"cat {EMULATOR}/glass >>seen"
    with panel.boot(main_kernel, files=files) as guest:
        # Raising the limit also moves the timer of a picture that is waiting.
        guest.run(f"echo 1 >{DEVICE}/cpu_percent; fbctl write=a sync write=b "
                  f"pause=500 'run={look}; echo 100 >{DEVICE}/cpu_percent' "
                  f"pause=500 'run={look}; echo 1 >{DEVICE}/cpu_percent; "
                  f"echo and >{DEVICE}/text/mode; {look}'")
        assert guest.read("seen") == noise("a") + noise("b") + BLANK
