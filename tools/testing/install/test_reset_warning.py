# SPDX-License-Identifier: GPL-2.0-only
"""An upgrade from 1.2 ends by saying which circuits need push_pull_reset."""

import itertools

import pytest

from harness.scratch_root import (INSTALL, INSTALL_PACKAGE, RASPBERRY_PI_OS,
                                  VERSION, needs_bubblewrap)
from vm import host, overlay

CONFIG = "/boot/firmware/config.txt"
CUSTOM = "/etc/default/raspi-firmware-custom"
LAST_WORDS = "\n    dtparam=push_pull_reset\n"
ADVISE = "/home/clone/packaging/next-steps MANUAL 1.2.0"
# GPIO_ACTIVE_LOW | GPIO_OPEN_DRAIN | GPIO_PULL_UP
OPEN_DRAIN = "23"

pytestmark = needs_bubblewrap


def affected(said):
    """Return the lines that the warning quotes."""
    return said.partition("affects this part of")[2].partition(
        "If /RESET")[0].split()[1:]


@pytest.mark.parametrize("installer", ["make", "package"])
@pytest.mark.parametrize("earlier, warned", [
    ("1.2.0", True), ("1.0.0", True), ("1.3.0", False), ("1.10.0", False),
    ("", False)])
def test_only_an_upgrade_from_1_2_is_warned(root, installer, earlier, warned):
    root.run(RASPBERRY_PI_OS)
    root.write(CONFIG, "dtoverlay=t6963c,height=64\n")
    if installer == "make" and earlier:
        root.run(f"""cp -a /home/clone /home/earlier; cd /home/earlier
            sed -i 's/"{VERSION}"/"{earlier}"/' dkms.conf; make install""")

    # This adds another warning, which must not come last.
    said = root.run("export ROOT_TYPE=overlayfs; " + (
        INSTALL if installer == "make" else f"{INSTALL_PACKAGE} {earlier}"))
    assert said.endswith(LAST_WORDS) == ("push_pull_reset" in said) == warned
    if warned:
        assert affected(said) == ["dtoverlay=t6963c,height=64"]
        assert "TXB0108" in said and "pull-down resistor" in said


def test_each_panel_is_judged_by_all_of_its_lines(root):
    root.write("/boot/firmware/more.txt", " dtoverlay=t6963c:node=b\r\n")
    root.write(CONFIG, "#dtoverlay=t6963c\r\n"
               "dtoverlay=t6963c,node=a\r\n\r\ndtparam=no_reset\r\n"
               "include more.txt\r\ndtparam=reset=4\r\n"
               "dtoverlay=other\r\ndtparam=no_reset\r\n"
               "dtoverlay=t6963c.dtbo,invert_reset\r\n")
    assert affected(root.run(ADVISE)) == ["dtoverlay=t6963c:node=b",
                                          "dtparam=reset=4"]

    root.write(CONFIG, f"# Settings go in {CUSTOM}\n")
    assert "push_pull_reset" not in root.run(ADVISE)
    root.write(CUSTOM, "dtoverlay=t6963c\n")
    assert f"this part of {CUSTOM}:" in root.run(ADVISE)


def test_the_warning_agrees_with_the_overlay(root, main_kernel, tmp_path):
    def is_open_drain(params):
        overlay.apply(main_kernel.dtb, tmp_path / "tree", params)
        return host.run("fdtget", "-d", "none", tmp_path / "tree", "/t6963c",
                        "reset-gpios").split()[-1] == OPEN_DRAIN

    words = ["no_reset", "no_reset=0", "reset=0", "reset=off", "invert_reset",
             "invert_reset=no", "push_pull_reset=on"]
    cases = ["height=64", *words,
             *map(",".join, itertools.permutations(words, 2))]
    root.write(CONFIG, "".join(f"dtoverlay=t6963c,{case}\n" for case in cases))
    assert affected(root.run(ADVISE)) == [
        f"dtoverlay=t6963c,{case}" for case in cases if is_open_drain(case)]
