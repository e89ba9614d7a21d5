# SPDX-License-Identifier: GPL-2.0-only
"""t6963ctl doctor, against good panels and bad wiring."""

import hashlib
import re
from dataclasses import replace

import pytest

from harness.guest_tool import GUESSING, printed
from harness.pictures import noise
from vm import BUILD, lcd, overlay, panel, tool
from vm.panel import SHIFTED, Panel

# Small, for speed: doctor tests all of the RAM.
HARDWARE = Panel("rd=4,dir=13,width=128,height=32,clock=3932160",
                 {"rd": 4, "dir": 13}, width=128, height=32, ram_size=2048,
                 clock_hz=3932160)
# Guessing sends nonsense, but must never make both sides drive the bus.
SHIFTING = {"shift_setup", "shift_width", "latch_setup", "data_setup"}
DIAGNOSES = {
    "data": {
        **{f"stuck-low d{n}": f"DB{n} is stuck low" for n in range(8)},
        **{f"stuck-high d{n}": f"DB{n} is stuck high" for n in (0, 4, 6)},
        "open d3": "DB3 is stuck low or not connected",
        "short d0 d1": "DB0 and DB1 are shorted",
        "short d2 d3": "DB2 and DB3 are shorted",
        "short d6 d7": "DB6 and DB7 are shorted",
        "swap d3 d6": "DB3 and DB6 are swapped",
        "swap d0 d1": "DB0 and DB1 are swapped",
        "swap d0 d7,swap d1 d6,swap d2 d5,swap d3 d4": "in reverse order",
    },
    "control": {
        "swap wr rd": "/WR and /RD are swapped",
        "swap wr ce": "/WR and /CE are swapped",
        "swap rd ce": "/RD and /CE are swapped",
        "swap cd reset": "C/D and /RESET are swapped",
        "invert cd": "C/D is inverted",
        "invert ce": "/CE is inverted",
        "invert rd": "/RD is inverted",
        "invert wr": "/WR is inverted",
        "invert reset": "/RESET is inverted",
        "open wr": "check /WR",
        "stuck-high cd": "C/D is stuck high",
        "open reset": "/RESET has no effect",
        "open ce": "no answer",
        "stuck-low reset": "no answer",
        "unplug": "no answer",
        "busy": "never ready",
        "bad-cell 1234": "RAM is bad at 0x04d2",
    },
    # Here the fault itself sets the translator against chip or host.
    "contention": {
        "invert dir": "DIR is inverted",
        "stuck-low rd": "/RD is stuck low",
    },
}


def doctor(guest, params):
    output = guest.run(f"t6963ctl -c t6963c-emu -p '{params}' doctor; "
                       "echo $?", check=False)
    return (int(output.split()[-1]), re.findall("FAULT +(.*)", output),
            printed(output))


def right_edge(glass):
    """Return the first dot that is on after the left edge, between stripes."""
    return glass[240 * 67:][:240].find(1, 1)


def check_lines_give_a_working_panel(kernel, hardware, params, fault="none"):
    dots = noise(1, hardware.width * hardware.height)
    with panel.boot(kernel, replace(hardware, params=params),
                    {"noise": panel.xrgb(dots)}, load=None) as guest:
        guest.inject(fault)
        guest.run("modprobe t6963c-fb; fbctl write=noise sync")
        assert guest.glass() == dots


@pytest.mark.parametrize("group", DIAGNOSES)
def test_each_fault_is_named(main_kernel, libgpiod, group, pytestconfig):
    # Each takes seconds, so make test tries only every fourth.
    step = 1 if pytestconfig.option.thorough else 4
    wrong = {}
    with panel.boot(main_kernel, HARDWARE, tool.files(libgpiod), load=None,
                    excused={*GUESSING, group}) as guest:
        for orders, diagnosis in [*DIAGNOSES[group].items()][::step]:
            for order in "none", "power-loss 1", *orders.split(","):
                guest.inject(order)
            status, faults, _ = doctor(guest, HARDWARE.params)
            if status != 1 or len(faults) != 1 or diagnosis not in faults[0]:
                wrong[orders] = faults
        assert not wrong


@pytest.mark.parametrize("fault", [
    "none", pytest.param("mirror", marks=pytest.mark.slow)])
def test_a_good_panel_passes(main_kernel, fault):
    # RAM is sized by looking past its end.
    with panel.boot(main_kernel, HARDWARE, tool.files(), load=None,
                    excused={"past_ram"}) as guest:
        guest.inject(fault)
        assert doctor(guest, HARDWARE.params) == (
            0, [], "rd=4,dir=13,width=128,height=32,ram_size=2048,"
            "clock=3932160")


def test_the_lines_cure_swapped_wires_and_a_slow_chip(main_kernel):
    wiring = {**{f"d{n}": 27 - n for n in range(8)}, "rd": 4, "dir": 13}
    hardware = replace(HARDWARE, wiring=wiring, clock_hz=600000)
    with panel.boot(main_kernel, hardware, tool.files(), load=None,
                    excused=GUESSING) as guest:
        status, faults, params = doctor(guest, hardware.params)
    assert (status, faults) == (1, ["DB0 to DB7 are in reverse order"])
    assert 480000 <= int(re.search(r"clock=(\d+)", params)[1]) <= 600000
    check_lines_give_a_working_panel(main_kernel, hardware, params)


@pytest.mark.slow
def test_the_lines_cure_an_inverted_line(main_kernel):
    hardware = replace(HARDWARE, auto_ready=True)
    with panel.boot(main_kernel, hardware, tool.files(), load=None,
                    excused=GUESSING) as guest:
        guest.inject("invert ce")
        params = doctor(guest, hardware.params)[2]
    assert "invert_ce" in params.split(",")
    check_lines_give_a_working_panel(main_kernel, hardware, params,
                                     "invert ce")


@pytest.mark.slow
@pytest.mark.parametrize("hardware", [Panel(), replace(HARDWARE, wiring={
    "rd": 4}, params=HARDWARE.params.replace("dir=13,", ""))],
    ids=["write-only", "rd"])
def test_reset_may_rise_slowly(main_kernel, hardware):
    with panel.boot(main_kernel, hardware, tool.files(), load=None,
                    excused=GUESSING) as guest:
        guest.inject("slow-rise reset 500000")
        assert doctor(guest, hardware.params)[:2] == (0, [])
        assert all(guest.glass()[:hardware.width])
        assert set(guest.violations()) <= {"past_ram"}


def test_a_chip_that_may_be_in_reset_gets_a_warning_and_no_ok(main_kernel):
    small = Panel("width=32,height=16", width=32, height=16)
    with panel.boot(main_kernel, small, tool.files(), load=None,
                    excused={"while_stopped"}) as guest:
        for circuit, parameter, advice in [
                ("transistor", "", "Add invert_reset"),
                ("button", "", "pressed button"),
                ("level-shifter", "", "or push_pull_reset"),
                ("transistor", "push_pull_reset,", "by invert_reset"),
                ("wire", "invert_reset,", "remove invert_reset"),
                ("buffer", "invert_reset,", "remove invert_reset"),
                ("transistor", "invert_reset,", None),
                ("rc", "no_reset,", None),
                ("wire", "", None)]:
            guest.inject(f"circuit {circuit}")
            output = guest.run("t6963ctl doctor -c t6963c-emu -p "
                               + parameter + small.params)
            reports = set(re.findall("^(ok|WARN|FAULT) ", output, re.M))
            assert reports == {"WARN" if advice else "ok"}, output
            assert not advice or advice in output
            assert printed(output) == parameter + small.params


@pytest.mark.slow
def test_with_rd_each_reset_circuit_gets_its_line(main_kernel):
    with panel.boot(main_kernel, HARDWARE, tool.files(), load=None,
                    excused=GUESSING) as guest:
        guest.inject("circuit rc")
        status, (fault,), params = doctor(guest, HARDWARE.params)
        assert status == 1 and "no effect" in fault and "no_reset" in params
        assert doctor(guest, params) == (0, [], params)

        guest.inject("circuit transistor")
        command = f"t6963ctl doctor -c t6963c-emu -p {HARDWARE.params}"
        assert "Add invert_reset" in guest.run(command)
        assert "/RESET stops the chip" in guest.run(f"{command},invert_reset")

        # No guess may drive against the button.
        guest.inject("circuit pull-up")
        guest.inject("press")
        output = guest.run(f"! {command}")
        assert "pressed button" in output and "\nok " not in output


@pytest.mark.slow
def test_kill_9_in_a_sweep_does_not_leave_the_chip_in_reset(main_kernel):
    hardware = Panel("no_wr,width=32,height=16",
                     {"wr": panel.TIED_LOW}, width=32, height=16)
    with panel.boot(main_kernel, hardware, tool.files(), load=None,
                    excused=GUESSING) as guest:
        guest.run(f"""t6963ctl doctor -c t6963c-emu -p {hardware.params} \\
            --sweep >log & until grep -q '/RESET is' log; do sleep 0.2; done
            sleep 0.5; kill -9 $!; sleep 10""")
        assert 0.4e9 < guest.counters()["longest_reset_ns"] < 1e9


@pytest.mark.slow
def test_a_slow_chip_gets_the_pattern_and_then_a_clock(main_kernel):
    """The user is a script, who compares each bar with a slow one."""
    hardware = Panel("width=64,height=32", width=64, height=32,
                     clock_hz=1200000)
    command = f"t6963ctl -c t6963c-emu -p {hardware.params}"
    look = f"$(md5sum <{panel.EMULATOR}/glass | cut -c-32)"
    bar = (bytes(32) + b"\1" * 8 + bytes(24)) * 31 + b"\1" * 64
    with panel.boot(main_kernel, hardware, tool.files(), load=None,
                    excused=GUESSING) as guest:
        first, last = guest.run(
            f"{command},clock=3000000 doctor >/dev/null & sleep 1; "
            f"echo {look}; wait $!; echo {look}").split()
        assert first != last and guest.counters()["display"]

        output = guest.run(
            f"mkfifo keys; {command} doctor --clock <>keys | "
            "{ while read -r -d ? text; do "
            f"[ {look} = {hashlib.md5(bar).hexdigest()} ] && echo y >keys || "
            f'echo n >keys; done; echo "$text"; }}; echo {look}')
        assert output.split()[-1] == first
        assert "needs an answer" in guest.run(f"! {command} doctor --clock")

    params = re.search("dtoverlay=t6963c,(.*)", output)[1]
    assert 1000000 <= int(re.search(r"clock=(\d+)", params)[1]) <= 1200000
    check_lines_give_a_working_panel(main_kernel, hardware, params)


def test_write_only_gets_a_test_pattern_and_no_read(main_kernel):
    hardware = Panel("height=64,no_ce", {"ce": panel.TIED_LOW}, height=64,
                     clock_hz=1966080)
    with panel.boot(main_kernel, hardware, tool.files(), load=None) as guest:
        for fault, finding in [("short d1 d5", "DB1 and DB5 are shorted"),
                               ("stuck-high d7", "DB7 is stuck high"),
                               ("stuck-low cd", "C/D is stuck")]:
            guest.inject(fault)
            status, (found,), _ = doctor(guest, hardware.params)
            assert status == 1 and finding in found
            guest.inject("none")

        status, faults, params = doctor(guest, hardware.params)
        assert (status, faults, params) == (0, [], "no_ce,height=64")
        glass = guest.glass()
        rows = [glass[y * 240:][:240] for y in range(64)]
        assert rows[0] == rows[33] == rows[63] == b"\1" * 240
        assert all(row[0] and row[239] for row in rows)
        assert rows[4][8:24] == (bytes(7) + b"\1") * 2
        assert [rows[12 + 2 * step].index(1, 8) for step in range(8)] == [
            *range(8, 16)]
        assert guest.counters()["status_reads"] == 0
    check_lines_give_a_working_panel(main_kernel, hardware, params)


def test_every_overlay_parameter_is_taken_and_handed_on(main_kernel):
    wiring = {pin: 30 + n for n, pin in enumerate([*panel.PINS, "backlight"])}
    given = [*(f"{pin}={line}" for pin, line in wiring.items()), "width=96",
             "height=32", "font_width=6", "ram_size=2048", "clock=3932160",
             "rotate=180", "width_mm=50", "height_mm=20", "dual_scan",
             "inverted", "check_all", "backlight_pwm", "dither=ordered",
             "threshold=99", "console=off", "drm", "keep_picture",
             "node=left", "invert_backlight", "push_pull_reset"]
    undone = ["no_wr=off", "no_ce=0x0", "no_reset=false", "invert_cd=off",
              "invert_wr=off", "invert_ce=0", "invert_reset=no"]
    assert {word.split("=")[0] for word in given + undone} == set(
        overlay.parameters()) - {"ser", "srclk", "rclk", "lsb_first"}

    hardware = Panel("", wiring, width=96, height=32, ram_size=4096,
                     dual_scan=True, clock_hz=3932160)
    with panel.boot(main_kernel, hardware, tool.files(), load=None,
                    excused={"past_ram"}) as guest:
        status, faults, params = doctor(guest, ",".join(given + undone))
        assert (status, faults) == (0, [])
        assert sorted(params.split(",")) == sorted(given)


def test_the_pins_may_go_through_a_shift_register(main_kernel, libgpiod):
    hardware = replace(panel.ORABIG, width=64, height=32)
    params = f"{hardware.params},width=64,height=32"
    dots = noise(1, 64 * 32)
    files = {**tool.files(libgpiod), "noise.pgm": b"P5 64 32 1\n" + dots}
    with panel.boot(main_kernel, hardware, files, load=None) as guest:
        status, faults, lines = doctor(guest, params)
        assert (status, faults) == (0, [])
        assert set(lines.split(",")) == set(params.split(","))
        assert guest.glass()[:66] == b"\1" * 65 + b"\0"

        guest.run(f"t6963ctl -c t6963c-emu -p {lines} show noise.pgm")
        assert guest.glass() == dots

        for wrong, words in [
                ("ser=4,rclk=8", "srclk is missing"),
                ("srclk=7,rclk=8", "ser is missing"),
                ("lsb_first", "lsb_first needs ser"),
                ("ser=4,srclk=7,rclk=8,rd=9", "is write-only"),
                ("d3=23,ser=4,srclk=7,rclk=8", "d3 cannot go with ser"),
                ("ser=4,srclk=7,rclk=17", "reset and rclk are both on")]:
            output = guest.run(f"t6963ctl -p {wrong} info || echo status $?")
            assert words in output and "status 2" in output

        guest.inject("stuck-low srclk")
        status, (fault,), _ = doctor(guest, params)
        assert status == 1 and "SRCLK is stuck" in fault


def test_the_backlight_is_lit_unless_its_driver_has_it(main_kernel):
    """FS is on the same line, and shows its level: high is 6 dots a byte."""
    hardware = Panel("backlight=19", {"fs": 18})
    with panel.boot(main_kernel, hardware, tool.files(), load=None,
                    modules=["gpio_backlight"]) as guest:
        assert "is held by" in guest.run(
            "sleep 1; ! t6963ctl -c t6963c-emu -p halt=19 info")
        for line, edge in (19, 239), (18, 179):
            params = f"backlight={line}"
            assert doctor(guest, params) == (0, [], params)
            assert right_edge(guest.glass()) == edge


@pytest.mark.slow
@pytest.mark.parametrize("hardware, fault, finding, cure", [
    (Panel(), "swap d2 d5", "DB2 and DB5 are swapped", "d2=25,d5=22"),
    (Panel(), "swap cd wr", "C/D and /WR are swapped", "wr=16,cd=6"),
    (Panel(), "invert ce", "/CE is inverted, as by a transistor or a buffer",
     "invert_ce"),
    (SHIFTED, "swap srclk rclk", "SRCLK and RCLK are swapped",
     "ser=22,srclk=24,rclk=23"),
    (SHIFTED, "none", "QA to QH are in reverse order",
     "ser=22,srclk=23,rclk=24,lsb_first")])
def test_the_sweep_shows_the_pattern_for_the_right_guess_only(
        main_kernel, hardware, fault, finding, cure):
    command = "t6963ctl -c t6963c-emu -p width=64,height=32 doctor -p"
    look = f"md5sum <{panel.EMULATOR}/glass"
    hardware = replace(hardware, width=64, height=32,
                       lsb_first="lsb_first" in cure)
    with panel.boot(main_kernel, hardware, tool.files(), load=None,
                    excused={*GUESSING, *SHIFTING, "data_hold"}) as guest:
        good = guest.run(f"{command} {hardware.params},lsb_first="
                         f"{hardware.lsb_first:d} >/dev/null; {look}").strip()
        guest.inject("power-loss 1")
        guest.inject(fault)
        lines = guest.run(
            f"{command} '{hardware.params}' --sweep | while read -r line; do "
            f'sleep 0.5; echo "$line $({look})"; done').splitlines()
    assert [line for line in lines[1:] if line.endswith(good)] == [
        f"{finding}: dtoverlay=t6963c,{cure},width=64,height=32 {good}"]


@pytest.mark.slow
@pytest.mark.parametrize("name, hardware, symptom", [
    ("card", Panel(), lambda glass: right_edge(glass) == 239),
    ("wrong-font", Panel(font_width=6, columns=40),
     lambda glass: right_edge(glass) == 179),
    ("wrong-columns", Panel("font_width=6", font_width=6),
     lambda glass: right_edge(glass) < 0 and glass[191:193] == b"\1\0"),
    ("wrong-scan", Panel(dual_scan=True, ram_size=16384),
     lambda glass: all(glass[:240]) and not all(glass[-240:])),
    ("swapped-data", Panel(wiring={"d3": 24, "d4": 23}),
     lambda glass: 0.4 < sum(glass[:2400]) / 2400 < 0.6),
])
def test_the_pattern_shows_what_the_manual_says(main_kernel, name, hardware,
                                                symptom):
    with panel.boot(main_kernel, hardware, tool.files(), load=None,
                    excused=GUESSING) as guest:
        doctor(guest, hardware.params)
        lcd.save(guest.glass(), 240, BUILD / f"images/{name}.png")
        assert symptom(guest.glass())
