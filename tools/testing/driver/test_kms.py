# SPDX-License-Identifier: GPL-2.0-only
"""The KMS device, through a client that makes the ioctls itself."""

import re

import pytest

from harness import kms
from harness.kms import LOOK, seen
from harness.pictures import BLANK, noise
from harness.textlayer import Text, page
from harness.workloads import WORKLOADS
from vm import host, panel
from vm.panel import DEVICE

ONE, TWO, UNDER, LATER = map(noise, range(1, 5))
FILES = {"one": panel.xrgb(ONE), "two": panel.xrgb(TWO),
         "under": panel.xrgb(UNDER), "later": panel.xrgb(LATER)}
# For tests that are not about pixels, a panel that is sent sooner
SMALL = panel.Panel().resized(64, 16)


def rows(top, first, end):
    """Return ONE with some rows of another picture."""
    return ONE[:240 * first] + top[240 * first:240 * end] + ONE[240 * end:]


def small(*pictures):
    return [dots[:64 * 16] for dots in pictures]


@pytest.mark.every_kernel
def test_every_way_to_show_a_picture(kernel):
    rgb565 = bytes(255 * dot for dot in TWO for _ in range(2))
    padded = b"\xff" * 64 + b"".join(
        panel.xrgb(UNDER[240 * y:240 * y + 240]) + b"\xff" * 40
        for y in range(128))
    with kms.boot(kernel, panel.Panel("width_mm=108,height_mm=58"),
                  FILES | {"rgb565": rgb565, "padded": padded}) as guest:
        assert guest.run("cat /sys/class/drm/card1-*/status") == "connected\n"
        assert guest.run("kmsctl info") == (
            "connectors=1 crtcs=1 connection=1 modes=1 240x128 108x58mm "
            "XR24AR24RG16\n")
        assert guest.run("cat /proc/fb").count("t6963c") == 1
        guest.run(f"[ -d {DEVICE}/{kms.CHILD}/drm/card1 ]")

        guest.run(f"kmsctl show=one {LOOK} show=two {LOOK} "
                  f"copy=one {LOOK} dirty {LOOK} "
                  f"copy=two rows=10-20 dirty {LOOK} "
                  f"rows=20-200 commit=two {LOOK}")
        assert seen(guest) == [ONE, TWO, TWO, ONE, rows(TWO, 10, 20),
                               rows(TWO, 10, 128)]

        guest.run(f"kmsctl from={kms.other_card(kernel)} show=one {LOOK} "
                  f"from=t6963c pitch=1000 offset=64 show=padded {LOOK}; "
                  f"kmsctl format=AR24 show=later {LOOK} "
                  f"format=RG16 pitch=480 set=rgb565 {LOOK}")
        assert seen(guest) == [ONE, UNDER, LATER, TWO]


def check_larger_buffers(guest):
    def window(dots, x, y):
        return b"".join(dots[240 * row + x:][:64] for row in range(y, y + 16))

    guest.run(f"kmsctl size=240x128 pitch=960 show=one {LOOK} "
              f"at=176,112 set=one {LOOK} at=13,50 set=two {LOOK} "
              f"show=one {LOOK} copy=two rows=0-53 dirty {LOOK} "
              f"rows=66-128 dirty {LOOK} rows=60-128 commit=two {LOOK} "
              # The plane's corner is above and to the left of the screen's.
              f"plane=-7,-30 {LOOK} copy=one rows=28-32 dirty {LOOK}")
    one, two = window(ONE, 13, 50), window(TWO, 13, 50)
    damaged = two[:64 * 3] + one[64 * 3:]
    moved = window(TWO, 7, 30)
    assert seen(guest) == [
        window(ONE, 0, 0), window(ONE, 176, 112), two, one, damaged, damaged,
        damaged[:64 * 10] + two[64 * 10:], moved,
        window(ONE, 7, 30)[:64 * 2] + moved[64 * 2:]]


def check_wrong_buffers(guest):
    wrong = {"size=32x16": "ENOSPC", "size=64x15": "ENOSPC",
             "size=8193x1 pitch=32772": "EINVAL",
             "pitch=252": "EINVAL", "pitch=258": "EINVAL",
             "pitch=16384": "EINVAL", "pitch=4000000000": "ERANGE",
             "offset=2": "EINVAL", "offset=131072": "EINVAL",
             "format=AB24": "EINVAL", "format=RG24": "EINVAL",
             "format=none": "EINVAL"}
    for fault, errno in wrong.items():
        assert guest.run(f"kmsctl show=one {fault} !show=two !set=two "
                         f"{LOOK}").split() == [errno] * 2, fault
        assert seen(guest) == small(ONE), fault

    assert guest.run(
        "kmsctl show=one !plane=1,0 !plane=0,-1 !plane=64,0 size=70x20 "
        "pitch=280 at=7,0 !set=two at=0,5 !set=two at=0,65536 !set=two "
        f"{LOOK}").split() == ["EINVAL"] * 3 + ["ENOSPC", "ENOSPC", "ERANGE"]
    assert seen(guest) == small(ONE)

    # A flip that follows another stays pending for a refresh period.
    assert guest.run("kmsctl show=one 'run=kmsctl !show=two' queue=one await "
                     f"queue=two !queue=one await {LOOK}"
                     ).split() == ["EACCES", "EBUSY"]
    assert seen(guest) == small(TWO)


def check_modes(guest):
    """The flags: interlaced, scanned twice, and two eyes' frames in one"""
    for fault in ("mode=32x16", "clock=2147483647", "totals=32768x32768",
                  "flags=10", "flags=20", "flags=4000"):
        assert guest.run(f"kmsctl show=one size=64x64 {fault} !set=two "
                         f"{LOOK}") == "EINVAL\n", fault
        assert seen(guest) == small(ONE), fault

    guest.run(f"kmsctl clock=120 totals=100x40 show=two {LOOK}")
    assert seen(guest) == small(TWO)


def check_vblanks(guest):
    def events(steps):
        numbers = [*map(int, guest.run(f"kmsctl show=one {steps}").split())]
        return [after - before for before, after in zip(numbers, numbers[2:])]

    # The count goes on while nobody waits, and a flip takes one vblank.
    for hz in 10, 25:
        guest.run(f"echo {hz} >{DEVICE}/refresh_hz")
        for steps, count in (("vblank=1", 1), ("vblank=7", 7), ("flips=3", 3),
                             (f"pause={5500 // hz} vblank=0", 5)):
            assert events(f"flip event {steps} event") == pytest.approx(
                [count, count * 1e9 / hz], rel=0.01), steps

    # Vblanks go on while an update waits for the rate limit.
    count, ns = events(f"'run=echo 1 >{DEVICE}/cpu_percent' show=two show=one "
                       "event show=two event")
    assert count > 2 and count == pytest.approx(ns * 25 / 1e9, abs=1)

    guest.run(f"echo 100 >{DEVICE}/cpu_percent")
    timers = "'run=grep -c t6963c_vblank /proc/timer_list; true'"
    assert guest.run(f"kmsctl show=one flip {timers} vblank=1 {timers} "
                     f"'run=sleep 0.3' {timers} dpms=3 !vblank=1"
                     ).split() == ["0", "1", "0", "EINVAL"]


def check_that_no_buffer_stays(guest, kernel):
    """Linux 6.1 has no CLOSEFB, and removes a client's buffers itself."""
    keep = "" if kernel.release.startswith("6.1.") else "closefb"
    guest.run(f"kmsctl from={kms.other_card(kernel)} show=one {keep}; "
              f"kmsctl show=one export {keep}")
    assert "fb=0\n" in guest.run("cat /sys/kernel/debug/dri/1/state")
    guest.run("rmmod t6963c-drm")


def test_the_contract(kernel):
    with kms.boot(kernel, SMALL, FILES) as guest:
        check_larger_buffers(guest)
        check_wrong_buffers(guest)
        check_modes(guest)
        check_vblanks(guest)
        check_that_no_buffer_stays(guest, kernel)


def test_which_source_is_active(kernel):
    under, one, two, later, dark = small(UNDER, ONE, TWO, LATER, BLANK)
    files = {name: data[:4 * len(one)] for name, data in FILES.items()}
    draw = "'run=fbctl write=later sync'"
    stories = {
        f"{LOOK} show=one {LOOK} {draw} {LOOK}": [under, one, one, later],
        f"show=one {draw} queue=two crash": [later],
        f"show=one dpms=3 {LOOK} crash": [dark, under],
        # A change of terminal, during which another program looks at the card
        f"show=one drop {LOOK} !flip 'run=kmsctl info' {draw} {LOOK} "
        f"master {LOOK} show=two {LOOK}": [under, later, one, two, later],
        f"show=one queue=two drop await {LOOK} master {LOOK}":
            [under, two, under],
        f"show=one off {LOOK} show=two {LOOK}": [under, two, under],
        # Asking for the plane makes an atomic client.
        f"info off {LOOK} show=one off {LOOK} show=two {LOOK}":
            [under, dark, two, under],
        f"show=one dpms=3 copy=two dirty {LOOK} dpms=0 {LOOK}":
            [dark, two, under],
        f"'run=fbctl blank=4' show=one {LOOK} drop {LOOK} 'run=fbctl blank=0'":
            [one, dark, under],
    }
    if not kernel.name.startswith("6.1-") and kernel.name != "6.1":
        stories[f"show=one closefb {LOOK}"] = [one, under]

    with kms.boot(kernel, SMALL, files) as guest:
        for steps, pictures in stories.items():
            guest.run(f"fbctl write=under sync; status=0; "
                      f"kmsctl {steps} || status=$?; "
                      f"[ $status = {137 if 'crash' in steps else 0} ]; "
                      f"kmsctl {LOOK}")
            assert seen(guest) == pictures, steps


def test_dpms_switches_the_backlight(main_kernel):
    level = "'run=grep t6963c-backlight /sys/kernel/debug/gpio'"
    with kms.boot(main_kernel, panel.Panel("backlight=18").resized(64, 16),
                  FILES, modules=["gpio_backlight"]) as guest:
        output = guest.run(f"kmsctl show=one {level} dpms=3 {level} dpms=0 "
                           f"{level} dpms=1 {level}; kmsctl {level}")
        assert re.findall(r"out (\w+)", output) == "hi lo hi lo hi".split()


def test_flips_keep_to_the_rate_limit(main_kernel):
    """The guest's clock counts instructions, so the host's load is no part."""
    def measure(steps):
        busy = f"'run=cat {panel.COUNTERS}/busy_ns'"
        start, before, end, after = map(int, guest.run(
            f"kmsctl show=one time {busy} {steps} time {busy}").split())
        return (end - start) / 1e9, (after - before) / (end - start)

    with kms.boot(main_kernel, SMALL, FILES) as guest:
        for hz in 20, 5:
            guest.run(f"echo {hz} >{DEVICE}/refresh_hz")
            for steps in ("flips=10", "dirty " * 10,
                          "rows=99-100 " + "commit=one " * 10):
                assert 9 / hz < measure(steps)[0] < 13 / hz, steps

        guest.run(f"cd {DEVICE}; echo 20 >refresh_hz; echo 1 >cpu_percent")
        assert 0.002 < measure("show=two show=one " * 5)[1] < 0.012


@pytest.mark.slow
@pytest.mark.parametrize("hardware", [panel.Panel(), panel.WIRINGS["rd"]],
                         ids=["write-only", "rd"])
def test_either_front_end_costs_the_same_cycles(main_kernel, hardware):
    """The first few pictures of each of the benchmark's workloads"""
    files = {f"{number}.{step}": draw(step).convert("RGB").tobytes(
                 "raw", "BGRX")
             for number, (draw, _) in enumerate(WORKLOADS.values())
             for step in range(3)}
    count = f"'run=grep ^writes {panel.EMULATOR}/counters'"

    def cycles(program, step):
        guest.run(f"cd {panel.DRIVER}; echo t6963c >unbind; "
                  f"echo t6963c >bind; echo ordered >{DEVICE}/dither")
        totals = [*map(int, guest.run(" ".join([
            program, *(f"{step.format(name)} {count}" for name in files),
            LOOK])).split()[1::2])]
        return [after - before for before, after in zip(totals, totals[1:])]

    with kms.boot(main_kernel, hardware, files) as guest:
        by_fbdev = cycles("fbctl", "write={} sync")
        assert cycles("kmsctl", "show={}") == by_fbdev
        assert min(by_fbdev) == 0 and max(by_fbdev) > 3800
        first, second = seen(guest)
        assert first == second != BLANK


def test_rotation_text_and_healing_apply(main_kernel):
    text = Text(page("KMS", columns=8), mode="xor", width=64)
    turned = bytes(ONE[16 * (63 - x) + y]
                   for y in range(16) for x in range(64))
    hardware = panel.Panel("rotate=90,width_mm=32,height_mm=8").resized(64, 16)
    with kms.boot(main_kernel, hardware,
                  FILES | {"cells": text.cells}) as guest:
        assert " 16x64 8x32mm " in guest.run("kmsctl info")
        guest.run(f"kmsctl show=one {LOOK} 'run=cp cells {DEVICE}/text; "
                  f"echo xor >{DEVICE}/text/mode' {LOOK} "
                  f"'run=echo power-loss 1 >{panel.EMULATOR}/fault' {LOOK} "
                  f"'run=echo 100 >{panel.SCRUB_MS}; sleep 2; "
                  f"echo 0 >{panel.SCRUB_MS}' {LOOK}")
        plain, written, lost, healed = seen(guest)
        assert plain == turned
        assert written == healed == text.over(turned) != lost


def test_the_framebuffer_needs_no_drm(kernel):
    module = next(path for path in kernel.modules()
                  if path.stem == "t6963c-fb")
    assert "drm" not in host.run("modinfo", "-F", "depends", module)


@pytest.mark.slow
def test_there_is_no_drm_device_unless_asked_for(main_kernel):
    with panel.boot(main_kernel, SMALL, modules=["t6963c-drm"]) as guest:
        guest.run("modprobe t6963c-drm; [ ! -e /dev/dri ]")
