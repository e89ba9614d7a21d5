# SPDX-License-Identifier: GPL-2.0-only
"""Where the overlay goes on each kind of system, and what the user is told."""

import shutil

import pytest

from harness.scratch_root import (INSTALL, INSTALL_PACKAGE, RASPBERRY_PI_OS,
                                  UNINSTALL, needs_bubblewrap)
from vm import kernels

FIRST_PANEL = "\n    dtoverlay=t6963c,no_reset,console=off\n"
CONFIG = "/boot/firmware/config.txt"
CUSTOM = "/etc/default/raspi-firmware-custom"
DEBIAN_CONFIG = f"# Settings go in {CUSTOM}\nupstream_kernel=1\n"
OWN_LINES = "dtoverlay=t6963c,height=64\ndtparam=rd=4\n"
PLACE = ("cd /home/clone/packaging; echo overlay >t6963c.dtbo; "
         "./place-overlay")
ADVISE = "/home/clone/packaging/next-steps MANUAL"

pytestmark = needs_bubblewrap


def overlays(root):
    return sorted(path for path in root.files()
                  if path.startswith("/boot") and "t6963c" in path)


def test_raspberry_pi_os(root):
    root.run(RASPBERRY_PI_OS)
    before = root.files()
    said = root.run(INSTALL)
    assert f"{CONFIG}, then reboot:\n{FIRST_PANEL}" in said
    assert "/home/clone/Documentation/first-panel.md" in said
    assert "Warning" not in said
    assert overlays(root) == ["/boot/firmware/overlays/t6963c.dtbo"]
    assert "/usr/share/consolefonts/t6963c-5x8.psf.gz" in root.files()
    root.run(UNINSTALL)
    assert root.files() == before


def test_an_upgrade_asks_for_no_second_line(root):
    root.write(CONFIG, f"dtparam=spi=on\n{OWN_LINES}dtoverlay=t6963c2\n")
    said = root.run(ADVISE)
    assert "\n\n    dtoverlay=t6963c,height=64\n    dtparam=rd=4\n\n" in said
    assert "already" in said and FIRST_PANEL not in said


@pytest.mark.parametrize("config, readmes, expected", [
    ("os_prefix=current/", ["current/overlays/"], ["current/overlays/"]),
    ("os_prefix=current/", [], ["overlays/"]),
    ("#os_prefix=a/", ["a/overlays/"], ["overlays/"]),
    ("overlay_prefix=my own/", [], ["my own/"]),
    ("os_prefix=a/\r\n overlay_prefix=ov-\r\n", ["a/ov-"], ["a/ov-"]),
    ("os_prefix=a/\noverlay_prefix=/b/", [], ["b/"]),
    ("os_prefix=test-", ["test-overlays/"], ["test-overlays/"]),
    ("os_prefix=a/\nos_prefix=", ["a/overlays/"], ["overlays/"]),
    ("[pi4]\nos_prefix=a/", ["a/overlays/"], ["a/overlays/", "overlays/"]),
    ("[pi4]\n[all]\nos_prefix=a/\n[tryboot]\nos_prefix=b/\n[none]\n"
     "os_prefix=c/", ["a/overlays/", "b/overlays/", "c/overlays/"],
     ["a/overlays/", "b/overlays/"]),
    ("include gone.txt\ninclude more.txt\ninclude config.txt", [], ["more/"]),
    ("upstream_kernel=1", ["upstream/overlays/"], ["upstream/overlays/"]),
], ids=["os", "shared", "comment", "overlay", "both", "absolute", "name",
        "emptied", "filter", "filters", "include", "upstream"])
def test_the_overlay_follows_the_prefixes(root, config, readmes, expected):
    root.write(CONFIG, config)
    root.write("/boot/firmware/more.txt", "overlay_prefix=more/")
    for prefix in readmes:
        root.write(f"/boot/firmware/{prefix}README", "")
    root.run(f"{PLACE} add")
    assert overlays(root) == [f"/boot/firmware/{prefix}t6963c.dtbo"
                              for prefix in expected]
    root.run(f"{PLACE} remove")
    assert overlays(root) == []


def test_the_firmware_may_be_mounted_at_boot(root):
    root.run("mkdir /boot/overlays; touch /boot/config.txt")
    assert "\n/boot/config.txt, then" in root.run(f"{PLACE} add; {ADVISE}")
    assert overlays(root) == ["/boot/overlays/t6963c.dtbo"]


def test_another_board_gets_the_driver_and_the_tool(root):
    said = root.run(INSTALL)
    assert '"Other boards" in /home/clone/Documentation/install.md' in said
    assert "config.txt" not in said and root.run("ls /boot") == ""
    root.run("test -x /usr/local/bin/t6963ctl; "
             "test -f /lib/modules/6.12/updates/dkms/t6963c-fb.ko")

    # As 1.2 left it
    root.write("/boot/firmware/overlays/t6963c.dtbo", "")
    root.run(UNINSTALL)
    assert root.run("ls /boot") == ""


def test_a_pi_is_told_to_mount_its_boot_partition(root):
    root.write("/sys/firmware/devicetree/base/compatible",
               "raspberrypi,4-model-b\0brcm,bcm2711\0")
    root.run("mkdir /boot/firmware; ln -s firmware/overlays /boot; "
             f"echo The file has moved to {CONFIG} >/boot/config.txt")
    assert "overlay is NOT installed" in root.run(f"{PLACE} add; {ADVISE}")
    assert overlays(root) == []


def test_a_root_that_forgets_gets_a_warning(root):
    said = root.run(f"{RASPBERRY_PI_OS}; export ROOT_TYPE=overlayfs; "
                    f"{INSTALL}")
    assert said.startswith("Warning: the root file system is an overlay")
    assert said.endswith("reboot, and install again.\n")


def test_debian_is_told_which_file_lasts(root):
    root.write(CONFIG, DEBIAN_CONFIG)
    said = root.run(ADVISE)
    assert f"\n{CUSTOM}, then run 'sudo update-initramfs" in said
    assert FIRST_PANEL in said

    root.write(CUSTOM, OWN_LINES)
    assert f"{CUSTOM} already loads" in root.run(ADVISE)


@pytest.mark.parametrize("install", [INSTALL, INSTALL_PACKAGE],
                         ids=["make", "package"])
def test_lines_that_our_initramfs_update_erases_are_printed(root, install):
    root.write(CONFIG, DEBIAN_CONFIG + OWN_LINES)
    root.write("/boot/initrd.img-6.12", "t6963c-fb.ko")
    root.add_script("/run/lsinitramfs", "cat $1")
    root.add_script("/run/update-initramfs", f"sed -i /^dt/d {CONFIG}")
    assert (f"add this to {CUSTOM},\n\n    dtoverlay=t6963c,height=64\n"
            "    dtparam=rd=4\n") in root.run(install)
    assert root.path(CONFIG).read_text() == DEBIAN_CONFIG
    assert overlays(root) == ["/boot/firmware/overlays/t6963c.dtbo"]


@pytest.mark.parametrize("version, warned", [("6.1", True), ("6.12", False)])
@pytest.mark.needs_kernel
def test_device_trees_without_labels_get_a_warning(root, version, warned):
    root.write(CONFIG, DEBIAN_CONFIG)
    trees = kernels.get(version).root.glob("usr/lib/linux-image-*/broadcom")
    for tree in next(trees).glob("bcm2*-rpi-*.dtb"):
        shutil.copy(tree, root.path("/boot/firmware"))
    assert ("no overlay can work" in root.run(ADVISE)) == warned
