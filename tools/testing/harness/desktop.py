# SPDX-License-Identifier: GPL-2.0-only
"""Raspberry Pi OS's compositor on the monitor, and recipes run beside it."""

from . import recipes, systemd, userland

# One tree for all tests on Debian 13, as it is over a gigabyte
PACKAGES = (
    "cage", "fbcat", "fbi", "fbset", "fbterm", "feh", "ffmpeg",
    "fonts-dejavu-core", "grim", "gstreamer1.0-plugins-bad",
    "gstreamer1.0-plugins-good", "gstreamer1.0-tools", "kbd", "labwc",
    "lcd4linux", "lcdproc", "libdrm-tests", "libegl1", "libgl1-mesa-dri",
    "libgles2", "mplayer", "mpv", "ncurses-base", "plymouth", "python3-evdev",
    "python3-luma.core", "python3-pil", "python3-pygame", "python3-pyqt5",
    "swaybg", "weston", "xinit", "xserver-xorg-video-fbdev")
WALLPAPER = (0x33, 0x66, 0x99)
HOME, RUNTIME = f"/home/{systemd.USER}", "/run/user/1000"
_TMP = f"{systemd.INSIDE}/tmp"
FILES = {
    **{f"{HOME}/{name}": data for name, data in recipes.FILES.items()},
    "/etc/systemd/system/desktop.service": f"""
[Unit]
After=systemd-user-sessions.service plymouth-quit-wait.service
[Service]
User={systemd.USER}
PAMName=runuser-l
TTYPath=/dev/tty7
StandardInput=tty
StandardOutput=journal
Environment=WLR_RENDERER=pixman
ExecStartPre=+chvt 7
ExecStart=labwc -s "swaybg -c '#{bytes(WALLPAPER).hex()}'"
""".encode(),
    "/etc/xdg/labwc/rc.xml": b"""<labwc_config><keyboard>
<keybind key="F5"><action name="Execute" command="touch /tmp/key"/></keybind>
</keyboard></labwc_config>"""}


def run(system, title, shows, user=systemd.USER, meanwhile=lambda: None):
    """Run a recipe until shows() accepts the glass, and return that."""
    def reached():
        nonlocal dots
        guest.run(f"! test -e {_TMP}/failed || ! tail -c 3000 {_TMP}/log")
        meanwhile()
        return shows(dots := guest.glass())

    guest, dots = system.guest, None
    # modetest leaves at the end of its input.
    system.run("rm -f /tmp/log /tmp/failed; systemd-run -G --unit=recipe "
               f"--uid={user} --working-directory={HOME} "
               f"-E XDG_RUNTIME_DIR={RUNTIME} -p TimeoutStopSec=60 sh -c "
               f"'sleep infinity | sh -e \"{title}.sh\" >/tmp/log 2>&1 || "
               "touch /tmp/failed'")
    assert userland.eventually(guest, reached, 300), (
        title, guest.run(f"tail -c 3000 {_TMP}/log"))
    return dots


def stop(system):
    system.run("systemctl stop recipe")


class Desktop:
    def __init__(self, system):
        self._system = system
        system.run("systemctl start desktop")
        assert userland.eventually(
            system.guest, lambda: WALLPAPER in system.screen().getdata()
        ), system.run("journalctl -n 40")
        self._picture = system.screen()

    def run(self, title, shows):
        """Like run() and stop(), while the desktop keeps all that it has."""
        dots = run(self._system, title, shows, meanwhile=self._check_picture)
        self.check()
        stop(self._system)
        self.check()
        return dots

    def check(self):
        guest = self._system.guest
        self._check_picture()
        guest.run(f"rm -f {_TMP}/key")
        self._system.press("f5")
        guest.run(f"until [ -e {_TMP}/key ]; do sleep 0.3; done")

    def _check_picture(self):
        assert self._system.screen() == self._picture
        assert self._system.guest.run(
            "cat /sys/class/tty/tty0/active") == "tty7\n"
