# SPDX-License-Identifier: GPL-2.0-only
"""The console goes by the device, in whatever order the framebuffers come."""

import re

import pytest

from harness import imagefiles, terminal, userland
from harness.pictures import BLANK, DASHBOARD, DASHBOARD_DOTS
from harness.userland import HDMI_COMES, HDMI_GOES, PANEL_COMES
from vm import panel

# The place is checked after each step that has the panel. Where HDMI has gone
# and not come back, the Pi is headless, so these three hold five orders.
ORDERS = {
    "before-vc4": (PANEL_COMES, HDMI_GOES, HDMI_COMES),
    "during-vc4": (HDMI_GOES, PANEL_COMES, HDMI_COMES),
    "after-vc4": (HDMI_GOES, HDMI_COMES, PANEL_COMES),
}
LOGIN = ("setsid getty 38400 tty1 >/dev/null 2>&1 & "
         "until grep -q login: /dev/vcs1; do sleep 0.1; done")


def hdmi(guest):
    """Return its device, if it is there."""
    other = re.search(r"^(\d+) simple", guest.run("cat /proc/fb"), re.M)
    return other and f"/dev/fb{other[1]}"


def reaches(guest, device):
    """Does text on the console change the framebuffer?"""
    return len(set(guest.run(
        r"for i in 1 2; do printf '\033[?25l%s' $i >/dev/tty1; "
        rf"md5sum {device}; done; printf '\b\b  \b\b\033[?25h' >/dev/tty1"
    ).splitlines())) > 1


def check_place(guest, wish):
    def login_shows():
        text, dots = terminal.on_screen(guest)
        return "login:" in text and guest.glass() == dots

    assert guest.setting("console") == wish
    if other := hdmi(guest):
        assert reaches(guest, other) == (wish == "off")
    if wish == "on":
        assert userland.eventually(guest, login_shows, 60), (
            terminal.on_screen(guest)[0])
    else:
        guest.run("sleep 0.2")
        assert guest.glass() == BLANK
        bound = guest.run("grep -l 'frame buffer' /sys/class/vtconsole/*/name "
                          "| sed s/name/bind/ | xargs cat")
        assert ("1" in bound) == bool(other)


def cases():
    """Every order on one kernel, and two of them on the others."""
    for order in ORDERS:
        for wish in "on", "off":
            often = (order, wish) in (("before-vc4", "off"),
                                      ("during-vc4", "on"))
            yield pytest.param("6.12", order, wish,
                               marks=() if often else pytest.mark.slow)
            for release in ("6.1", "newest") if often else ():
                yield pytest.param(release, order, wish,
                                   marks=pytest.mark.slow)


@pytest.mark.parametrize("release, order, wish", list(cases()))
@pytest.mark.needs_kernel
def test_the_console_is_where_the_overlay_says(release, order, wish):
    with userland.boot(params=f"console={wish}", kernel=release) as guest:
        userland.start_udev(guest)
        guest.run(LOGIN)
        for step in ORDERS[order]:
            guest.run(step)
            userland.settle(guest)
            if "t6963c" in guest.run("cat /proc/fb"):
                check_place(guest, wish)

        # The command overrules the overlay, at once and from then on.
        wish = "on" if wish == "off" else "off"
        guest.run(f"t6963ctl console {wish}")
        check_place(guest, wish)
        for step in f"{HDMI_GOES}; {HDMI_COMES}", HDMI_GOES:
            guest.run(step)
            userland.settle(guest)
            check_place(guest, wish)

        # fbcon must let go of a panel that it was moved to.
        guest.run(f"echo t6963c >{panel.DRIVER}/unbind; echo >/dev/tty1")
        userland.settle(guest)
        guest.run("rmmod t6963c-fb")


@pytest.mark.needs_kernel
def test_a_first_picture_has_no_cursor_over_it():
    """On a headless Pi with no wish in the overlay; udev starts late."""
    files = {"picture.png": imagefiles.png(DASHBOARD.convert("RGB"))}
    with userland.boot(files=files) as guest:
        guest.run(f"{HDMI_GOES}; {PANEL_COMES}; {LOGIN}")
        assert guest.setting("console") == "auto"
        assert userland.eventually(guest, lambda: any(guest.glass()), 60)

        guest.run("t6963ctl console off; t6963ctl show picture.png; "
                  "echo noise >/dev/tty1")
        for _ in range(4):
            guest.run("sleep 0.15")
            assert guest.glass() == DASHBOARD_DOTS

        guest.run(HDMI_COMES)
        userland.start_udev(guest)
        assert reaches(guest, hdmi(guest))

        guest.run(f"echo on >{panel.DEVICE}/console")
        userland.settle(guest)
        check_place(guest, "on")
