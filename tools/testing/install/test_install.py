# SPDX-License-Identifier: GPL-2.0-only
"""Install as a user would, in fresh arm64 chroots, and boot the result."""

import os
import shutil
from pathlib import Path

import pytest

from harness import ROOT, boards, debian, host, overlay, panel
from harness.kernels import Kernel

DOTS = bytes(x * y % 7 % 2 for y in range(128) for x in range(240))
# udev loads the module and makes the link, as at any boot.
COLDPLUG = """export SYSTEMD_IGNORE_CHROOT=1
/lib/systemd/systemd-udevd --daemon --resolve-names=never
udevadm trigger --action=add --sysname-match=t6963c; udevadm settle -t 600
test -L /dev/fb-t6963c; t6963ctl show /tmp/picture"""
OURS = ("find / -xdev -path /home -prune -o -path /var/cache -prune -o "
        "-path /var/log -prune -o -iname '*t6963c*' -print; "
        "! grep -rls t6963c /lib/modules/*/modules.*; ls /boot/firmware/*")
CONFIG_TXT = "/boot/firmware/config.txt"


class Chroot:
    def __init__(self, suite, root):
        assert os.geteuid() == 0, "this test needs root"
        host.run("update-binfmts", "--enable", "qemu-aarch64")
        base = host.cached(f"chroot-{suite}", lambda directory: host.run(
            "mmdebstrap", "--variant=apt", "--arch=arm64",
            "--include=make,git,udev,tiny-initramfs,linux-image-arm64", suite,
            directory, debian.mirror()))
        host.run("cp", "-a", base, root)
        self.root = root
        host.run("git", "clone", "--bare", ROOT, root / "home/origin.git")
        self.run("mkdir -p /boot/firmware/overlays; cd /boot/firmware; "
                 "touch config.txt overlays/README; "
                 "git clone file:///home/origin.git /home/clone")

    def run(self, command):
        return host.run(
            "unshare", "--mount", "sh", "-ec",
            'for name in dev proc; do mount --rbind /$name "$0/$name"; done; '
            'exec env -i HOME=/root PATH=/usr/sbin:/usr/bin:/sbin:/bin '
            'chroot "$0" sh -ec "$1" 2>&1', self.root, command)


class Installed(Kernel):
    """The chroot's kernel, with only the emulator brought from outside."""

    def modules(self) -> list[Path]:
        return list(self.root.glob("home/emulator/module/*.ko"))


def check_it_works(chroot):
    assert "installed" in chroot.run("dkms status t6963c-fb")
    assert chroot.run(f"cat {CONFIG_TXT}") == ""
    assert "t6963ctl.1" in chroot.run("find /usr/ -path '*/man1/t6963c*'")
    installed = chroot.root / "boot/firmware/overlays/t6963c.dtbo"
    assert host.run("dtc", installed) == host.run(
        "sh", "-c", 'dtc -@ -O dtb "$0" | dtc -I dtb -O dts', overlay.SOURCE)

    shutil.copytree(ROOT / "tools/emulator", chroot.root / "home/emulator")
    chroot.run("make -C /lib/modules/*/build M=/home/emulator/module")
    kernel = Installed("installed", chroot.root, boards.VIRT)
    files = {"picture": b"P5 240 128 1\n" + DOTS}
    with panel.boot(kernel, files=files, load=None, root=chroot.root) as guest:
        guest.run("cp picture debian/tmp; mount -t tmpfs none debian/run; "
                  f"PATH=/usr/local/bin:/usr/bin /bin/chroot debian /bin/sh "
                  f"-ec '{COLDPLUG}'", timeout=900)
        assert guest.glass() == DOTS


@pytest.fixture
def chroot(tmp_path):
    made = Chroot("trixie", tmp_path / "root")
    before = made.run(OURS)
    yield made
    assert made.run(OURS) == before
    shutil.rmtree(made.root)


def test_make_install(chroot):
    for _ in "first", "again":
        assert "dtoverlay=t6963c" in chroot.run("make -C /home/clone install")
    assert chroot.run("git -C /home/clone status --short --ignored") == ""
    check_it_works(chroot)

    error = chroot.run("! make -C /home/clone install KERNEL=9.9")
    assert "no headers for Linux 9.9" in error
    chroot.run("make -C /home/clone uninstall")


def test_packages(chroot):
    apt = "DEBIAN_FRONTEND=noninteractive apt-get -y --no-install-recommends"
    chroot.run(f"make -C /home/clone deb; {apt} install linux-headers-arm64 "
               "lintian /home/clone/build/*.deb")
    print(chroot.run("lintian --fail-on error /home/clone/build/*.deb"))
    check_it_works(chroot)
    chroot.run(f"{apt} purge t6963c-fb-dkms t6963ctl")
