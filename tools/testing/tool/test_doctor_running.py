# SPDX-License-Identifier: GPL-2.0-only
"""t6963ctl doctor, on a panel that the driver has."""

import hashlib
import io
import random
import re
from contextlib import contextmanager
from dataclasses import replace
from signal import SIGHUP, SIGINT, SIGKILL, SIGTERM

import pytest
from PIL import Image

from harness import userland
from harness.guest_tool import GUESSING, printed
from harness.pictures import noise
from vm import kernels, panel, tool
from vm.panel import DEVICE, EMULATOR, SHIFTED, Panel

LOOK = f"$(md5sum <{EMULATOR}/glass | cut -c-32)"
SMALL = Panel("width=64,height=32", width=64, height=32)
# Nothing here is the default, and nothing is on doctor's command line.
ODD = replace(SMALL, wiring={"cd": 9, "d2": 10, "ce": panel.TIED_LOW},
              params="d2=10,no_ce,cd=9,backlight=18,invert_backlight,"
              "width=64,height=32,rotate=180,threshold=99,drm,keep_picture,"
              "dither=ordered")
FILES = {"noise": panel.xrgb(noise(1, 64 * 32)),
         "dots": panel.xrgb(noise(2, 64 * 32)),
         "font": bytes([4, 6]) + random.Random(1).randbytes(256 * 32)}
CHANGE_EVERYTHING = f"""fbctl depth=16 write=noise sync
    t6963ctl text --at 1,1 Hé; t6963ctl cursor 2 2; t6963ctl mode xor
    cd {DEVICE}; echo 1 >inverted; echo auto >dither; echo 77 >threshold
    echo 9 >refresh_hz; echo 50 >cpu_percent; echo 2500000 >clock
    t6963ctl backlight off"""
STATE = f"""cat /proc/fb /sys/class/graphics/fb*/bits_per_pixel
    cat /sys/class/vtconsole/*/bind; echo /sys/class/drm/* {LOOK}
    cd {DEVICE}; md5sum picture text/*; head -c 4096 /dev/fb0 | md5sum
    cat inverted dither threshold refresh_hz cpu_percent clock console
    grep -r "" /sys/class/backlight/*/b[lr]* || true"""
BAR = (bytes(32) + b"\1" * 8 + bytes(24)) * 31 + b"\1" * 64
# With other parameters than the driver's, doctor keeps it unbound to the end.
WHILE_UNBOUND = f"""t6963ctl doctor -c t6963c-emu -p width=32,height=32 >log &
    doctor=$!; while [ -e {DEVICE}/driver ]; do sleep 0.1; done"""


def state(guest, change=":"):
    guest.run(change)
    return guest.run(STATE).split()


def find_clock(guest):
    """The user is a script, who knows what the bar looks like."""
    clean = hashlib.md5(BAR).hexdigest()
    return guest.run(
        "rm -f keys; mkfifo keys; t6963ctl doctor --clock <>keys | "
        f"{{ while read -r -d ? text; do [ {LOOK} = {clean} ] && "
        'echo y >keys || echo n >keys; done; echo "$text"; }')


def is_exact_at(guest, clock):
    guest.run(f"echo {clock} >{DEVICE}/clock; fbctl write=dots sync")
    return guest.glass() == noise(2, 64 * 32)


def clock_in(output):
    return int(re.search(r"clock=(\d+)", printed(output))[1])


@contextmanager
def odd_panel(kernel, excused=()):
    with panel.boot(kernel, ODD, {**tool.files(), **FILES}, excused=excused,
                    modules=["gpio_backlight", "t6963c-drm"]) as guest:
        guest.run("sleep 1; modprobe t6963c-drm; mkfifo keys")
        yield guest, state(guest, CHANGE_EVERYTHING)


def interrupt(guest, arguments, signal, target="$$"):
    """Ctrl-C reaches the group, 0, and kill only the first process."""
    assert f"status {128 + signal}" in guest.run(
        f"export before={LOOK}; setsid sh -c '(while sleep 1.5; "
        f"[ {LOOK} = $before ]; do :; done; kill -{signal:d} {target}) & "
        f"exec t6963ctl doctor {arguments} <>keys' || echo status $?")


def test_doctor_borrows_the_panel_and_puts_it_back(main_kernel):
    with odd_panel(main_kernel) as (guest, before):
        output = guest.run("t6963ctl doctor >log & until grep -q dtover log; "
                           f"do sleep 3; done; cp {EMULATOR}/glass shown; "
                           "wait $! && cat log")
        assert "no GPIO is stuck" in output
        assert sorted(printed(output).split(",")) == sorted(
            [*ODD.params.split(","), "clock=2500000"])
        dots = guest.read("shown")
        assert dots[:64] == dots[-64:] == b"\1" * 64 and dots[64:66] == b"\1\0"
        assert state(guest) == before

        interrupt(guest, "--clock", SIGINT, "0")
        assert state(guest) == before


def test_the_panel_is_put_back_after_kill_9(main_kernel):
    """The next command waits until that is done."""
    with panel.boot(main_kernel, SMALL, {**tool.files(), **FILES}) as guest:
        before = state(guest, "mkfifo keys; fbctl write=noise sync")
        interrupt(guest, "--clock", SIGKILL)
        assert state(guest, "t6963ctl info") == before

        guest.run(f"{WHILE_UNBOUND}; sleep 1; kill -9 $doctor; t6963ctl info")
        assert state(guest) == before


def blinking_gif():
    gif = io.BytesIO()
    first, second = (Image.new("L", (8, 8), shade) for shade in (255, 0))
    first.save(gif, "GIF", save_all=True, append_images=[second],
               duration=400, loop=0)
    return gif.getvalue()


def test_other_commands_wait_and_go_on_within_a_second(main_kernel):
    files = {**tool.files(), "blink.gif": blinking_gif()}
    with panel.boot(main_kernel, SMALL, files) as guest:
        looks = guest.run(f"""mkfifo lines; exec 3<>lines
            t6963ctl show --animate --at 56,24 blink.gif & show=$!
            t6963ctl text --follow --size 8x1 <lines & text=$!
            sleep 1; {WHILE_UNBOUND}
            printf AB >&3
            t6963ctl -d /dev/fb0 text --at 0,1 CD & late=$!
            wait $doctor
            for i in 1 2 3 4 5 6 7 8 9; do sleep 0.1; echo {LOOK}; done
            cp {DEVICE}/text/cells cells; wait $late; kill $show $text""")
        # The animation's two frames, and perhaps a look during a transfer
        assert len(set(looks.split()[-5:])) in (2, 3), looks
        assert "waiting for another program" in looks
        assert guest.read("cells")[:10] == b'!"' + bytes(6) + b"#$"


@pytest.mark.slow
@pytest.mark.also_debug
def test_a_script_that_writes_to_fb0_leaves_no_regular_file(main_kernel):
    with panel.boot(main_kernel, SMALL, {**tool.files(), **FILES}) as guest:
        before = state(guest, "fbctl write=noise sync")
        assert "a program wrote to /dev/fb0" in guest.run(
            f"{WHILE_UNBOUND}; cat dots >/dev/fb0; wait $doctor; "
            "[ -c /dev/fb0 ]")
        assert state(guest) == before

        # The file outlasts a reload, and doctor is the cure.
        guest.run("rmmod t6963c-fb; [ ! -e /dev/fb0 ]; cat dots >/dev/fb0; "
                  "modprobe t6963c-fb scrub_ms=0")
        assert "/dev/fb0 is a regular file" in guest.run("! t6963ctl clear")
        guest.run("t6963ctl doctor; fbctl write=noise sync")
        assert state(guest) == before


@pytest.mark.slow
def test_the_panel_is_put_back_however_doctor_ends(main_kernel):
    with odd_panel(main_kernel, GUESSING) as (guest, before):
        assert 3221591 <= clock_in(find_clock(guest)) <= 3579545
        assert state(guest) == before

        for how in [("", SIGHUP), ("", SIGTERM), ("--sweep", SIGINT, "0"),
                    ("--sweep", SIGKILL, "0")]:
            interrupt(guest, *how)
            assert state(guest, "t6963ctl info") == before

        # In a pulse on /RESET, the lines outlive the program for a moment.
        guest.inject("kill")
        assert "status 137" in guest.run(
            "setsid t6963ctl doctor || echo status $?")
        assert state(guest, "t6963ctl info") == before

        for command, words in [
                ("! t6963ctl doctor --clock", "needs an answer"),
                ("! t6963ctl doctor -c t6963c-emu -p d0=99", "has no GPIO 99"),
                ("! t6963ctl doctor -d other", "no panel called other"),
                ("t6963ctl doctor | head -n 1", "Borrowing t6963c"),
                ("t6963ctl doctor -c t6963c-emu -p d2=10,no_ce,cd=9,width=32,"
                 "height=32", "dtoverlay=t6963c,d2=10,no_ce,cd=9,width=32,"),
                ("fbctl map close 'run=t6963ctl doctor'", "tested, as fbctl"),
                ("kmsctl 'run=t6963ctl doctor'", "tested, as kmsctl")]:
            assert words in guest.run(command)
            assert state(guest) == before

        guest.inject("short d1 d5")
        assert "DB1 and DB5 are shorted" in guest.run(
            "! t6963ctl doctor -c t6963c-emu")


@pytest.mark.slow
def test_the_console_comes_back_with_its_font_or_stays_away(kernel):
    if kernel.board.arch != "arm64":
        pytest.skip("the harness builds t6963ctl only for arm64")
    with panel.boot(kernel, SMALL, {**tool.files(2), **FILES}, fbcon=True,
                    cmdline="fbcon=font:VGA8x8") as guest:
        for change in ("fbctl font=font; echo hello >/dev/tty1",
                       "fbctl write=noise", "t6963ctl console on",
                       "t6963ctl console off; fbctl write=noise",
                       f"echo auto >{DEVICE}/console"):
            before = state(guest, f"{change}; fbctl sync")
            assert "no GPIO is stuck" in guest.run("t6963ctl doctor")
            assert state(guest, "sleep 1") == before, change


@pytest.mark.slow
def test_a_kernel_too_new_for_libgpiod_1_is_named():
    with panel.boot(kernels.get("newest"), SMALL, tool.files(1)) as guest:
        assert "lacks CONFIG_GPIO_CDEV_V1" in guest.run("! t6963ctl doctor")


@pytest.mark.slow
def test_beside_a_monitor_and_udev_the_console_keeps_its_place():
    place = ("stty -F /dev/tty1 size; stat -c %N /dev/fb-t6963c; "
             f"cat {DEVICE}/console")
    with userland.boot(params="console=on") as guest:
        userland.start_udev(guest)
        guest.run(userland.PANEL_COMES)
        # The last leaves the console where the kernel would not have put it.
        for policies, columns in (("off", 40), ("on", 30), ("on auto", 30)):
            for policy in policies.split():
                guest.run(f"echo {policy} >{DEVICE}/console")
                userland.settle(guest)
            before = guest.run(place)
            assert int(before.split()[1]) == columns
            assert "no GPIO is stuck" in guest.run("t6963ctl doctor")
            userland.settle(guest)
            assert guest.run(place) == before


@pytest.mark.slow
def test_with_udev_a_user_and_a_busy_script_keep_their_files():
    files = "stat -c '%N %F %G %a' /dev/fb1 /dev/fb-t6963c"
    user = "setpriv --reuid nobody --regid video --clear-groups"
    with userland.boot(params="console=off") as guest:
        userland.start_udev(guest)
        guest.run(userland.PANEL_COMES)
        userland.run(guest, f"udevadm settle; udevadm trigger --action=add "
                     f"{DEVICE}/graphics/fb1; udevadm settle")
        before = userland.run(guest, files)
        output = userland.run(guest, f"""{WHILE_UNBOUND}
            udevadm settle
            {user} t6963ctl -d /dev/fb-t6963c text AB & text=$!
            while :; do
                true >/dev/fb1 || :; true >/dev/fb-t6963c || :; sleep 0.01
            done 2>/dev/null & script=$!
            wait $doctor; wait $text; kill $script""")
        assert "a program wrote to /dev/fb-t6963c" in output
        assert userland.run(guest, files) == before and "video 660" in before
        assert guest.read(f"{DEVICE}/text/cells")[:2] == b'!"'


@pytest.mark.slow
def test_with_rd_a_failed_panel_gets_its_cure(main_kernel):
    hardware = replace(SMALL, params=f"rd=4,dir=13,{SMALL.params}",
                       wiring={"rd": 4, "dir": 13}, ram_size=4096)
    with panel.boot(main_kernel, hardware, {**tool.files(), **FILES},
                    excused=GUESSING) as guest:
        before = state(guest, "fbctl write=noise sync")
        assert printed(guest.run("t6963ctl doctor")) == (
            f"{hardware.params},ram_size=4096")
        assert state(guest) == before

        guest.inject("swap d3 d6")
        output = guest.run("! t6963ctl doctor")
        assert "DB3 and DB6 are swapped" in output
        assert "d3=26,d6=23" in printed(output)
        guest.inject("none")
        assert state(guest, f"echo 0 >{DEVICE}/clock") == before


@pytest.mark.slow
def test_a_shift_register_is_borrowed_like_any_other_wiring(main_kernel):
    hardware = replace(SHIFTED, lsb_first=True, width=64, height=32,
                       params=f"{SHIFTED.params},lsb_first,{SMALL.params}")
    files = {**tool.files(), **FILES}
    with panel.boot(main_kernel, hardware, files, excused=GUESSING) as guest:
        before = state(guest, "fbctl write=noise sync")
        output = guest.run("t6963ctl doctor")
        assert "no GPIO is stuck" in output and not guest.violations()
        assert set(printed(output).split(",")) == set(
            hardware.params.split(","))

        output = find_clock(guest)
        assert state(guest) == before
        assert clock_in(output) <= hardware.clock_hz
        assert (clock_in(output) >= 0.9 * hardware.clock_hz
                or "host is the limit" in output)
        assert is_exact_at(guest, clock_in(output))


@pytest.mark.slow
def test_one_of_two_panels_is_tested_while_the_other_works(main_kernel):
    second = replace(SMALL, params=f"no_reset,{SMALL.params}")
    command = "t6963ctl doctor -c second-emu -p"
    with panel.boot(main_kernel, SMALL, tool.files(),
                    extra=second.beside("second")) as guest:
        line = f"node=second,{second.params}"
        assert "there are 2 panels" in guest.run("! t6963ctl doctor")
        assert printed(guest.run("t6963ctl doctor -d second")) == line
        assert printed(guest.run(f"{command} {second.params}")) == line
        assert "cannot share lines" in guest.run(
            f"{command} {second.params},node=third")

        guest.run(f"{WHILE_UNBOUND}; t6963ctl -d second text AB; "
                  f"[ ! -e {DEVICE}/driver ]; wait $doctor")

        guest.run(f"echo second >{panel.DRIVER}/unbind")
        assert "add node=NAME" in guest.run(f"{command} {second.params}")
        assert "WARN" not in guest.run(f"{command} {line}")


@pytest.mark.slow
def test_a_blanked_panel_shows_the_pattern_and_is_blanked_again(main_kernel):
    with odd_panel(main_kernel) as (guest, _):
        before = state(guest, "t6963ctl set cpu_percent=1; t6963ctl blank on")
        lit = guest.run(f"""t6963ctl doctor >log & sleep 5; grep -q dtover log
            cp {EMULATOR}/glass shown; cd /sys/class/backlight/*
            cat brightness bl_power; wait $!""")
        assert lit.split() == ["1", "0"] and all(guest.read("shown")[:64])
        assert state(guest) == before and guest.setting("blank") == "1"


@pytest.mark.slow
def test_the_sweep_has_the_backlight_on(main_kernel):
    hardware = replace(SMALL, params=f"backlight=18,{SMALL.params}")
    lamp = "grep -o 'backlight *) out ..' /sys/kernel/debug/gpio"
    with panel.boot(main_kernel, hardware, tool.files(), excused=GUESSING,
                    modules=["gpio_backlight"]) as guest:
        levels = guest.run(f"sleep 1; t6963ctl doctor --sweep >log & sleep 2; "
                           f"{lamp}; kill $!; wait; {lamp}")
        assert re.findall("out (..)", levels) == ["hi", "hi"]


@pytest.mark.slow
def test_a_node_that_no_overlay_line_describes_keeps_its_pins(main_kernel):
    node = "/dts-v1/; /plugin/; &{/t6963c} { halt-gpios = <&gpio 9 0>; };"
    with panel.boot(main_kernel, SMALL, tool.files(), extra=[node],
                    excused=GUESSING) as guest:
        output = guest.run("t6963ctl doctor")
        assert "wires are not tested" in output and "dtoverlay" not in output
        assert "cannot drive the pins" in guest.run(
            "! t6963ctl doctor --sweep")
        assert re.search(r"\nclock-frequency = <3\d{6}>;\n", find_clock(guest))


@pytest.mark.slow
@pytest.mark.parametrize("gpio_ns", [(0, 0, 0), *panel.GPIO_NS.values()],
                         ids=["plain", *panel.GPIO_NS])
def test_the_guided_clock_is_within_a_tenth(main_kernel, gpio_ns):
    hardware = replace(SMALL, gpio_ns=gpio_ns)
    files = {**tool.files(), **FILES}
    with panel.boot(main_kernel, hardware, files, excused=GUESSING) as guest:
        for oscillator in 3579545, 4915200:
            guest.run(f"echo 0 >{DEVICE}/clock")
            guest.inject(f"oscillator {oscillator}")
            output = find_clock(guest)
            clock = clock_in(output)
            assert 0.9 * oscillator <= clock <= oscillator
            assert is_exact_at(guest, clock)


@pytest.mark.slow
def test_a_cable_that_loses_short_strobes_gets_a_line_that_works(main_kernel):
    hardware = replace(SMALL, clock_hz=4915200)
    files = {**tool.files(), **FILES}
    with panel.boot(main_kernel, hardware, files, excused=GUESSING) as guest:
        guest.inject("swallow 900")
        assert not is_exact_at(guest, 4915200)
        assert is_exact_at(guest, clock_in(find_clock(guest)))

        output = guest.run("rmmod t6963c-fb; t6963ctl doctor -c t6963c-emu -p "
                           f"{SMALL.params},clock=4915200; modprobe t6963c-fb")
        assert is_exact_at(guest, clock_in(output))
