# SPDX-License-Identifier: GPL-2.0-only
"""The rate limit delays what the driver sends by itself, and never a program.

Guest time counts instructions, so the times here are counts too. Tests that
measure a flood need the scheduler statistics of a full kernel.
"""

import itertools

import pytest

from harness import delays, kms, workloads
from harness.delays import TIME
from harness.pictures import BLANK, inverse, noise
from vm import kernels, panel
from vm.panel import DEVICE, DRIVER, EMULATOR, Panel

FILES = workloads.noise_files()
FRAMES = f"{panel.COUNTERS}/frames"
QUICK = ("console", "dirty!+mmap!+console!")


@pytest.mark.parametrize("floods", [QUICK, pytest.param(
    [ways for ways in workloads.FLOODS if ways not in QUICK],
    marks=pytest.mark.slow)], ids=["some", "the-rest"])
@pytest.mark.needs_kernel
def test_every_way_to_draw_keeps_to_cpu_percent(floods):
    hardware = Panel("width=128,height=32", width=128, height=32)
    with kms.boot(kernels.get("6.12"), hardware, FILES, fbcon=True) as guest:
        guest.run(f"echo 5 >{DEVICE}/cpu_percent")
        for ways in floods:
            guest.run("rm -f last")
            busy, _, wall = workloads.flood(guest, 3, ways)
            assert 0.02 < busy / wall <= 0.05, ways
            if "console" not in ways and not ways.endswith("!"):
                assert guest.read("last") == b"\1" * 128 * 32, ways


@pytest.mark.needs_kernel
def test_pictures_keep_to_refresh_hz():
    with kms.boot(kernels.get("6.12"), Panel().resized(64, 16), FILES,
                  fbcon=True) as guest:
        guest.run(f"cd {DEVICE}; echo 5 >refresh_hz; echo 100 >cpu_percent")
        for ways in "console", "mmap!", "dirty!", "kms+write":
            _, frames, wall = workloads.flood(guest, 2, ways)
            assert 3 * wall / 1e9 < frames <= 5 * wall / 1e9 + 1, ways


@pytest.mark.needs_kernel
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


# What waits after a frame, which at 1% takes seconds to pay for
WAITERS = {
    "flip": "queue=b await",
    "commit": "copy=b dirty",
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
    # Frames are slow under KASAN, but so is the wait.
    scale = 10 if kernel.name == "debug" else 1
    # Debian's ARMv6 kernel cannot suspend.
    endings = {name: ending for name, ending in ENDINGS.items()
               if (name, kernel.name) != ("suspend", "6.1-armv6")}
    with kms.boot(kernel, files=FILES) as guest:
        for name, ending in endings.items():
            before, between, after = map(int, guest.run(
                f"echo 100 >{DEVICE}/cpu_percent; sleep {scale}; kmsctl "
                f"show=b pause={100 * scale} show=a "
                f"'run=echo 1 >{DEVICE}/cpu_percent' {WAITERS[waiter]} "
                f">/dev/null 2>&1 & sleep {0.7 * scale}; {TIME}; "
                f"{LOCKS}; {TIME}; grep -q '^State:.S' /proc/$!/status; "
                f"{{ {ending}; }} 2>/dev/null; {TIME}; "
                "kill $! 2>/dev/null || true; wait").split())
            assert between - before < scale * 50e6, name
            assert after - between < scale * 600e6, name


def test_the_last_picture_and_text_arrive(main_kernel):
    files = {name: panel.xrgb(noise(name)) for name in "ab"}
    look = f"cat {EMULATOR}/glass >>seen"
    with panel.boot(main_kernel, files=files) as guest:
        # Raising the limit also moves the timer of a picture that is waiting.
        guest.run(f"echo 1 >{DEVICE}/cpu_percent; fbctl write=a sync write=b "
                  f"pause=500 'run={look}; echo 100 >{DEVICE}/cpu_percent' "
                  f"pause=500 'run={look}; echo 1 >{DEVICE}/cpu_percent; "
                  f"echo and >{DEVICE}/text/mode; {look}'")
        assert guest.read("seen") == noise("a") + noise("b") + BLANK


@pytest.mark.needs_kernel
def test_no_program_waits_for_the_limit():
    most_ms = {delays.menu_lag: 60, delays.reader_open: 30,
               delays.text_writes: 400, delays.first_dots: 20}
    with panel.boot(kernels.get("6.12"), files=delays.files()) as guest:
        waits = {case: case(guest) / 1e6 for case in most_ms}
    assert not {case.__name__: ms for case, ms in waits.items()
                if ms >= most_ms[case]}


@pytest.mark.needs_kernel
def test_signals_do_not_spread_the_pictures_of_a_blocking_loop():
    with kms.boot(kernels.get("6.12"), files=FILES) as guest:
        plain = delays.dirty_gap(guest)
        assert delays.dirty_gap(guest, workloads.SIGNALS) < 1.1 * plain


@pytest.mark.needs_kernel
def test_text_neither_hurries_nor_starves_the_pictures():
    hardware = Panel("width=128,height=32", width=128, height=32)
    with kms.boot(kernels.get("6.12"), hardware, FILES) as guest:
        guest.run(f"echo 5 >{DEVICE}/cpu_percent")
        for way in "kms", "mmap":
            before, after = map(int, guest.run(
                f"({workloads.flood_command(f'{way}+text', 3)}) & sleep 0.5; "
                f"cat {FRAMES}; sleep 2; cat {FRAMES}; wait $!").split())
            # A picture takes 20 ms, so 5% allows five in two seconds.
            assert 1 <= after - before <= 6, way


@pytest.mark.needs_kernel
def test_rewriting_a_setting_neither_hurries_nor_starves_the_pictures():
    with kms.boot(kernels.get("6.12"), Panel().resized(64, 16),
                  FILES) as guest:
        for way, values in itertools.product(("mmap", "dirty!"),
                                             ("2 2", "2 3")):
            before, after = map(int, guest.run(
                f"echo 2 >{DEVICE}/refresh_hz; "
                f"({workloads.flood_command(way, 4)}) & sleep 0.5; "
                f"cat {FRAMES}; for hz in {f'{values} ' * 15}; do sleep 0.1; "
                f"echo $hz >{DEVICE}/refresh_hz; done; cat {FRAMES}; wait $!"
            ).split())
            assert 5 <= after - before <= 10, (way, values)


@pytest.mark.needs_kernel
def test_vblanks_go_on_at_a_low_limit_and_follow_refresh_hz():
    with kms.boot(kernels.get("6.12"), files=FILES) as guest:
        # The flip waits for over 4 s, and DRM gives up on a vblank after 3.
        before, after = map(int, guest.run(
            f"kmsctl show=a 'run=echo 1 >{DEVICE}/cpu_percent' queue=b "
            "pause=100 time block=1 time").split())
        assert after - before < 60e6

        before, after = map(int, guest.run(
            f"cd {DEVICE}; echo 100 >cpu_percent; echo 1 >refresh_hz; "
            "kmsctl show=/a time 'run=(sleep 0.2; echo 50 >refresh_hz) &' "
            "block=1 time").split())
        assert 200e6 < after - before < 300e6


@pytest.mark.parametrize("close", ["flushes", "cancels", "ignores"])
@pytest.mark.needs_kernel
def test_the_last_picture_arrives_after_each_kind_of_last_close(close):
    kernel = kernels.get("6.1")
    dots = {name: noise(name, 64 * 16) for name in "abc"}
    files = {"lastclose.ko": workloads.test_module(kernel, "lastclose"),
             **{name: panel.xrgb(dots[name]) for name in dots}}
    look = f"sleep 0.5; cat {EMULATOR}/glass >seen"
    with panel.boot(kernel, Panel().resized(64, 16), files) as guest:
        if close != "flushes":
            guest.run(f"insmod lastclose.ko cancels={int(close == 'cancels')}")
        for command, name in (
                ("cat a >/dev/fb0", "a"), ("fbctl map copy=b", "b"),
                ("fbctl write=a sync; timeout 1 fbctl write=c", "c"),
                ("fbctl write=a sync write=b; true </dev/fb0", "b"),
                ("fbctl pages=2 write=a pan=16 pan=0", "a")):
            guest.run(f"{command}; {look}")
            assert guest.read("seen") == dots[name], command

        # A loop that keeps closing must not keep putting the picture off.
        before, after = map(int, guest.run(
            f"cat {FRAMES}; flood reopen 1; cat {FRAMES}").split())
        assert after - before >= 10
        if close != "flushes":
            assert int(guest.run("cat /sys/module/lastclose/parameters/*es"))
