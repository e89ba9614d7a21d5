# SPDX-License-Identifier: GPL-2.0-only
"""Debian 13 from its splash to its desktop, with a service and two users."""

import re

import pytest
from PIL import Image

from harness import desktop, imagefiles, recipes, systemd, userland
from harness.pictures import BLANK, DASHBOARD_DOTS, either, inverse
from harness.systemd import STRANGER, USER
from harness.textlayer import lettered
from vm import ROOT
from vm.panel import DEVICE

pytestmark = pytest.mark.slow

SPLASH = (255, 255, 0)
GLYPH_FILE = "/run/t6963ctl-t6963c.glyphs"
FILES = {
    **desktop.FILES,
    "/etc/hostname": b"raspberrypi\n",
    "/etc/systemd/system/lcd.service": recipes.SERVICE.encode(),
    "/etc/plymouth/plymouthd.conf": b"[Daemon]\nTheme=plain\n",
    "/usr/share/plymouth/themes/plain/plain.plymouth": b"""[Plymouth Theme]
ModuleName=script
[script]
ImageDir=/etc/plymouth
ScriptFile=/etc/plymouth/plain.script
""",
    "/etc/plymouth/plain.script": b'splash = Sprite(Image("plain.png"));\n',
    "/etc/plymouth/plain.png": imagefiles.png(
        Image.new("RGB", (320, 240), SPLASH)),
    # On a busy host Plymouth would give up waiting for a DRM device.
    "/etc/systemd/system/plymouth-start.service.d/settle.conf":
        b"[Service]\nExecStartPre=udevadm settle --timeout=900\n",
    "/etc/systemd/system/plymouth-quit.service.d/hold.conf": b"""[Service]
TimeoutSec=infinity
ExecStartPre=sh -c 'until [ -e /run/booted ]; do sleep 1; done'
""",
    "/away.rules": b'KERNEL=="card0", ENV{ID_SEAT}="away"\n',
    "/seat.rules": re.search(r"^\w+==.*\n", (
        ROOT / "Documentation/kms.md").read_text(), re.M)[0].encode()}
AWAIT_DRM = r"systemctl start 'dev-drm\x2dt6963c.device'"
NAME = lettered("raspberrypi")


def wait_for(system, dots):
    guest = system.guest
    userland.eventually(guest, lambda: guest.glass() == dots, 300)
    assert guest.glass() == dots, system.run("journalctl -n 40")


def check_the_splash(system):
    """Plymouth turns to framebuffers after 8 s. The service waits for it."""
    wait_for(system, inverse(BLANK))
    system.guest.run("sleep 10")
    assert set(system.screen().getdata()) == {SPLASH}
    assert system.guest.glass() == inverse(BLANK)

    system.run("plymouth quit --retain-splash; touch /run/booted")
    wait_for(system, NAME)
    assert system.run("systemctl is-system-running --wait") == "running\n"


def check_the_service(system):
    def state():
        return system.run("systemctl show -P ActiveState lcd").strip()

    both = either(NAME, DASHBOARD_DOTS)
    system.run(f"cp {desktop.HOME}/picture.png /srv")
    wait_for(system, both)
    assert int(system.run(
        "stat -c %u /proc/$(systemctl show -P MainPID lcd)")) > 1000

    system.run("echo t6963c >/sys/bus/platform/drivers/t6963c-fb/unbind")
    assert userland.eventually(system.guest, lambda: state() == "inactive", 90)
    system.run("modprobe -r t6963c-drm t6963c-fb; "
               "systemctl start --no-block lcd; sleep 3")
    assert re.search(r"lcd.service +start +waiting",
                     system.run("systemctl list-jobs"))

    system.run("modprobe t6963c-fb")
    wait_for(system, both)
    assert system.run("systemctl show -P NRestarts lcd") == "0\n"
    system.run(f"systemctl stop lcd; {AWAIT_DRM}; t6963ctl clear")


def writable(system, user):
    return set(system.run(
        f"cd {DEVICE}; for file in * text/* /dev/*-t6963c {GLYPH_FILE}; do "
        "[ ! -w $file ] || echo $file; done", user).split())


def check_the_users(system):
    assert writable(system, STRANGER) == set()
    assert writable(system, USER) == {
        "/dev/fb-t6963c", "/dev/drm-t6963c", GLYPH_FILE, "dither", "threshold",
        "inverted", "refresh_hz", "text/mode", "text/charset", "text/cursor",
        "text/cells", "text/attributes", "text/glyphs"}

    for command in "text x", f"show {desktop.HOME}/picture.png", "clear":
        assert "video" in system.run(f"! t6963ctl {command}", STRANGER)
    assert "sudo" in system.run("! t6963ctl console on", USER)
    system.run(f"! ln -sf /victim {GLYPH_FILE} && ! rm -f {GLYPH_FILE}", USER)
    assert system.guest.glass() == BLANK

    # Without the lock and GLYPH_FILE, one glyph would replace the other.
    as_user = f"setpriv --reuid={USER} --regid=100 --init-groups"
    assert system.run(f"t6963ctl text ж & {as_user} t6963ctl text --at 1,0 λ;"
                      " wait $!; t6963ctl text --at 2,0 λж") == ""
    assert system.guest.glass() == lettered("жλλж")
    system.run(f"t6963ctl clear; echo 1 >{DEVICE}/inverted", USER)
    wait_for(system, inverse(BLANK))
    system.run(f"echo 0 >{DEVICE}/inverted", USER)
    wait_for(system, BLANK)


def add_rule(system, source, name):
    system.run(f"cp {source} /etc/udev/rules.d/{name}; "
               "udevadm control --reload; udevadm trigger --settle -s drm")


def check_the_seat(system):
    """With the monitor on another seat, so that the order cannot decide."""
    compositor = ("XDG_RUNTIME_DIR=/tmp LIBSEAT_BACKEND=noop weston "
                  "--renderer=pixman --shell=kiosk --continue-without-input "
                  "-- /bin/true")
    system.run(f"modprobe t6963c-fb; {AWAIT_DRM}")
    # kmscon goes by the same list.
    assert re.findall(r" (?:drm|graphics):((?:card|fb)\d)\s", system.run(
        "loginctl seat-status --full seat0")) == ["card0", "fb0"]

    # Unbinding virtio_gpu instead would draw a kernel warning on a busy host.
    system.run("systemctl stop desktop")
    add_rule(system, "/away.rules", "61-away.rules")
    assert "no drm device found" in system.run(f"! {compositor}")
    add_rule(system, "/seat.rules", "61-t6963c-seat.rules")
    assert "using /dev/dri/card1" in system.run(compositor)


def test_from_boot_to_unloading():
    with systemd.boot(desktop.PACKAGES, "drm,console=off", FILES,
                      "splash") as system:
        system.guest.run("chroot debian systemctl enable lcd")
        system.start()
        check_the_splash(system)
        check_the_service(system)
        check_the_users(system)

        beside = desktop.Desktop(system)
        for compositor in "Weston", "Cage":
            beside.run(compositor, DASHBOARD_DOTS.__eq__)
            wait_for(system, BLANK)
        system.run("rmmod t6963c-drm t6963c-fb")
        beside.check()
        check_the_seat(system)
