# SPDX-License-Identifier: GPL-2.0-only
"""After any fault, the picture comes back by itself."""

import re
from dataclasses import replace

import pytest

from harness.driver import CONFUSION
from harness.pictures import BLANK, inverse, noise
from harness.textlayer import Text
from vm import kernels, panel
from vm.panel import SCRUB_MS, fault_command

FAULTS = ("lose-byte double-byte flip-bit reset power-loss auto-write "
          "auto-read busy unplug fail-call")
# What a confused chip makes of good cycles. Contention is never excused.
TEXT = Text(b"\x21\x80\x22", glyphs=bytes(range(256)) * 8, cursor=(4, 1, 3))
FILES = {"cells": TEXT.cells, "glyphs": TEXT.glyphs,
         "noise": panel.xrgb(noise(1))}


def show_text(guest):
    guest.run(f"cd {panel.DEVICE}/text; cp /cells /glyphs .; "
              "echo 4 1 3 >cursor; echo or >mode")


def heal(kernel, hardware, rounds):
    # Only a driver that reads status can know that the chip needs a reset.
    faults = FAULTS + (" hang" if "rd" in hardware.wiring else "")
    # A repaint must fit in a period, also under KASAN.
    period = 5000 if kernel.name == "debug" else 500
    with panel.boot(kernel, hardware, FILES, f"scrub_ms={period}",
                    CONFUSION) as guest:
        show_text(guest)
        guest.run(f"heal 1 {rounds} {period} {hardware.width} {faults}",
                  timeout=7200)
        assert guest.counters()["faults"] == rounds
        assert guest.setting("state") == "ok"
        if "rd" in hardware.wiring:
            assert int(guest.setting("recoveries")) >= rounds // 11 * 3


def small(wiring):
    return panel.WIRINGS[wiring].resized(96, 32)


@pytest.mark.parametrize("wiring", [
    "write-only", "rd", pytest.param("check-all", marks=pytest.mark.slow)])
def test_each_fault_heals(main_kernel, wiring):
    heal(main_kernel, small(wiring), 22)


@pytest.mark.slow
@pytest.mark.parametrize("wiring", panel.WIRINGS)
def test_each_fault_heals_on_the_usual_panel(main_kernel, wiring):
    heal(main_kernel, panel.WIRINGS[wiring], 22)


@pytest.mark.slow
@pytest.mark.parametrize("wiring", panel.WIRINGS)
def test_a_thousand_faults_heal(main_kernel, wiring):
    heal(main_kernel, small(wiring), 1000)


@pytest.mark.parametrize("wiring", ["write-only", "rd"])
def test_a_scrub_cannot_be_seen(main_kernel, wiring):
    with panel.boot(main_kernel, panel.WIRINGS[wiring], FILES) as guest:
        guest.run("fbctl write=noise sync")
        show_text(guest)
        one_scrub = f"echo 9999 >{SCRUB_MS}; sleep 5; echo 0 >{SCRUB_MS}"

        cost = guest.cost(one_scrub)
        assert cost["darkenings"] == cost["ram_changes"] == 0
        assert cost["command.43"] == 1
        moved = "data_reads" if wiring == "rd" else "writes"
        assert cost[moved] >= 3840 + 480 + 1024

        guest.inject("flip-bit 0")
        guest.run(one_scrub)
        assert guest.glass() == TEXT.over(noise(1))
        assert guest.setting("repairs") == str(int(wiring == "rd"))
        assert guest.setting("errors") == "0"


@pytest.mark.slow
@pytest.mark.parametrize(
    "hardware", [panel.EXPANDER, *panel.WIRINGS.values(), panel.SHIFTED],
    ids=["expander", *panel.WIRINGS, "shifted"])
def test_drawing_does_not_starve_the_scrub(hardware):
    """The resets come at different points of the scrub's period."""
    lit = f"grep -q '^display [1-9]' {panel.EMULATOR}/counters"
    # The debug kernel has no I2C for the expander.
    with panel.boot(kernels.get("6.12"), hardware, load="scrub_ms=2000",
                    excused=CONFUSION) as guest:
        guest.run("flood mmap 10 & for delay in 0.3 0.9; do "
                  f"sleep $delay; echo reset >{panel.EMULATOR}/fault; "
                  f"if {lit}; then exit 9; fi; sleep 4; {lit}; "
                  "done; wait $!; sleep 4", timeout=900)
        assert guest.glass() == inverse(BLANK)


def test_scrubs_come_every_ten_seconds_by_default(main_kernel):
    with panel.boot(main_kernel, load=None) as guest:
        cost = guest.cost("modprobe t6963c-fb; sleep 35; rmmod t6963c-fb")
        assert cost["command.43"] == 1 + 3


def test_a_panel_that_is_absent_at_boot_comes_up(kernel):
    with panel.boot(kernel, panel.WIRINGS["rd"], FILES, load=None,
                    excused={"while_stopped"}) as guest:
        guest.inject("unplug")
        # In one command: guest time races while the guest waits for the next.
        state, errors = guest.run(
            "modprobe t6963c-fb scrub_ms=0; for i in $(seq 20); do "
            f"fbctl write=noise sync; sleep 1; done; cd {panel.DEVICE}; "
            f"cat state errors; echo none >{panel.EMULATOR}/fault; sleep 12"
        ).split()
        assert state == "failed"
        # Doubling from 10 ms, whatever is drawn
        assert 10 <= int(errors) <= 13
        assert guest.glass() == noise(1)
        assert guest.setting("state") == "ok"
        assert guest.setting("recoveries") == "1"
        assert re.findall("t6963c: (no ready|the panel works)",
                          guest.dmesg()) == ["no ready", "the panel works"]


# What a stuck line makes of good cycles
STUCK = CONFUSION | {"cd_hold", "cd_setup", "data_hold", "data_setup",
                     "floating_input", "reset_width", "strobe_width"}
RESET_CHIP = "fbctl blank=4 sync blank=0 sync"


def load_despite(guest, faults):
    """Return the state with the faults, which are then repaired."""
    for fault in faults:
        guest.inject(fault)
    guest.run("modprobe t6963c-fb scrub_ms=0")
    state = guest.setting("state")
    guest.run(f"{fault_command('none')}; sleep 11")
    return state


def check_noticed(guest, fault, action, case):
    guest.run(f"{fault_command(fault)}; {action}")
    assert guest.setting("state") == "failed", (case, fault)
    guest.run(f"{fault_command('none')}; sleep 11")
    assert guest.setting("state") == "ok", (case, fault)


@pytest.mark.parametrize("can_sleep", [
    False, pytest.param(True, marks=pytest.mark.slow)])
def test_a_fault_at_probe_hides_no_later_fault(main_kernel, can_sleep):
    hardware = replace(panel.Panel().resized(64, 16), can_sleep=can_sleep)
    dots = noise(1, 64 * 16)
    all_low = [f"stuck-low {pin}" for pin in ("cd", "wr", "ce", "reset")]
    with panel.boot(main_kernel, hardware, {"dots": panel.xrgb(dots)},
                    load=None, excused=STUCK) as guest:
        for faults in ["stuck-low cd"], all_low, ["stuck-low reset"]:
            state = load_despite(guest, faults)
            # An expander's C/D and strobe are checked only while idle.
            if not can_sleep:
                # If all lines read low, the controller may be the cause.
                assert (state == "failed") == (faults == ["stuck-low cd"])
                check_noticed(guest, "stuck-high wr", "fbctl write=dots sync",
                              faults)
            for pin in "ce", "cd", "reset":
                check_noticed(guest, f"stuck-high {pin}", RESET_CHIP, faults)
            for pin in "ce", "wr", "reset":
                check_noticed(guest, f"stuck-low {pin}", RESET_CHIP, faults)

            guest.run("fbctl write=dots sync")
            assert guest.glass() == dots, faults
            assert guest.setting("reset_gpio") == "used"
            guest.run("rmmod t6963c-fb")


def test_outputs_that_read_low_are_no_fault(main_kernel):
    """Neither /RESET nor another controller may vouch for those outputs."""
    hardware = replace(panel.Panel().resized(64, 16), outputs_read_low=True)
    dots = noise(1, 64 * 16)
    other = """/dts-v1/; /plugin/;
        &{/} { mixed { compatible = "toshiba,t6963c"; %s
            cd-gpios = <&gpio 2 0>; wr-gpios = <&second 6 1>; }; };
        """ % panel.data_gpios().replace("&gpio", "&second")
    second = panel.Panel().source("mixed-emu").replace("gpio:", "second:")
    with panel.boot(main_kernel, hardware, {"dots": panel.xrgb(dots)},
                    extra=[second, other]) as guest:
        mixed = panel.Guest(guest, "mixed")
        assert (mixed.setting("state"), mixed.setting("errors")) == ("ok", "0")
        guest.run(f"echo mixed >{panel.DRIVER}/unbind; cd {panel.DRIVER}; "
                  "echo t6963c >unbind; echo t6963c >bind; cd /; "
                  f"{RESET_CHIP}; fbctl write=dots sync")
        assert (guest.glass(), guest.setting("errors")) == (dots, "0")


def test_a_loose_cable_does_not_fill_the_log(main_kernel):
    with panel.boot(main_kernel, small("rd"), excused=CONFUSION) as guest:
        guest.run(f"for i in $(seq 20); do echo hang >{panel.EMULATOR}/fault; "
                  "fbctl blank=4 sync pause=100 blank=0 sync; done")
        assert guest.setting("recoveries") == "20"
        assert guest.dmesg().count("t6963c-fb t6963c: ") == 1 + 6


def test_ram_that_does_not_read_back_is_named(main_kernel):
    with panel.boot(main_kernel, panel.WIRINGS["rd"], load=None,
                    excused=CONFUSION) as guest:
        guest.inject("bad-cell 0")
        guest.run(f"modprobe t6963c-fb; cat {panel.DEVICE}/state >state; "
                  "rmmod t6963c-fb")
        assert guest.read("state") == b"failed\n"
        assert "display RAM does not read back" in guest.dmesg()
        assert guest.glass() == BLANK
