# SPDX-License-Identifier: GPL-2.0-only
"""Install as a user would, in fresh chroots, and boot the arm64 ones."""

import re
import shlex
import shutil
from functools import partial
from pathlib import Path

import pytest
from PIL import Image

from harness.chroot import OURS, Chroot
from harness.memory import peak_megabytes
from vm import ROOT, boards, debian, host, overlay, panel
from vm.kernels import Kernel

DOTS = bytes(x * y % 7 % 2 for y in range(128) for x in range(240))
README = "".join(re.findall(
    r"```sh\n(.*?)```", (ROOT / "README.md").read_text().split(
        "## On a Raspberry Pi")[1], re.S)).splitlines()
INSTALL, DOCTOR, CONFIGURE, SHOW, TEXT, CONSOLE = (
    next(line for line in README if words in line.partition("#")[0])
    for words in ("make install", "t6963ctl doctor", "config.txt",
                  "t6963ctl show", "t6963ctl text", "t6963ctl console"))
# In place of the README's reboot: udev loads the module and makes the link.
# The rules' own udevadm does nothing in a chroot, hence the second trigger.
COLDPLUG = """export SYSTEMD_IGNORE_CHROOT=1
/lib/systemd/systemd-udevd --daemon
udevadm trigger --action=add --sysname-match=t6963c; udevadm settle -t 600
udevadm trigger --subsystem-match=graphics; udevadm settle -t 600
test -L /dev/fb-t6963c"""
PI_HEADER = """/dts-v1/; /plugin/;
&{/t6963c-emu} { label = "pinctrl-bcm2711"; };"""
PACKAGES = "make,git,passwd,sudo,udev,initramfs-tools,linux-image-arm64"
VERSION = host.run(ROOT / "packaging/version.sh").strip()
SOURCE = f"/usr/src/t6963c-fb-{VERSION}"
OLD_LINE = "dtoverlay=t6963c,ram_size=8192,clock=3579545"
APT = "DEBIAN_FRONTEND=noninteractive apt-get -y --no-install-recommends"
# A chroot has no framebuffer for MODULES=dep to find, so the module is listed.
INITRAMFS = """cd /etc/initramfs-tools; echo t6963c-fb >>modules
printf 'MODULES=list\\nBUSYBOX=n\\nCOMPRESS=gzip\\n' >conf.d/small
update-initramfs -u -k all"""
CONFIG_TXT = "/boot/firmware/config.txt"


def as_user(command):
    return f"su pi -l -c {shlex.quote(f'cd /home/clone && {command}')}"


def use_the_release(chroot):
    assert f"/{VERSION}," not in chroot.run("dkms status t6963c-fb")
    chroot.run(f"echo {OLD_LINE} >{CONFIG_TXT}; {INITRAMFS}")
    assert chroot.early_modules() == chroot.modules("t6963c-fb") != []


class Installed(Kernel):
    """The chroot's kernel, with only the emulator brought from outside."""

    def modules(self) -> list[Path]:
        return list(self.root.glob("home/emulator/module/*.ko"))


def in_debian(guest, command):
    return guest.run("PATH=/usr/bin /bin/chroot debian /bin/sh -ec "
                     + shlex.quote(command), timeout=900)


def follow_the_readme(guest):
    run = partial(in_debian, guest)
    line = run(as_user(DOCTOR)).splitlines()[-1]
    assert all(guest.glass()[:240])
    run(as_user(CONFIGURE))
    assert run(f"cat {CONFIG_TXT}") == f"{line}\n"
    run(COLDPLUG)

    run(as_user(SHOW))
    assert guest.glass() == DOTS
    run(as_user(TEXT))
    cells = {(i // 240 // 8, i % 240 // 8)
             for i, dot in enumerate(guest.glass()) if dot != DOTS[i]}
    assert cells == {(0, column) for column in range(len("Hello"))}

    glass = guest.glass()
    assert run(as_user("sudo t6963ctl doctor")).splitlines()[-1] == line
    run("SYSTEMD_IGNORE_CHROOT=1 udevadm settle -t 600")
    assert guest.glass() == glass

    run(as_user(CONSOLE))
    guest.run(r"printf '\033[47m\033[2J\033[H' >/dev/tty1; fbctl sync")
    assert all(guest.glass()[240 * 16:])


def check_it_works(chroot):
    assert re.fullmatch(rf"t6963c-fb/{VERSION}, .*: installed.*\n",
                        chroot.run("dkms status t6963c-fb"))
    assert chroot.run("ls -d /usr/src/t6963c*") == f"{SOURCE}\n"
    assert chroot.modules("t6963c-drm")
    assert chroot.early_modules() == chroot.modules("t6963c-fb") != []
    assert chroot.run(f"cat {CONFIG_TXT}; : >{CONFIG_TXT}") == f"{OLD_LINE}\n"
    assert "t6963ctl.1" in chroot.run("find /usr/ -path '*/man1/t6963c*'")
    chroot.run("test -s /usr/share/consolefonts/t6963c-5x8.psf.gz")
    installed = chroot.root / "boot/firmware/overlays/t6963c.dtbo"
    assert host.run("dtc", installed) == host.run(
        "sh", "-c", 'dtc -@ -O dtb "$0" | dtc -I dtb -O dts', overlay.SOURCE)

    shutil.copytree(ROOT / "tools/emulator", chroot.root / "home/emulator")
    chroot.run("make -C /lib/modules/*/build M=/home/emulator/module")
    kernel = Installed("installed", chroot.root, boards.VIRT)
    Image.frombytes("1", (240, 128), bytes(1 - dot for dot in DOTS), "raw",
                    "1;8").save(chroot.root / "home/clone/picture.png")

    def boot(line, **options):
        wiring = {"reset": panel.UNCONNECTED} if "no_reset" in line else {}
        hardware = panel.Panel(line.partition(",")[2], wiring)
        return panel.boot(kernel, hardware, load=None, root=chroot.root,
                          extra=[PI_HEADER], **options)

    with boot(OLD_LINE, files={"dots": panel.xrgb(DOTS)}) as guest:
        in_debian(guest, "/sbin/modprobe t6963c-fb")
        guest.run("fbctl write=dots sync")
        assert guest.glass() == DOTS

    with boot(CONFIGURE.split()[1], fbcon=True, cursor=True) as guest:
        guest.run("mount -t tmpfs none debian/run")
        follow_the_readme(guest)


@pytest.fixture(params=["bookworm", "trixie"])
def chroot(request, tmp_path):
    host.run("update-binfmts", "--enable", "qemu-aarch64")
    yield Chroot(request.param, tmp_path / "root", "arm64", PACKAGES,
                 release="1.3")
    shutil.rmtree(tmp_path / "root")


def test_make_install(chroot):
    chroot.run(f"cd /home/release; {INSTALL}")
    use_the_release(chroot)
    # Once, DKMS has to build from elsewhere.
    linked = chroot.suite == "trixie"
    if linked:
        chroot.run(f"ln -s /home/clone {SOURCE}")
    assert OLD_LINE in chroot.run(f"cd /home/clone; {INSTALL}")
    assert chroot.run(as_user("git status --short --ignored")) == ""
    check_it_works(chroot)

    assert "needs root" in chroot.run(as_user("! make install"))
    error = chroot.run("! make -C /home/clone install KERNEL=9.9")
    assert "no headers for Linux 9.9" in error
    chroot.run("make -C /home/clone uninstall")
    if linked:
        chroot.run(f"test -f {SOURCE}/Makefile; rm {SOURCE}")
    assert chroot.run(OURS) == chroot.untouched
    assert chroot.early_modules() == []


def test_packages(chroot):
    chroot.run(f"make -C /home/release deb; {APT} install linux-headers-arm64 "
               "lintian /home/release/build/*.deb")
    use_the_release(chroot)
    chroot.run("make -C /home/clone deb; "
               f"{APT} install /home/clone/build/*.deb")
    print(chroot.run(as_user("lintian --fail-on error build/*.deb")))
    check_it_works(chroot)
    chroot.run(f"{APT} purge t6963c-fb-dkms t6963ctl")
    assert chroot.run(OURS) == chroot.untouched
    assert chroot.early_modules() == []


@pytest.fixture
def four_kernels(tmp_path):
    """Debian 12 of this machine's architecture, which compiles quickly.

    Only an upgrade from 1.2 must warn of push_pull_reset.
    """
    native = debian.Archive().architecture
    kernels = [f"linux-{part}-{series}{flavour}{native}"
               for part in ("image", "headers") for series in ("", "6.12-")
               for flavour in ("", "rt-")]
    yield Chroot("bookworm", tmp_path / "root", native,
                 ",".join(["make,git,passwd,sudo,dkms,initramfs-tools",
                           *kernels]),
                 f"deb {debian.mirror('-security')} bookworm-security main",
                 release="1.2")
    shutil.rmtree(tmp_path / "root")


def test_the_package_serves_four_kernels_on_a_small_board(four_kernels):
    chroot = four_kernels
    releases = chroot.run("ls -v /lib/modules").split()
    running, newest = releases[0], releases[-1]
    assert len(releases) == 4

    def with_modules():
        return [release for release in releases if chroot.run(
            f"modinfo -k {release} -F vermagic t6963c-fb t6963c-drm || :"
        ).count(f"{release} SMP") == 2]

    # A Pi Zero 2 W has four cores, and about this much to spare under apt.
    spare_mb = 250
    small_board = f"""export OMP_NUM_THREADS=4
        echo MemAvailable: {spare_mb * 1024} kB >/home/meminfo
        mount --bind /home/meminfo /proc/meminfo"""
    uname = chroot.root / "usr/local/bin/uname"
    chroot.run("make -C /home/release deb; make -C /home/clone deb; "
               f"{APT} install mount; echo {OLD_LINE} >{CONFIG_TXT}")
    uname.write_text(f'#!/bin/sh\n[ "$1" != -r ] || exec echo {running}\n'
                     'exec /usr/bin/uname "$@"\n')
    uname.chmod(0o755)
    install = "PATH=/usr/local/bin:$PATH dpkg -i"

    chroot.run(f"{install} /home/release/build/*-dkms_*.deb")
    assert with_modules() == [running, newest]
    said = chroot.run(f"{install} /home/clone/build/*-dkms_*.deb")
    assert with_modules() == releases
    assert chroot.run("dkms status").count(f"/{VERSION}, ") == 4
    assert said.endswith("\n    dtparam=push_pull_reset\n")

    # The hook that a kernel upgrade runs
    chroot.run(f"dkms unbuild t6963c-fb/{VERSION} -k {newest}")
    assert newest not in with_modules()
    peak_mb = peak_megabytes(lambda: chroot.run(
        f"{small_board}; /etc/kernel/header_postinst.d/dkms {newest}"))
    print(f"The build for Linux {newest} took at most {peak_mb} MB")
    assert with_modules() == releases
    assert 50 < peak_mb < spare_mb
