# SPDX-License-Identifier: GPL-2.0-only
"""t6963ctl in a chroot that has only what a container would be given."""

import re

import pytest

from harness.pictures import inverse, noise
from vm import ROOT, kernels, panel, tool

MANUAL = (ROOT / "Documentation/settings.md").read_text()
CTL = "t6963ctl -d t6963c"
DIRECTORY = "/sys/devices/platform/t6963c"
ENTER = "chroot box t6963ctl"
# The panel is not the first framebuffer, and not the only panel.
OTHER = [panel.Panel().source("other-emu"), panel.node_source("other")]
PREPARE = f"""mkdir box; cd box; mkdir bin lib usr dev run sys; cp ../*.png .
for name in bin lib usr; do mount -o bind /$name $name; done
ln -s $(ls {panel.DEVICE}/graphics) /dev/fb-t6963c
touch /run/t6963ctl-t6963c.glyphs"""
DOCKERS_SYS = """mount -t sysfs none box/sys; mount -o remount,bind,ro box/sys
mount -rt tmpfs none box/sys/firmware"""


def give_node(guest, path):
    guest.run(f"rm -rf box/dev/* box/lcd; mkdir -p $(dirname box{path}); "
              f"cp -aL /dev/fb-t6963c box{path}")


def run_like_docker(guest, line):
    give_node(guest, re.search(r"--device (\S+)", line)[1])
    for outside, inside in re.findall(r"-v (\S+):(\S+)", line):
        guest.run(f"[ -e box{inside} ] || touch box{inside}; "
                  f"mount -o bind {outside} box{inside}")
    return guest.run(f"chroot box {line.split('IMAGE')[1]}")


def check_without_sys(guest, picture):
    assert "pass /dev/fb-t6963c" in guest.run(f"! {ENTER} clear --picture")
    for path, option in [("/dev/fb0", ""), ("/dev/graphics/lcd", ""),
                         ("/dev/fb-t6963c", "-d t6963c"), ("/lcd", "-d /lcd")]:
        give_node(guest, path)
        assert guest.run(f"{ENTER} {option} show picture.png") == ""
        assert guest.glass() == picture, path
        assert guest.run(f"{ENTER} {option} clear --picture") == ""
        assert not any(guest.glass())

    give_node(guest, "/dev/lcd")
    for command in "text x", "clear", "mode off", "set dither=auto":
        assert f"-v {DIRECTORY}:" in guest.run(f"! {ENTER} {command}")
    assert "depth: 32 bpp" in guest.run(f"{ENTER} info")
    guest.run(f"{ENTER} show picture.png; {ENTER} blank on")
    assert not any(guest.glass())
    guest.run(f"{ENTER} blank off")
    assert guest.glass() == picture

    guest.run("cp -a /dev/fb0 box/dev")
    assert "both panels" in guest.run(f"! {ENTER} clear --picture")


def check_with_dockers_sys(guest, picture, hello):
    show, text = re.findall(r"```sh\n(docker.*?)```", MANUAL, re.S)
    guest.run(f"{DOCKERS_SYS}; {CTL} clear; {CTL} set inverted=on")
    assert run_like_docker(guest, show) == ""
    assert guest.glass() == inverse(picture)
    guest.run(f"{ENTER} clear --picture")
    assert not any(guest.glass())

    guest.run(f"{CTL} set inverted=off; {CTL} clear")
    assert f"-v {DIRECTORY}:{DIRECTORY}" in guest.run(f"! {ENTER} text x")
    assert run_like_docker(guest, text) == ""
    assert guest.glass() == hello
    assert "hides" in guest.run(f"! {ENTER} backlight on")
    assert "hides" in guest.run(f"! {ENTER} text --upright x")
    inside, outside = (set(guest.run(f"{command} info").splitlines())
                       for command in (ENTER, CTL))
    assert inside - outside == {"framebuffer: /dev/fb-t6963c"}

    guest.run(f"umount box{DIRECTORY} box/sys/firmware box/sys; {CTL} clear; "
              f"mkdir -p box{DIRECTORY}")
    assert run_like_docker(guest, text) == ""
    assert guest.glass() == hello


@pytest.mark.slow
@pytest.mark.parametrize("hardware", [
    panel.Panel("height=64,font_width=6", height=64, font_width=6, columns=40,
                clock_hz=2457600),
    panel.Panel("dual_scan,height=256,ram_size=8192", height=256,
                dual_scan=True, ram_size=2 * 8192),
], ids=["240x64", "dual-scan"])
def test_a_container_needs_only_the_node_for_pictures(hardware):
    """Not on the debug kernel, which has no tmpfs."""
    picture = noise(1, hardware.width * hardware.height)
    files = {"picture.png": b"P5 240 %d 1\n" % hardware.height + picture}
    with panel.boot(kernels.get("6.12"), hardware, tool.files() | files,
                    extra=OTHER) as guest:
        guest.run(PREPARE)
        assert guest.run("readlink /dev/fb-t6963c") == "fb1\n"
        guest.run(f"{CTL} text Hello")
        hello = guest.glass()
        guest.run(f"{CTL} clear")

        check_without_sys(guest, picture)
        check_with_dockers_sys(guest, picture, hello)
        assert not any(guest.read("/sys/kernel/debug/other-emu/glass"))
