# SPDX-License-Identifier: GPL-2.0-only
"""The programs, the knob and the services of "Your own program"."""

import re
import socket
import time
from contextlib import contextmanager
from dataclasses import replace

import pytest
from evdev import InputEvent, ecodes
from PIL import ImageChops

from harness import desktop, own_program, recipes, systemd, userland
from harness.own_program import PRESS, is_like, menu_dots, play, turn
from harness.pictures import BLANK, DASHBOARD_DOTS, inverse
from live import hardware, programs
from manual import pages
from vm import boards, host, kernels, panel

slow = pytest.mark.slow
SIZES = [(240, 128), (240, 64), (128, 64), (64, 128), (128, 128), (160, 32),
         (32, 160), (240, 16)]
PYTHON = "FRAMEBUFFER=/dev/fb0 chroot /debian /usr/bin/python3"


@pytest.mark.parametrize("size", SIZES)
def test_the_clocks_digits_are_large_and_whole(size):
    clock = own_program.load("clock.py")["clock"]
    # The hands are in the same places, so only the digits differ.
    morning, evening = (clock(*size, time.gmtime(hour * 3600))
                        for hour in (8, 20))
    left, top, _, bottom = ImageChops.difference(morning, evening).getbbox()
    assert bottom - top >= 9 and left > 0 and top > 0
    assert evening.getbbox()[2] < size[0] and evening.getbbox()[3] < size[1]


@pytest.mark.parametrize("size", SIZES)
def test_each_state_of_the_menu_has_its_own_picture(size):
    pictures = [menu_dots(size, row, adjusting, Bass=value, Treble=value)
                for row in (1, 2) for adjusting in (False, True)
                for value in (-12, 11, 12)]
    assert len(set(pictures)) == len(pictures)


def test_the_menu_follows_the_arrows_and_stops_at_the_ends(capsys):
    menu = own_program.load("menu.py")["Menu"]()
    for key in ("UP DOWN RIGHT LEFT ENTER UP RIGHT DOWN" + " DOWN" * 20
                + " ENTER" + " DOWN" * 9 + " ENTER LEFT").split():
        menu.press(ecodes.ecodes[f"KEY_{key}"])
    assert capsys.readouterr().out.splitlines() == [
        *(f"Bass {value}" for value in (1, 2, *range(1, -13, -1))), "Timer 29"]


@pytest.mark.parametrize("numbers", [(0, 15, 30), (31, 15, 30), (5, 5, 5)])
def test_the_menu_refuses_an_impossible_setting_at_once(numbers):
    with pytest.raises(ValueError, match="Temp"):
        own_program.load("menu.py")["Setting"]("Temp", *numbers)


class Device:
    """Stands for an evdev device whose events are all pending."""

    def __init__(self, capabilities, *events):
        self.capabilities = lambda: capabilities
        self._events = [InputEvent(0, *event) for event in events]
        self._near, self._far = socket.socketpair()
        self._far.send(b"!")
        self.fileno = self._near.fileno

    def read(self):
        self._near.recv(1)
        return self._events


def test_the_menu_takes_its_devices_events_in_the_order_of_time():
    rel, key, enter = ecodes.EV_REL, ecodes.EV_KEY, ecodes.KEY_ENTER
    controls = own_program.load("menu.py")["Controls"]()
    controls.devices = [
        Device({rel: [0]}, (1, rel, 0, 1), (6, rel, 0, -1)),
        # A held Enter does not repeat, and a keyboard's touchpad is no knob.
        Device({key: [enter], rel: [0, 1]}, (2, key, enter, 1),
               (3, key, enter, 2), (4, key, enter, 0), (5, rel, 0, 1))]
    assert [event.usec for event in controls.read(0)] == [1, 2, 6]


def test_the_knob_is_on_free_pins_and_its_lines_match_its_table():
    taken = {row["GPIO"] for row in pages.table(pages.FIRST_PANEL, "Signals")}
    wires = {row["Label on a KY-040"]: (row["GPIO"], row["Header pin"])
             for row in pages.table(own_program.PAGE, "A knob and buttons")}
    header = {"9": "21", "10": "19", "11": "23", "ground": "25", "3.3 V": "17"}
    assert dict(wires.values()) == header and not taken & set(header)
    assert [wires[label][0] for label in ("CLK", "DT", "SW")] == [
        own_program.ENCODER["pin_a"], own_program.ENCODER["pin_b"],
        own_program.BUTTON["gpio"]]


def wait_for(guest, dots):
    assert userland.eventually(guest, lambda: is_like(guest.glass(), dots),
                               300)


@contextmanager
def python_guest(emulated=panel.Panel(), files={}, **options):
    """The driver has its defaults, and the examples are in /debian."""
    with panel.boot(replace(kernels.get("6.12"), board=boards.VIRT), emulated,
                    own_program.FILES | files, load="",
                    root=programs.root(""), **options) as guest:
        guest.run("cp tools/examples/* debian")
        yield guest


def start(guest, command):
    guest.run(f"rm -f status; ({command} >output 2>errors & echo $! >pid; "
              "wait $! && echo 0 >status || echo $? >status) >/dev/null &")


def stop(guest, signal):
    """Return the exit status."""
    return int(guest.run(f"kill -{signal} $(cat pid); until [ -s status ]; "
                         "do sleep 0.1; done; sleep 0.5; cat status"))


@pytest.mark.needs_kernel
def test_the_menu_follows_the_knob_while_the_panel_draws():
    files = own_program.knob_modules(kernels.get("6.12")) | {
        "press": PRESS,
        # The kernel's driver needs one click to find the encoder's position.
        "first": turn(-1),
        "session": PRESS + turn(60) + turn(-100) + turn(73) + PRESS + turn(3)
        + turn(-2) + PRESS + turn(-7) + turn(2)}
    # One CPU does everything, and the console would show a stray Enter.
    with python_guest(files=files, extra=[own_program.KNOB],
                      modules=["evdev", "gpio_keys"],
                      cmdline="isolcpus=1") as guest:
        start(guest, f"{PYTHON} menu.py")
        wait_for(guest, menu_dots())
        assert "Waiting for" in guest.run("cat errors")
        guest.run(f"{own_program.KNOB_COMES}; sleep 2; {play('first')}; "
                  "cat /dev/tty1 >typed 2>&1 &")

        cost = guest.cost(play("session"))
        wait_for(guest, menu_dots(row=1, adjusting=True, Volume=73, Bass=-5))
        volumes = (*range(41, 101), *range(99, -1, -1), *range(1, 74))
        assert guest.run("cat output").splitlines() == [
            *(f"Volume {value}" for value in volumes),
            *(f"Bass {value}" for value in (*range(-1, -8, -1), -6, -5))]
        assert cost["writes"] > 10000

        # The knob goes and comes, as a keyboard that is plugged in again.
        guest.run("cd /sys/bus/platform/drivers/gpio-keys; echo button >unbind"
                  f"; sleep 1; echo button >bind; sleep 2; {play('/press')}")
        wait_for(guest, menu_dots(row=1, Volume=73, Bass=-5))

        assert stop(guest, "TERM") == 0 and guest.glass() == BLANK
        assert guest.run("cat typed") == ""
        assert guest.run(f"{play('press')}; sleep 1; cat typed") == "\n"


# 0%, 100% and 50%. The chart then waits for more, so its picture stands still.
FEED_LOADS = """for ticks in '0 0 0 0' '0 0 0 8' '4 0 4 8' '8 0 4 12'; do
    echo cpu $ticks 0 0 0 >stat; sleep 0.6; done"""


def chart_program(tmp_path):
    host.run(f"{boards.VIRT.cross}gcc", "-static", "-Wall", "-Wextra",
             "-Werror", "-o", tmp_path / "chart",
             own_program.EXAMPLES / "chart.c")
    return (tmp_path / "chart").read_bytes()


def bars(image):
    """Return the height of the solid bar at the foot of each column."""
    columns = own_program.dots(image.rotate(-90, expand=True))
    return [(columns[start:start + image.height] + b"\0").index(0)
            for start in range(0, len(columns), image.height)]


@slow
@pytest.mark.parametrize("params", [
    "", "width=128,height=64", "width=128,height=64,rotate=270",
    # Its rows are padded at 1 and at 16 bits.
    "width=128,height=61,rotate=90"])
def test_the_examples_draw_at_each_depth_and_clear_up(tmp_path, params):
    def shown():
        return built.mounted(guest.glass())

    built = hardware.describe(params)
    width, height = built.size
    wanted = menu_dots(built.size)
    with python_guest(built.emulated,
                      {"chart": chart_program(tmp_path)}) as guest:
        guest.run("mkfifo stat; mount -o bind stat /proc/stat")
        for depth, signal in (1, "HUP"), (16, "TERM"), (32, "TERM"):
            guest.run(f"fbctl depth={depth}")
            start(guest, f"{PYTHON} menu.py")
            assert userland.eventually(
                guest, lambda: is_like(shown().tobytes(), wanted), 120), depth
            assert stop(guest, signal) == 0 and not any(guest.glass())

            start(guest, "FRAMEBUFFER=/dev/fb0 ./chart")
            guest.run(FEED_LOADS)
            *before, empty, full, half = bars(shown())
            assert {*before, empty} == {1} and full > height * 2 / 3
            assert half == (full + 1) // 2
            assert shown().crop((0, 0, width, 5)).getbbox()
            guest.run(f"kill -{signal} $(cat pid); (echo cpu 0 0 0 0 0 0 0 "
                      ">stat) & sleep 1; kill $! || true")
            assert guest.run("cat status") == "0\n" and not any(guest.glass())

        start(guest, f"{PYTHON} clock.py")
        assert userland.eventually(guest, lambda: any(guest.glass()), 120)
        assert stop(guest, "TERM") == 0 and not any(guest.glass())


def test_an_example_names_a_missing_panel(tmp_path, monkeypatch):
    monkeypatch.setenv("FRAMEBUFFER", str(tmp_path / "fb"))
    host.run("gcc", "-o", tmp_path / "chart", own_program.EXAMPLES / "chart.c")
    for program in tmp_path / "chart", *own_program.EXAMPLES.glob("*.py"):
        with pytest.raises(host.HostError, match="No such file") as error:
            host.run(program)
        assert f"{tmp_path}/fb" in str(error.value)
    assert not (tmp_path / "fb").exists()


@slow
def test_the_splash_and_the_service_from_boot():
    def state():
        return system.run("systemctl show -P ActiveState lcd").strip()

    # Chrooted, systemctl cannot start anything.
    commands = re.findall(r"^sudo ((?:install|systemctl) .*)",
                          own_program.PAGE.read_text(), re.M)
    setup = "; ".join(commands).replace(" --now", "")
    files = {f"/{name}": data for name, data in own_program.FILES.items()} | {
        "/picture.png": recipes.FILES["picture.png"],
        "/session": turn(-1) + PRESS + turn(5, 2),
        **{f"/{name}": data for name, data in own_program.knob_modules(
            kernels.get("6.12")).items()},
        **{path: text.encode() for path, text in own_program.UNITS.items()},
        # Holds back every service that has the default dependencies
        "/etc/systemd/system/hold.service": b"""[Unit]
DefaultDependencies=no
Before=sysinit.target
[Service]
Type=oneshot
ExecStart=sh -c 'until [ -e /run/booted ]; do sleep 1; done'
""",
        "/etc/systemd/system/sysinit.target.d/hold.conf":
            b"[Unit]\nRequires=hold.service\n"}
    with systemd.boot(desktop.PACKAGES, "console=off", files,
                      "plymouth.enable=0", [own_program.KNOB],
                      ["gpio_keys"]) as system:
        guest = system.guest
        guest.run("PATH=/usr/bin /bin/chroot debian /bin/sh -ec "
                  f"'{setup}'; cp overlay/*.ko overlay/session .")
        system.start()
        wait_for(guest, inverse(DASHBOARD_DOTS))
        assert system.run("systemctl show -P ActiveState sysinit.target"
                          ) == "inactive\n"

        system.run("touch /run/booted")
        wait_for(guest, menu_dots())
        assert int(system.run(
            "stat -c %u /proc/$(systemctl show -P MainPID lcd)")) > 1000
        system.press("down")
        wait_for(guest, menu_dots(row=1))
        system.press("up")
        wait_for(guest, menu_dots())
        guest.run(own_program.KNOB_COMES)
        system.run("udevadm settle; sleep 5")
        guest.run(play("session"))
        wait_for(guest, menu_dots(adjusting=True, Volume=45))
        assert "Volume 45" in system.run(
            "journalctl --sync; journalctl -u lcd")

        system.run("systemctl kill --signal=KILL lcd")
        wait_for(guest, BLANK)
        wait_for(guest, menu_dots())
        system.press("esc")
        wait_for(guest, BLANK)
        assert userland.eventually(guest, lambda: state() == "inactive", 90)
