# SPDX-License-Identifier: GPL-2.0-only
"""t6963ctl's blank, backlight, set and info, and settings.md's examples."""

import hashlib
import re

import pytest

from harness import kms, systemd, userland
from harness.driver import level
from harness.pictures import BLANK, inverse, noise
from harness.textlayer import Text, codes, page
from vm import ROOT, kernels, overlay, panel, tool
from vm.machine import Machine

MANUAL = (ROOT / "Documentation/settings.md").read_text()
DOTS = noise(1)
FILES = {"picture": b"P5 240 128 1\n" + DOTS, "other": panel.xrgb(noise(2))}
SECOND_PANEL = [
    panel.Panel(height=64, clock_hz=1966080).source("second-emu"),
    panel.node_source("second", "toshiba,height = <64>;"),
    """/dts-v1/; /plugin/;
    &{/} { light: second-light {
        compatible = "gpio-backlight"; gpios = <&gpio 18 0>; }; };
    &{/second} { backlight = <&light>; };"""]
CTL = "t6963ctl -d t6963c"


def example(heading):
    """Return the first block of code in a section of the manual."""
    return re.search(rf"^## {heading}\n.*?```\w+\n(.*?)```", MANUAL,
                     re.M | re.S)[1]


def info(guest, command=f"{CTL} info"):
    return dict(line.split(": ") for line in guest.run(command).splitlines())


def lights(guest):
    return f"{level(guest, 't6963c-backlight')} {level(guest, 'second-light')}"


def check_blanking(guest):
    guest.run(f"t6963ctl -d second text Second; {CTL} text First")
    second = guest.read("/sys/kernel/debug/second-emu/glass")
    assert "2 panels" in guest.run("! t6963ctl blank on")

    assert guest.run(f"{CTL} blank on; {CTL} blank on; {CTL} show picture; "
                     f"{CTL} text --clear Night; {CTL} backlight on") == ""
    assert guest.glass() == BLANK and lights(guest) == "lo hi"
    assert guest.read("/sys/kernel/debug/second-emu/glass") == second
    assert info(guest)["blank"] == "on" and any(second)

    assert guest.run(f"{CTL} blank off") == ""
    assert guest.glass() == Text(codes("Night")).over(DOTS)
    assert lights(guest) == "hi hi" and info(guest)["blank"] == "off"
    guest.run(f"{CTL} clear --text")


def check_backlight(guest):
    power = "/sys/class/backlight/t6963c-backlight/bl_power"
    for command, expected in [
            (f"{CTL} backlight off", "lo hi"),
            (f"{CTL} blank on; {CTL} blank off", "lo hi"),
            ("t6963ctl -d second backlight 0", "lo lo"),
            (f"{CTL} backlight on", "hi lo"),
            (f"echo 4 >{power}; {CTL} backlight 100%", "hi lo")]:
        assert guest.run(command) == ""
        assert lights(guest) == expected and guest.glass() == DOTS, command

    assert info(guest, "t6963ctl -d second info")["backlight"] == "off"
    assert "only on or off" in guest.run("t6963ctl -d second backlight 1")
    assert lights(guest) == "hi hi"


def check_set(guest):
    guest.run(example("Changing the settings").replace("t6963ctl", CTL))
    assert guest.glass() == inverse(DOTS)
    guest.run(f"{CTL} set threshold=0100 refresh_hz=0x20 cpu_percent=90 "
              "clock=3000000")
    changed = {"dither": "auto", "inverted": "on", "threshold": "100",
               "refresh_hz": "32", "cpu_percent": "90",
               "oscillator": "3000000 Hz", "depth": "32 bpp"}
    assert info(guest).items() >= changed.items()

    guest.run(f"! {CTL} set dither=none threshold=0")
    assert info(guest).items() >= changed.items()
    assert info(guest, "t6963ctl -d second info")["dither"] == "none"

    guest.run(f"{CTL} set inverted=1 inverted=0 dither=none clock=auto")
    assert guest.glass() == DOTS and guest.setting("clock") == "0"


def check_kms(guest):
    said = guest.run(f"kmsctl show=other 'run=! {CTL} blank on' "
                     f"'run={CTL} info' {kms.LOOK}")
    assert "a KMS program keeps the display on" in said
    assert "source: kms\n" in said and kms.seen(guest) == [noise(2)]
    assert guest.glass() == BLANK

    said = guest.run(f"kmsctl show=other dpms=3 'run={CTL} blank on' "
                     f"'run=! {CTL} blank off'")
    assert said.count("KMS") == 1 and "keeps the display off" in said
    assert guest.glass() == DOTS and info(guest)["source"] == "framebuffer"


def check_the_console(guest):
    guest.run(f"{CTL} set console=on; echo login >/dev/tty1; sleep 1")
    console = guest.glass()
    assert console not in (BLANK, DOTS)

    guest.run(f"{CTL} blank on; echo more >/dev/tty1; sleep 1")
    assert guest.glass() == BLANK
    # This sequence makes the same call in the kernel as a key press.
    guest.run(r"printf '\33[13]' >/dev/tty1; sleep 1")
    assert sum(guest.glass()) > sum(console) and lights(guest) == "hi hi"
    assert info(guest)["blank"] == "off"

    guest.run(f"{CTL} set console=off; {CTL} show picture; {CTL} blank on; "
              r"printf '\33[13]' >/dev/tty1; sleep 1")
    assert guest.glass() == BLANK
    guest.run(f"{CTL} blank off")
    assert guest.glass() == DOTS
    guest.run(f"{CTL} set console=auto")
    assert guest.setting("console") == "auto"


def test_each_panel_has_its_own_blanking_backlight_and_settings(main_kernel):
    with kms.boot(main_kernel, panel.Panel("backlight=18,console=off"),
                  tool.files() | FILES, ["gpio_backlight"],
                  extra=SECOND_PANEL, fbcon=True) as guest:
        guest.run("t6963ctl -d second console off")
        check_blanking(guest)
        check_backlight(guest)
        check_set(guest)
        check_kms(guest)
        check_the_console(guest)


@pytest.mark.slow
def test_a_dimmed_backlight_keeps_its_brightness(tmp_path):
    """On the Pi's own GPIO block, as the overlay selects a pin's function."""
    def duty(command):
        assert guest.run(command) == ""
        return int(re.search(r"duty: (\d+)", guest.run(
            "grep backlight /sys/kernel/debug/pwm"))[1])

    kernel = kernels.get("6.12")
    # Nothing would pull /RESET up, and info would warn of that.
    overlay.apply(kernel.dtb, tmp_path / "pi.dtb", "backlight_pwm,no_reset")
    with Machine(kernel, tmp_path / "pi.dtb", tool.files(),
                 modules=["pwm-bcm2835", "pwm_bl"]) as guest:
        guest.run("modprobe t6963c-fb")
        full, lowest, dim = (duty(f"t6963ctl backlight {percent}")
                             for percent in (100, 1, 30))
        assert 0 < lowest < dim < full
        assert info(guest)["backlight"] == "30%"

        assert duty("t6963ctl backlight off; t6963ctl backlight off") == 0
        assert duty("t6963ctl backlight on; t6963ctl backlight on") == dim
        assert duty("t6963ctl blank on; t6963ctl backlight 1") == 0
        assert duty("t6963ctl blank off") == lowest
        assert duty("t6963ctl backlight off; rm /run/*.backlight; "
                    "t6963ctl backlight on") == full


def check_the_night(system):
    guest = system.guest
    for time, dots in ("22:59:50", BLANK), ("06:59:50", DOTS):
        system.run(f"systemctl stop cron; date -s '2030-01-01 {time}'; "
                   "systemctl start cron")
        assert userland.eventually(guest, lambda: guest.glass() == dots, 90)


# Runs beside the manual's script, after the harness's shell has been killed.
WITNESS = b"""#!/bin/sh
sleep 20; mount -t debugfs none /sys/kernel/debug
echo glass $(md5sum </sys/kernel/debug/t6963c-emu/glass) >/dev/kmsg
"""


@pytest.mark.slow
def test_the_examples_under_systemd():
    files = {"/picture": FILES["picture"], "/witness": WITNESS,
             "/etc/cron.d/lcd-night": example("Off at night").encode()}
    with systemd.boot(["cron"], "keep_picture,backlight=18,console=off",
                      files) as system:
        guest = system.guest
        system.start()
        system.run(r"systemctl start 'dev-fb\x2dt6963c.device'")
        assert system.run(
            "t6963ctl show /picture; t6963ctl set refresh_hz=10; "
            "t6963ctl backlight off; t6963ctl blank on; t6963ctl blank off",
            systemd.USER) == ""
        assert level(guest, "t6963c-backlight") == "lo"
        assert system.run("t6963ctl backlight on", systemd.USER) == ""
        assert level(guest, "t6963c-backlight") == "hi"
        assert "video" in system.run("! t6963ctl backlight off",
                                     systemd.STRANGER)
        check_the_night(system)

        system.run(example('"Safe to unplug" at shutdown').replace("sudo ", "")
                   + "install /witness /usr/lib/systemd/system-shutdown; "
                   "t6963ctl console on; t6963ctl blank on")
        log = guest.halt("nsenter -t 1 -m /bin/systemctl halt; sleep 600")

    message = Text(page("", "", "", "Safe to unplug".center(30))).over(BLANK)
    assert f"glass {hashlib.md5(message).hexdigest()}" in log, log
    assert "display on and the bus idle" in log
