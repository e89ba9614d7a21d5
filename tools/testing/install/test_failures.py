# SPDX-License-Identifier: GPL-2.0-only
"""An upgrade that fails leaves the earlier version exactly as it was."""

import itertools

import pytest

from harness.scratch_root import (INSTALL, RASPBERRY_PI_OS, UNINSTALL, VERSION,
                                  needs_bubblewrap)
from vm import host

FAILING_INSTALL = "cd /home/clone; ! make install || exit 1"
OVERLAY = "/boot/firmware/overlays/t6963c.dtbo"
TOOL = "/usr/local/bin/t6963ctl"
MODULES = [f"/usr/lib/modules/{release}/updates/dkms/t6963c-fb.ko"
           for release in ("6.12", "6.18")]
# Counts its calls, and fails the one that FAIL_AT names.
FAILING = """read -r count </run/count; echo $((count + 1)) >/run/count
    [ $count != $FAIL_AT ] || exit 1
    exec $(PATH=${PATH#*:} command -v ${0##*/}) "$@" """

pytestmark = needs_bubblewrap


def install_earlier(root, version="1.2.0"):
    """Install another version, and then mark the clone as the newer one."""
    root.add_kernel("6.18")
    root.run(f"""{RASPBERRY_PI_OS}
        cp -a /home/clone /home/earlier; cd /home/earlier
        sed -i 's/"{VERSION}"/"{version}"/' dkms.conf; make install
        cd /home/clone; echo newer >>drivers/t6963c/probe.c
        echo '/ {{ newer; }};' >>dts/t6963c-overlay.dts""")
    assert which_are_newer(root) == [False] * 4
    return root.files()


def which_are_newer(root):
    return [b"newer" in root.path(path).read_bytes()
            for path in (OVERLAY, TOOL, *MODULES)]


@pytest.mark.parametrize("earlier, dkms, commands", [
    ("1.2.0", None, "dkms make ln sync mv"),
    pytest.param(VERSION, None, "cp dkms install mkdir",
                 marks=pytest.mark.slow),
    *(pytest.param(earlier, suite, "ln mv", marks=pytest.mark.slow)
      for earlier in ("1.2.0", VERSION) for suite in ("bookworm", "trixie"))])
def test_a_failure_at_each_step_is_undone(root, earlier, dkms, commands):
    if dkms:
        root.use_real_dkms(dkms)
        # Its own commands are not the installer's steps.
        root.run("sed -i '2i PATH=${PATH#/run/first:}' /run/dkms")
    before = install_earlier(root, earlier)
    for command in commands.split():
        root.add_script(f"/run/first/{command}", FAILING)

    undone = 0
    for step in itertools.count():
        root.write("/run/count", "0\n")
        try:
            root.run(f"export FAIL_AT={step}; {INSTALL}")
            break
        except host.HostError as error:
            assert root.files() == before, error
            undone += "has been undone" in str(error)

    assert undone >= 2
    assert int(root.path("/run/count").read_text()) == step
    assert which_are_newer(root) == [True] * 4
    assert root.run("ls /usr/src") == f"t6963c-fb-{VERSION}\n"


def test_an_interrupted_upgrade_is_undone_or_can_be_repeated(root):
    before = install_earlier(root, VERSION)
    root.add_script("/run/first/dkms", """/run/dkms "$@"
        [ $1 != install ] || kill -${SIGNAL:-0} $PPID""")
    # A test run in the background inherits an ignored SIGINT.
    said = root.run("export SIGNAL=INT; " + FAILING_INSTALL.replace(
        "make", "env --default-signal=INT make"))
    assert "has been undone" in said and root.files() == before

    root.run(f"export SIGNAL=KILL; {FAILING_INSTALL}; unset SIGNAL; {INSTALL}")
    assert which_are_newer(root) == [True] * 4


def test_a_read_only_or_full_partition_changes_nothing(root):
    before = install_earlier(root)
    for folder in "/boot/firmware", "/usr/local":
        for command in FAILING_INSTALL, UNINSTALL.replace("make", "! make"):
            said = root.run(command, "--ro-bind", root.path(folder), folder)
            assert f"'sudo mount -o remount,rw {folder}'" in said
            assert root.files() == before

    said = root.run(
        f"cp /home/overlay {OVERLAY}; cat /dev/zero >{OVERLAY}.big || :; "
        f"{FAILING_INSTALL}; cmp /home/overlay {OVERLAY}; "
        f"test ! -e {OVERLAY}.new",
        "--ro-bind", root.path(OVERLAY), "/home/overlay",
        "--size", "131072", "--tmpfs", "/boot/firmware/overlays")
    assert "t6963c.dtbo.new': No space left" in said
    assert root.files() == before


def test_another_kernel_stops_an_upgrade_only_if_it_has_the_driver(root):
    install_earlier(root)
    root.write("/usr/lib/modules/6.18/build/Makefile", "")
    before = root.files()
    assert "6.18 would lose its driver" in root.run(FAILING_INSTALL)
    assert root.files() == before

    root.path(MODULES[1]).unlink()
    assert "Linux 6.18 gets no module" in root.run(INSTALL)
    assert b"newer" in root.path(MODULES[0]).read_bytes()
