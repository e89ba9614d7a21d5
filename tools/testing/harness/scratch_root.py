# SPDX-License-Identifier: GPL-2.0-only
"""A machine for the installer, made of scratch copies of the system's folders.

Nothing is compiled there, and DKMS is a stand-in unless a test asks for
Debian's. test_install.py has the real compilers and kernels.
"""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

from vm import ROOT, host
from vm.debian import Archive

VERSION = host.run(ROOT / "packaging/version.sh").strip()
INSTALL = "cd /home/clone; make install"
UNINSTALL = "cd /home/clone; make uninstall"
# What dpkg does with the package. The replaced version may follow.
INSTALL_PACKAGE = f"""cd /home/clone
    make BUILD=/tmp DESTDIR=/tmp/root stage
    cp -r /tmp/root/usr/lib /tmp/root/usr/src /usr
    sed -e 's/#MODULE_VERSION#/{VERSION}/' \\
        -e '/#DEBHELPER#/r /run/debhelper' debian/*.postinst >/run/postinst
    sh /run/postinst configure"""
RASPBERRY_PI_OS = """mkdir -p /boot/firmware/overlays; cd /boot/firmware
    touch config.txt overlays/README; echo __symbols__ >bcm2711-rpi-4-b.dtb"""

_SCRATCH = ("/usr/src", "/usr/local", "/usr/lib", "/usr/share", "/etc",
            "/boot", "/var", "/home", "/run", "/sys", "/tmp")
# The tool and the modules contain probe.c, to tell versions apart.
_STAND_INS = {
    "make": """case $1 in BUILD=*) /usr/bin/install -D \\
            drivers/t6963c/probe.c ${1#*=}/t6963ctl/t6963ctl
        esac
        exec /usr/bin/make -s -o tools "$@" """,
    "dkms": """action=$1 name=$2 sources=/usr/src tree=/var/lib/dkms
        PATH=/usr/bin
        while shift && [ $# -gt 1 ]; do
            case $1 in
            -k) kernel=$2 ;; --sourcetree) sources=$2 ;; --dkmstree) tree=$2 ;;
            esac
        done
        entry=$tree/$name
        case $action in
        add) test ! -e $entry; mkdir -p $entry
            ln -s $sources/t6963c-fb-${name#*/} $entry/source ;;
        build) test -s /lib/modules/$kernel/build/Makefile
            install -D $entry/source/drivers/t6963c/probe.c \\
                $entry/$kernel/t6963c-fb.ko ;;
        install) [ -d $entry/$kernel ] || $0 build $name -k $kernel
            install -D -t /lib/modules/$kernel/updates/dkms \\
            $entry/$kernel/t6963c-fb.ko ;;
        remove) test -f $entry/source/dkms.conf
            for kernel in $(ls $entry); do
                rm -rf /lib/modules/$kernel/updates
            done
            rm -r $entry ;;
        esac""",
    "stat": """[ "$*" != "-f -c %T /" ] || exec echo ${ROOT_TYPE:-ext2/ext3}
        exec /usr/bin/stat "$@" """,
    "apt-get": "", "bdf2psf": "", "depmod": "", "dpkg-query": "",
    "pcf2bdf": "",
}
_FONTS = "mkdir -p $1; echo font >$1/t6963c-5x8.psf.gz"
# Enough of a kernel's headers for the real DKMS, which reads a module's
# .modinfo section
_HEADERS = """all modules:
\techo $(filter -j%,$(MAKEFLAGS)) >/run/jobs
\tcd $(M)/drivers/t6963c; objcopy --add-section .source=probe.c \\
\t\t/home/empty.o t6963c-fb.ko
clean:
"""

needs_bubblewrap = pytest.mark.skipif(
    not shutil.which("bwrap") or subprocess.call(
        "bwrap --unshare-user --uid 0 --ro-bind / / true", shell=True),
    reason="bubblewrap cannot make a user namespace here")


class ScratchRoot:
    """Has Linux 6.12 with its headers, and the project in /home/clone."""

    def __init__(self, directory: Path) -> None:
        self._directory = directory
        self._mounts: list[str | Path] = ["--ro-bind", "/", "/",
                                          "--dev", "/dev"]
        for path in _SCRATCH:
            self.path(path).mkdir(parents=True)
            self._mounts += ["--bind", self.path(path), path]
        for path in ("/etc/alternatives", *(
                entry.path for entry in os.scandir("/usr/lib")
                if "-linux-" in entry.name or entry.name.startswith("ld-"))):
            self._mounts += ["--ro-bind", path, path]

        self.path("/home/clone").mkdir()
        host.run("cp", "-r", "--parents", "Kbuild", "Makefile", "dkms.conf",
                 "debian", "drivers/t6963c/probe.c", "dts", "packaging",
                 "tools/t6963ctl/completion.bash", "tools/t6963ctl/t6963ctl.1",
                 "tools/t6963ctl/packages.txt", self.path("/home/clone"),
                 cwd=ROOT)
        self.add_script("/home/clone/tools/fonts/make-console-fonts", _FONTS)
        for name, text in _STAND_INS.items():
            self.add_script(f"/run/{name}", text)
        for path in "/etc/udev", "/var/lib/dkms":
            self.path(path).mkdir(parents=True)
        self.write("/run/debhelper", f"dkms add t6963c-fb/{VERSION}\n")
        self.add_kernel("6.12")

    def path(self, path: str) -> Path:
        """Return where the host sees one of the machine's paths."""
        return self._directory / path[1:]

    def write(self, path: str, text: str) -> None:
        self.path(path).parent.mkdir(parents=True, exist_ok=True)
        self.path(path).write_text(text)

    def add_script(self, path: str, text: str) -> None:
        self.write(path, f"#!/bin/sh -e\n{text}\n")
        self.path(path).chmod(0o755)

    def add_kernel(self, release: str) -> None:
        build = f"/usr/lib/modules/{release}/build"
        self.write(f"{build}/Makefile", _HEADERS)
        self.write(f"{build}/.config", "CONFIG_FB_DEFERRED_IO=y\n")
        self.write(f"{build}/include/generated/utsrelease.h",
                   f'#define UTS_RELEASE "{release}"\n')

    def use_real_dkms(self, suite: str) -> None:
        package = host.cached(
            f"dkms-{suite}",
            lambda root: Archive(suite=suite).unpack("dkms", root))
        shutil.copy(package / "usr/sbin/dkms", self.path("/run/dkms"))
        shutil.copy(package / "usr/lib/dkms/common.postinst",
                    self.path("/run"))
        self.write("/run/debhelper",
                   f"/run/common.postinst t6963c-fb {VERSION} '' '' $2\n")
        self.write("/etc/os-release", "ID=debian\n")
        self.write("/home/empty.c", 'const char info[] __attribute__(('
                   'section(".modinfo"))) = "license=GPL";\n')
        host.run("gcc", "-c", "empty.c", cwd=self.path("/home"))

    def run(self, command: str, *mounts: str | Path) -> str:
        """Run a script as root, with more of bubblewrap's mounts if given."""
        return host.run(
            "bwrap", "--unshare-user", "--uid", "0", "--gid", "0",
            *self._mounts, *mounts, "--chdir", "/", "env", "-i",
            "PATH=/run/first:/run:/usr/bin:/usr/sbin", "KERNEL=6.12",
            "sh", "-ec", f"exec 2>&1; {command}")

    def files(self) -> dict[str, tuple[int, bytes]]:
        """Return the mode and contents of each file that is not the user's."""
        return {f"/{path.relative_to(self._directory)}": (
            path.lstat().st_mode,
            os.readlink(bytes(path)) if path.is_symlink()
            else path.read_bytes())
            for top in ("/usr", "/etc", "/boot", "/var", "/tmp")
            for path in self.path(top).rglob("*")
            if path.is_symlink() or path.is_file()}
