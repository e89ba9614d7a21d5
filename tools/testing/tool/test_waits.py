# SPDX-License-Identifier: GPL-2.0-only
"""What t6963ctl waits for, and what waits for t6963ctl."""

import pytest

from harness import kms
from harness.delays import TIME
from harness.imagefiles import encoded, greys, png
from harness.pictures import BLANK, noise
from harness.textlayer import Text, codes
from vm import kernels, panel, tool
from vm.panel import COUNTERS, DEVICE, DRIVER

GLYPH_FILE = "/run/t6963ctl-t6963c.glyphs"
STRANGER = """chmod 755 / /run; chmod 666 /dev/null
echo stranger:x:2:2::/:/bin/sh >/etc/passwd"""
LOOK = f"cat {panel.EMULATOR}/glass >seen"


def test_a_stranger_cannot_hold_up_a_command(main_kernel):
    paths = (f"{DEVICE} {DEVICE}/* {DEVICE}/text/* {DRIVER} /run /run/* "
             "/sys/class/graphics /dev/fb0")
    with panel.boot(main_kernel, files=tool.files(), fbcon=True) as guest:
        guest.run(f"{STRANGER}; t6963ctl text x; t6963ctl console")
        # The udev rules of version 1.3 leave the second mode.
        for mode in "640", "664":
            said = guest.run(
                f"chmod {mode} {GLYPH_FILE}; su stranger -c 'hold 99 {paths}'&"
                "sleep 1; for command in 'console off' clear 'set dither=none'"
                " 'text Hello'; do timeout 1 t6963ctl $command; done; "
                "killall hold; wait")
            assert f"{DEVICE}\n" in said and "waiting" not in said
            assert guest.glass() == Text(codes("Hello")).over(BLANK)


def test_a_command_says_what_it_has_waited_two_seconds_for(main_kernel):
    with panel.boot(main_kernel, files=tool.files()) as guest:
        guest.run("t6963ctl clear")
        for path, name in (f"{DEVICE}/picture", "picture"), (GLYPH_FILE, ""):
            for seconds, lines in (1, 0), (5, 1):
                said = guest.run(f"hold {seconds} {path} >log & sleep 0.1; "
                                 f"t6963ctl text {seconds}")
                assert said.count("waiting for another program") == lines
                assert said.endswith(f"{name}\n") or not lines
                assert guest.glass() == Text(codes(str(seconds))).over(BLANK)


@pytest.mark.parametrize("flags", ["--animate gif", "--follow file"])
@pytest.mark.needs_kernel
def test_a_pause_holds_no_lock_and_a_signal_ends_it(flags):
    frames = [greys(noise(seed)) for seed in range(3)]
    files = {"file": png(frames[0]), "next": png(frames[1]),
             "gif": encoded(frames[0], "GIF", save_all=True, duration=20,
                            loop=0, append_images=frames[1:])}
    with panel.boot(kernels.get("6.12"), files=tool.files() | files) as guest:
        # At 1%, the second picture is due over 4 s after the first.
        times = [*map(int, guest.run(
            f"t6963ctl set cpu_percent=1; t6963ctl show {flags} & sleep 1; "
            f"cp next file; sleep 1; {TIME}; t6963ctl blank off; "
            f"t6963ctl show --at 0,0 --size 1x1 file 2>&-; {TIME}; {LOOK}; "
            f"kill $!; while pidof t6963ctl >/dev/null; do sleep 0.01; done; "
            f"{TIME}; sleep 10").split())]
        assert max(map(int.__sub__, times[1:], times)) < 200e6
        assert guest.read("seen")[1:] == guest.glass()[1:] == noise(0)[1:]


@pytest.mark.needs_kernel
def test_followed_text_keeps_to_both_settings_by_skipping():
    count = f"cat {COUNTERS}/busy_ns; {TIME}"
    # Each line scrolls the whole layer. Builtins make the lines come fast.
    lines = ("for n in $(seq 600); do read -t 0.005 x <>idle || :; "
             "echo $RANDOM$RANDOM$RANDOM$RANDOM$RANDOM; done; "
             "printf '\\fend'")
    with panel.boot(kernels.get("6.12"), files=tool.files()) as guest:
        guest.run("mkfifo idle")
        # An update takes 5 ms, so two a second are 1% too.
        for settings, most in (("cpu_percent=5", 0.05),
                               ("cpu_percent=100 refresh_hz=2", 0.015)):
            busy, start, more_busy, end = map(int, guest.run(
                f"t6963ctl set {settings}; {count}; "
                f"({lines}) | t6963ctl text --follow; {count}").split())
            assert most / 5 < (more_busy - busy) / (end - start) < most
            assert end - start < 5e9
            assert guest.glass() == Text(codes("end")).over(BLANK)


def test_a_result_that_cannot_be_seen_is_explained(main_kernel):
    files = {"noise": png(greys(noise(1))), "raw": panel.xrgb(noise(2)),
             "solid": b"P1 15 8 " + b"0" * 120}

    def lines(command):
        return guest.run(command).splitlines()

    with kms.boot(main_kernel, files=tool.files() | files,
                  fbcon=True) as guest:
        guest.run("t6963ctl console off")
        for command in ("show noise", "clear", "console on",
                        "clear --picture --size 8x8"):
            said, = lines(f"kmsctl show=raw 'run=t6963ctl {command}'")
            assert "a KMS program has the panel" in said
        assert not lines("kmsctl show=raw 'run=t6963ctl text x; "
                         "t6963ctl clear --text; t6963ctl console off'")

        for command in "show noise", "text x", "cursor 1 1":
            said, = lines("t6963ctl clear; t6963ctl mode and; "
                          f"t6963ctl {command}")
            assert "mode 'and' hides" in said
        said, = lines("t6963ctl clear; t6963ctl show solid 2>&-; "
                      "t6963ctl text x; t6963ctl mode or")
        assert "mode 'or' hides" in said
        assert not lines("t6963ctl mode xor; t6963ctl blank on; "
                         "t6963ctl show noise; t6963ctl text x")
