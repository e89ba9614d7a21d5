# SPDX-License-Identifier: GPL-2.0-only
"""Debian 13 with systemd as its first process, a monitor and a keyboard.

udev loads the driver. The harness's shell stays outside, in the initramfs.
"""

import shlex
import socket
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from PIL import Image

from vm import ROOT, boards, kernels, panel, tool
from vm.debian import Archive

BASE = ("bash", "coreutils", "dash", "dbus", "grep", "kmod", "libpam-systemd",
        "mawk", "mount", "sed", "systemd", "udev", "util-linux")
# The first is in the groups video and input, as on Raspberry Pi OS.
USER, STRANGER = "pi", "stranger"
# Debian's root, for the harness's shell
INSIDE = "/proc/1/root"

_DEVICES = ("-device virtio-gpu-pci,xres=320,yres=240 -device virtio-rng-pci "
            "-device virtio-keyboard-pci")
_MODULES = ("virtio_pci", "virtio-gpu", "virtio-rng", "virtio_input", "evdev",
            "gpio_backlight", "t6963c-drm")
# /dev/console is systemd's and Plymouth's, and the serial port the harness's.
# A busy host must not run systemd's limits out.
_CMDLINE = ("rdinit=/first console=tty1 systemd.getty_auto=0 "
            "plymouth.ignore-serial-consoles "
            "systemd.default_device_timeout_sec=900 "
            "systemd.default_timeout_start_sec=900 udev.event_timeout=900")
_FIRST = b"""#!/bin/busybox sh
/bin/busybox --install -s /bin
mknod /dev/null c 1 3; mknod /go p
/init &
until read line </go; do :; done
exec /bin/unshare -m /bin/sh -c 'cd /debian; /bin/mount --move . /
exec /bin/chroot . /usr/lib/systemd/systemd'
"""

# The packages are unpacked, so this does what their scripts would. The units
# that it masks take long, or would put a login among a test's output.
_INSTALL = f"""set -e; cd /debian
find /*.rules /overlay -type f -exec chmod 644 {{}} +
mkdir -p etc/udev/rules.d usr/local/bin run var/log var/tmp home/{USER}
cp /*.rules etc/udev/rules.d; cp /bin/t6963ctl usr/local/bin
cp -r /usr/share usr; cp -r /overlay/* .
cp -r /lib/modules usr/lib; chroot . /sbin/depmod
cp usr/share/base-passwd/passwd.master etc/passwd
cp usr/share/base-passwd/group.master etc/group
echo {USER}:*:1000:100::/home/{USER}:/bin/sh >>etc/passwd
echo {STRANGER}:*:1001:100::/:/bin/sh >>etc/passwd
echo input:*:101: >>etc/group; chown -R 1000 home/{USER}
sed -Ei 's/^(video|input):.*/&{USER}/' etc/group
echo 127.0.0.1 localhost >etc/hosts
tr -d - </proc/sys/kernel/random/uuid >etc/machine-id
for kind in auth account password session; do
    echo $kind required pam_permit.so >etc/pam.d/common-$kind; done
cp etc/pam.d/common-session etc/pam.d/common-session-noninteractive
echo session required pam_systemd.so >>etc/pam.d/common-session
for name in blas lapack; do ln -s $name/lib$name.so.3 usr/lib/aarch64*; done
for unit in ldconfig systemd-hwdb-update systemd-journal-catalog-update \\
    user@ autovt@; do ln -s /dev/null etc/systemd/system/$unit.service; done"""


@dataclass(frozen=True)
class _MonitoredBoard(boards.Board):
    """The socket is not among the options, which name an entry of the cache.
    """

    monitor: Path = Path()

    @property
    def qemu(self) -> list[str]:
        return [*super().qemu, "-monitor",
                f"unix:{self.monitor},server=on,wait=off"]


class System:
    def __init__(self, guest: panel.Guest, monitor: Path) -> None:
        self.guest = guest
        self._monitor = monitor

    def start(self) -> None:
        """Hand over to systemd, and return once it takes commands."""
        self.guest.run(f"echo >/go; until [ -e {INSIDE}/run/systemd/private ]"
                       "; do sleep 0.5; done", timeout=600)

    def run(self, command: str, user: str = "root") -> str:
        """Run a command among Debian's programs, in no session."""
        return self.guest.run(
            "nsenter -t 1 -m /usr/bin/env SYSTEMD_PAGER= SYSTEMD_COLORS=0 "
            "SYSTEMD_BUS_TIMEOUT=900 "
            f"PATH=/usr/local/bin:/usr/bin:/usr/sbin setpriv --reuid={user} "
            f"--init-groups --regid={0 if user == 'root' else 100} "
            f"sh -ec {shlex.quote(command)}", timeout=900)

    def screen(self) -> Image.Image:
        """Return what the monitor shows."""
        picture = self._monitor.with_name("screen.ppm")
        self._tell_qemu(f"screendump {picture}")
        with Image.open(picture) as image:
            return image.convert("RGB")

    def press(self, key: str) -> None:
        self._tell_qemu(f"sendkey {key}")

    def _tell_qemu(self, command: str) -> None:
        """The second prompt comes once the command is done."""
        with socket.socket(socket.AF_UNIX) as monitor:
            monitor.settimeout(180)
            monitor.connect(str(self._monitor))
            monitor.sendall(f"{command}\n".encode())
            answer = b""
            while answer.count(b"(qemu)") < 2:
                if not (data := monitor.recv(65536)):
                    raise ConnectionError("QEMU closed its monitor")
                answer += data


@contextmanager
def boot(packages: Sequence[str], params: str, files: Mapping[str, bytes],
         cmdline: str = "", extra: Sequence[str] = (),
         modules: Sequence[str] = ()) -> Iterator[System]:
    """Install the project, and stop short of System.start().

    files maps paths in Debian to contents.
    """
    rules = {path.name: path.read_bytes()
             for path in ROOT.glob("packaging/*.rules")}
    files = {f"/overlay{path}": data for path, data in files.items()}
    root = Archive("arm64", "trixie").tree(*sorted({*BASE, *packages}))
    with tempfile.TemporaryDirectory() as scratch:
        monitor = Path(scratch, "monitor")
        board = _MonitoredBoard(boards.VIRT.arch,
                                f"{boards.VIRT.options} {_DEVICES}",
                                monitor=monitor)
        with panel.boot(replace(kernels.get("6.12"), board=board),
                        panel.Panel(params),
                        {"/first": _FIRST, **rules, **tool.files(), **files},
                        load=None, extra=extra, modules=[*_MODULES, *modules],
                        fbcon=True, cursor=True, root=root, real_time=True,
                        cmdline=f"{_CMDLINE} {cmdline}") as guest:
            guest.run(_INSTALL, timeout=600)
            yield System(guest, monitor)
