# SPDX-License-Identifier: GPL-2.0-only
"""Nothing that a user does hurts the kernel."""

import pytest

from harness import kms
from harness.pictures import BLANK, noise
from vm import host, kernels, panel
from vm.panel import DEVICE, DRIVER, EMULATOR

FILES = {"one": panel.xrgb(noise(1)), "two": panel.xrgb(noise(2)),
         "/etc/passwd": b"nobody:x:9:9::/:/bin/sh\n"}
BIND, UNBIND = (f"echo t6963c >{DRIVER}/{name}" for name in ("bind", "unbind"))


def leaks(guest):
    # An object is reported once it is five seconds old and seen twice.
    return guest.run("cd /sys/kernel/debug; sleep 6; echo scan >kmemleak; "
                     "echo scan >kmemleak; cat kmemleak", timeout=600)


@pytest.mark.parametrize("fbcon", [False, True])
@pytest.mark.every_kernel
def test_a_mapping_outlives_the_device(kernel, fbcon):
    with panel.boot(kernel, files=FILES, fbcon=fbcon) as guest:
        guest.run(f"fbctl map copy=one 'run={UNBIND}' copy=two "
                  "'run=sleep 0.5; ! rmmod t6963c-fb'")
        assert guest.glass() == BLANK
        guest.run(f"{BIND}; sleep 0.5; fbctl write=one sync")
        assert guest.glass() == noise(1)


def test_the_mapping_shows_no_stale_memory(kernel):
    """Its last page reaches past the picture."""
    odd = panel.Panel().resized(101, 33)
    # Debian's kernels would zero every allocation. Free pages get a pattern.
    with panel.boot(kernel, odd, FILES,
                    cmdline="init_on_alloc=0 page_poison=1") as guest:
        guest.run(f"fbctl write=one; {UNBIND}; cp one a; rm a; {BIND}; "
                  "fbctl map dump >dump")
        assert guest.read("dump") == bytes(16384)


def test_only_root_changes_the_settings(main_kernel):
    with panel.boot(main_kernel, files=FILES) as guest:
        files = guest.run(f"cd {DEVICE}; find $PWD/ /sys/module/t6963c_fb/"
                          "parameters -type f").split()
        assert f"{DEVICE}/text/glyphs" in files
        output = guest.run("su nobody -c 'for file in " + " ".join(files)
                           + "; do echo 1 >$file; done; true'")
        assert output.count("Permission denied") == len(files)


@pytest.mark.parametrize("wiring", ["write-only", "rd"])
def test_each_gpio_request_of_probe_may_fail(main_kernel, wiring):
    hardware = panel.WIRINGS[wiring]
    lines = len({**panel.DEFAULT_WIRING, **hardware.wiring})
    with panel.boot(main_kernel, hardware, FILES) as guest:
        assert guest.counters()["requested"] == lines
        guest.run(UNBIND)
        for request in range(1, lines + 1):
            guest.inject(f"fail-request {request}")
            guest.run(f"! {BIND}")
            assert guest.counters()["requested"] == 0
        assert guest.dmesg().count("cannot claim") == lines

        guest.run(f"{BIND}; fbctl write=one sync")
        assert guest.glass() == noise(1)
        if main_kernel.name == "debug":
            assert leaks(guest) == ""


@pytest.mark.debug
def test_each_allocation_of_probe_may_fail(main_kernel):
    tiny = panel.Panel().resized(32, 8)
    with panel.boot(main_kernel, tiny, FILES) as guest:
        guest.run(f"{UNBIND}; cd /sys/kernel/debug; "
                  "for kind in failslab fail_page_alloc; do "
                  "echo 0 >$kind/verbose; echo 0 >$kind/ignore-gfp-wait; done;"
                  "echo 0 >fail_page_alloc/min-order; "
                  "echo 0 >fail_page_alloc/ignore-gfp-highmem")
        outcomes = guest.run(
            "n=0; until [ $outcome = spared ] 2>/dev/null; do n=$((n + 1)); "
            f"outcome=$(failnth $n {DRIVER}/bind t6963c); echo $outcome; "
            f"{UNBIND} 2>/dev/null || true; done", timeout=1800).split()
        assert "failed" in outcomes
        assert guest.counters()["requested"] == 0

        guest.run(f"{BIND}; head -c 1024 one >/dev/fb0; fbctl sync")
        assert guest.glass() == noise(1)[:256]
        guest.run("rmmod t6963c-fb")
        assert leaks(guest) == ""


@pytest.mark.debug
def test_the_overlay_can_go_while_the_device_is_in_use(main_kernel, tmp_path):
    (tmp_path / "late.dts").write_text(panel.node_source("late"))
    host.run("dtc", "-o", "late.dtbo", "late.dts", cwd=tmp_path)
    files = FILES | {"late": (tmp_path / "late.dtbo").read_bytes()}
    with panel.boot(main_kernel, files=files, fbcon=True) as guest:
        # The overlay lasts as long as its file is open.
        guest.run(f"{UNBIND}; {{ dd if=late bs=64k 2>/dev/null; sleep 2; }} "
                  f">{EMULATOR}/overlay & sleep 1; "
                  f"exec 3<{DRIVER}/late/text/cells; "
                  "fbctl map copy=one pause=500 'run=cat "
                  f"{EMULATOR}/glass >seen' " + "copy=two pause=30 copy=one "
                  "pause=30 " * 30 + "; wait; ! cat <&3")
        assert guest.read("seen") == noise(1)
        assert guest.glass() == BLANK
        assert guest.counters()["requested"] == 0


def meanwhile(command):
    """With a buffer mapped, and a flip that is a second from due"""
    return (f"'run=echo 1 >{DEVICE}/refresh_hz' show=one queue=two "
            f"'run={command}' await copy=one")


def test_a_kms_client_sleeps_through_suspend(main_kernel):
    with kms.boot(main_kernel, files=FILES, fbcon=True) as guest:
        guest.run(f"kmsctl {meanwhile(panel.SUSPEND)} {kms.LOOK}")
        assert kms.seen(guest) == [noise(2)]
        if main_kernel.name == "debug":
            assert leaks(guest) == ""


def test_a_kms_client_outlives_the_device(kernel):
    with kms.boot(kernel, files=FILES, fbcon=True) as guest:
        guest.run("sleep 2; fbctl write=one sync")
        for unbind, left in ((f"echo {kms.CHILD} >{kms.DRIVER}/unbind",
                              noise(1)), (UNBIND, BLANK)):
            assert guest.run(
                f"kmsctl {meanwhile(unbind)} !flip {kms.LOOK} "
                "'run=! rmmod t6963c-drm 2>/dev/null'") == "ENODEV\n"
            assert kms.seen(guest) == [left]
            guest.run("rmmod t6963c-drm; modprobe t6963c-drm")

        # The client leaves with a flip to an imported buffer pending.
        guest.run(f"{BIND}; kmsctl from={kms.other_card(kernel)} show=one "
                  f"show=two {kms.LOOK} queue=one; rmmod t6963c-drm; "
                  f"{UNBIND}; rmmod t6963c-fb")
        assert kms.seen(guest) == [noise(2)]
        if kernel.name == "debug":
            assert leaks(guest) == ""


def test_a_killed_kms_client_leaves_nothing_behind(main_kernel):
    """Its signal is still pending when it closes, and rmmod gets one too."""
    with kms.boot(main_kernel, files=FILES) as guest:
        guest.run("kmsctl show=two closefb "
                  f"'run=echo 1 >{DEVICE}/cpu_percent' "
                  "show=one closefb queue=two export closefb "
                  "'run=kill -9 $PPID' || [ $? = 137 ]; "
                  "grep -qx '.fb=0' /sys/kernel/debug/dri/1/state; "
                  "rmmod t6963c-drm & sleep 0.02; kill $! || true; sleep 10")
        # The signal may have come before rmmod had begun.
        guest.run("[ ! -d /sys/module/t6963c_drm ] || rmmod t6963c-drm")
        assert "failed with" not in guest.dmesg()


def stress(kernel, wiring, seconds, **options):
    hardware = panel.WIRINGS[wiring].resized(128, 32)
    dots = noise(1, 128 * 32)
    with kms.boot(kernel, hardware, {"one": panel.xrgb(dots)}, fbcon=True,
                  **options) as guest:
        words = guest.run(f"stress {seconds}", timeout=seconds + 600).split()
        print(*words)
        assert len(words) == 24 and all(map(int, words[1::2]))

        # Without binding afresh, which would hide a wrong shadow
        guest.run(f"echo 0 >{panel.SCRUB_MS}; "
                  f"echo off >{DEVICE}/text/mode; sleep 1; "
                  "fbctl depth=32 blank=0 pause=500 write=one sync")
        assert guest.glass() == dots
        guest.run(f"{UNBIND}; rmmod t6963c-drm t6963c-fb")
        if kernel.name == "debug":
            assert leaks(guest) == ""
        if kernel.name == "kcsan":
            assert "setup_watchpoints: 0\n" not in guest.run(
                "grep setup_watchpoints /sys/kernel/debug/kcsan")


def test_everything_at_once(main_kernel):
    stress(main_kernel, "rd", 3)


@pytest.mark.debug
@pytest.mark.parametrize("wiring", ["write-only", "rd"])
def test_everything_at_once_for_ten_minutes(main_kernel, wiring):
    stress(main_kernel, wiring, 600, real_time=True)


@pytest.mark.debug
@pytest.mark.parametrize("wiring", ["write-only", "rd"])
def test_everything_at_once_has_no_data_race(wiring):
    stress(kernels.get("kcsan"), wiring, 180, real_time=True)
