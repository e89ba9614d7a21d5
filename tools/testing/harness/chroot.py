# SPDX-License-Identifier: GPL-2.0-only
"""A fresh Debian, with the committed tree and an earlier release in /home."""

import lzma
import os
from pathlib import Path

from vm import ROOT, debian, host

OURS = ("find / -xdev -path /home -prune -o -path /var/cache -prune -o "
        "-path /var/log -prune -o -iname '*t6963c*' -print; "
        "! grep -rls t6963c /lib/modules/*/modules.*; ls /boot/firmware/*")
RELEASES = {"1.2": "b723c35", "1.3": "3b1023d"}
# The Pi 4's. qemu-user's own has pointer authentication, which Debian 13 uses
# and which takes several times as long.
CPU = "QEMU_CPU=cortex-a72"


def unpacked(module: Path) -> bytes:
    data = module.read_bytes()
    return lzma.decompress(data) if module.suffix == ".xz" else data


class Chroot:
    def __init__(self, suite: str, root: Path, architecture: str,
                 packages: str, *more_sources: str, release: str) -> None:
        assert os.geteuid() == 0, "this test needs root"
        base = host.cached(
            f"chroot-{suite}-{host.digest(packages)}",
            lambda directory: host.run(
                "env", CPU, "mmdebstrap", "--variant=apt",
                f"--arch={architecture}",
                "--essential-hook=cd $1/etc; mkdir -p initramfs-tools/conf.d; "
                "echo MODULES=list >initramfs-tools/conf.d/small",
                f"--include={packages}", suite, directory, debian.mirror(),
                *more_sources))
        host.run("cp", "-a", base, root)
        self.suite = suite
        self.root = root
        host.run("git", "clone", "--bare", ROOT, root / "home/origin.git")
        self.run("mkdir -p /boot/firmware/overlays; cd /boot/firmware; "
                 "touch config.txt overlays/README; useradd -m -G video pi; "
                 "echo 'pi ALL=NOPASSWD: ALL' >/etc/sudoers.d/pi; "
                 "echo 'Defaults env_keep+=QEMU_CPU' >/etc/sudoers.d/cpu; "
                 f"echo {CPU} >>/etc/environment; "
                 "git clone file:///home/origin.git /home/clone; "
                 "git clone /home/origin.git /home/release; "
                 f"git -C /home/release checkout -q {RELEASES[release]}; "
                 "chown -R pi: /home/clone")
        self.untouched = self.run(OURS)

    def run(self, command: str) -> str:
        """As root: under qemu-user, sudo cannot raise its privileges."""
        return host.run(
            "unshare", "--mount", "sh", "-ec",
            'for name in dev proc; do mount --rbind /$name "$0/$name"; done; '
            f'exec env -i {CPU} HOME=/root PATH=/usr/sbin:/usr/bin:/sbin:/bin '
            'chroot "$0" sh -ec "$1" 2>&1', self.root, command)

    def modules(self, name: str) -> list[bytes]:
        return [unpacked(path) for path in
                self.root.glob(f"usr/lib/modules/*/updates/**/{name}.ko*")]

    def early_modules(self) -> list[bytes]:
        self.run("rm -rf /home/early; "
                 "unmkinitramfs /boot/initrd.img-* /home/early")
        return [unpacked(path) for path in
                self.root.glob("home/early/**/t6963c-fb.ko*")]
