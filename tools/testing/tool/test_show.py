# SPDX-License-Identifier: GPL-2.0-only
"""t6963ctl show and screenshot, with the pictures that people have."""

from dataclasses import replace

import pytest
from PIL import Image

from harness import kms
from harness.guest_tool import boot
from harness.imagefiles import (SIZE, encoded, greys, last_screenshot, pasted,
                                png, screenshot)
from harness.pictures import BLANK, inverse, noise
from harness.textlayer import Text, codes
from vm import boards, kernels, panel, tool

DOTS = noise(1)
LOGO = greys(noise(2, 21 * 10), (21, 10))
RAMP = Image.linear_gradient("L").resize(SIZE).convert("RGBX").tobytes()
SET_LIMIT = f"echo 15 >{panel.DEVICE}/cpu_percent"


def centred(logo):
    return pasted(BLANK, logo, (109, 59))


def test_one_pixel_to_one_dot_and_dark_dots(main_kernel):
    framed = Image.new("L", (300, 200), 255)
    framed.paste(greys(DOTS), (30, 36))
    files = {"logo": png(LOGO), "framed": png(framed),
             "square": png(Image.new("L", (8, 8))),
             "clear": png(Image.new("LA", (8, 8)))}
    black = LOGO.point(lambda level: not level)
    with boot(main_kernel, files) as guest:
        assert guest.run("t6963ctl show --no-scale logo") == ""
        assert guest.glass() == centred(LOGO)
        assert "only its middle" in guest.run(
            "t6963ctl show --no-scale framed")
        assert guest.glass() == DOTS
        guest.run("t6963ctl show --invert --no-scale logo")
        assert guest.glass() == centred(black)

        guest.run(f"t6963ctl clear; echo 1 >{panel.DEVICE}/inverted; "
                  "t6963ctl text Hi")
        assert guest.glass() == inverse(Text(codes("Hi")).over(BLANK))

        pins = "t6963ctl -c t6963c-emu -p inverted"
        for command in "t6963ctl", pins:
            guest.run(f"{command} clear")
            assert guest.glass() == BLANK
            guest.run(f"{command} show --no-scale logo")
            assert guest.glass() == centred(black)
            guest.run(f"{command} show square")
            assert guest.glass() == (bytes(56) + b"\1" * 128 + bytes(56)) * 128
            assert "no dark part" in guest.run(f"{command} show clear")
            guest.run(f"{command} text Hi")
            assert guest.glass() == Text(codes("Hi")).over(BLANK)
            guest.run("modprobe -r t6963c-fb")


def test_a_screenshot_has_all_that_can_be_known(main_kernel):
    with boot(main_kernel, {"ramp": RAMP}) as guest:
        guest.run("fbctl write=ramp sync")
        for dither in "none", "ordered", "auto":
            guest.run(f"echo {dither} >{panel.DEVICE}/dither")
            assert screenshot(guest, "t6963ctl") == guest.glass() != BLANK

        guest.run("t6963ctl text --no-rom --at 3,8 Grüße; "
                  "t6963ctl text --reverse --at 0,9 ж; t6963ctl cursor 4 8 3")
        for mode in "attribute", "xor", "and", "off", "or":
            guest.run(f"t6963ctl mode {mode}")
            assert screenshot(guest, "t6963ctl") == guest.glass(), mode

        before = guest.glass()
        guest.run("t6963ctl text a ROM")
        assert screenshot(guest, "t6963ctl", "left out 4 char") == before
        assert guest.glass() != before


def test_a_screenshot_has_the_picture_of_a_kms_program(main_kernel):
    files = tool.files() | {"ramp": RAMP, "under": panel.xrgb(DOTS)}
    with kms.boot(main_kernel, files=files) as guest:
        guest.run("fbctl write=under sync")
        for dither in "none", "ordered", "auto":
            guest.run(f"echo {dither} >{panel.DEVICE}/dither; kmsctl "
                      f"show=ramp {kms.LOOK} "
                      "'run=t6963ctl screenshot shot.png'")
            assert kms.seen(guest) == [last_screenshot(guest)]
            assert last_screenshot(guest) not in (BLANK, DOTS)
        assert screenshot(guest, "t6963ctl") == DOTS


@pytest.mark.slow
def test_follow_shows_each_whole_version_of_a_file():
    """Not on the debug kernel: there a frame takes over a second."""
    files = {str(seed): png(greys(noise(seed))) for seed in range(4)}
    files["gif"] = encoded(greys(noise(5)), "GIF", save_all=True, loop=0,
                           append_images=[greys(noise(6))], duration=3000)
    with boot(kernels.get("6.12"), files) as guest:
        guest.run("t6963ctl show --follow dir/f >log 2>&1 & sleep 3")
        for command, seed in [
                ("mkdir dir; cp 0 dir/f", 0), ("cat 1 >dir/f", 1),
                ("head -c 999 2 >dir/f; sleep 1; cp 1 dir/f", 1),
                ("cp 2 new; mv new dir/f", 2), ("ln -sf /3 dir/f", 3),
                ("cat 0 >3", 0), ("head -c 999 2 >3; sleep 3", 0)]:
            guest.run(f"{command}; sleep 1")
            assert guest.glass() == noise(seed), command
        absent, cut = guest.read("log").decode().splitlines()
        assert "No such file" in absent and "truncated" in cut

        # A change ends an animation during a frame, and so does a kill.
        seen = f"cat {panel.EMULATOR}/glass >>seen"
        guest.run("killall t6963ctl; "
                  "t6963ctl show --follow --animate gif 2>&- & "
                  f"sleep 1; {seen}; sleep 3; {seen}; cp gif copy; cp 1 gif; "
                  f"sleep 1; {seen}; cp copy gif; sleep 1; kill $!; sleep 4; "
                  f"{seen}; test -z \"$(pidof t6963ctl)\"")
        assert guest.read("seen") == b"".join(map(noise, (5, 6, 1, 5)))


@pytest.mark.slow
def test_waiting_for_another_program_does_not_delay_the_next_picture():
    """doctor has the panel while it waits for an answer that never comes."""
    frames = [greys(noise(seed, 256), (16, 16)) for seed in range(40)]
    files = {"gif": encoded(frames[0], "GIF", save_all=True, duration=100,
                            loop=0, append_images=frames[1:]),
             "whole": png(greys(DOTS)),
             **{str(i): png(frames[i]) for i in range(3)}}
    look = f"md5sum <{panel.EMULATOR}/glass"
    # The first frame after the wait was ready before it, so look past that.
    looks = f"sleep 0.3; {look}; sleep 0.3; {look}; sleep 0.3; {look}"
    hold = "{ sleep 5 | t6963ctl doctor --clock >log 2>&1 || true; }"
    with boot(kernels.get("6.12"), files) as guest:
        seen = guest.run(
            "t6963ctl show --at 0,0 --animate gif 2>waited & sleep 1; "
            f"{hold}; {looks}; t6963ctl show whole; {looks}; kill $!")
        assert len(set(seen.splitlines())) == 6

        guest.run("cp 0 file; t6963ctl show --at 0,0 --follow file & sleep 1; "
                  f"{hold} & sleep 1; cp 1 file; wait $!; sleep 0.3; "
                  f"cp 2 file; sleep 0.6; cat {panel.EMULATOR}/glass >seen")
        assert guest.read("seen") == pasted(DOTS, frames[2], (0, 0))


@pytest.mark.parametrize("angle", [
    90, *(pytest.param(angle, marks=pytest.mark.slow)
          for angle in (0, 180, 270))])
def test_two_scripts_each_own_a_box(main_kernel, angle):
    """The boxes meet inside a byte, of the framebuffer and of the chip."""
    def scripts(command, last):
        return "".join(
            f"(for file in 2 {last ^ side}; do {command} show --at {x},3 "
            "--size 21x10 $file; done) & " for side, x in enumerate((5, 26))
        ) + "wait"

    def expected(last):
        seen = under
        for side, x in enumerate((5, 26)):
            seen = pasted(seen, logos[last ^ side], (x, 3), size)
        return Image.frombytes("L", size, seen).rotate(
            -angle, expand=True).tobytes()

    hardware = panel.Panel(f"rotate={angle},font_width=6",
                           font_width=6).resized(64, 48)
    size = (48, 64) if angle % 180 else (64, 48)
    under = noise(9, 64 * 48)
    logos = [greys(noise(seed, 210), (21, 10)) for seed in range(3)]
    files = {"under": png(greys(under, size)),
             **{str(i): png(logo) for i, logo in enumerate(logos)}}
    pins = f"t6963ctl -c t6963c-emu -p {hardware.params}"
    with boot(main_kernel, files, hardware) as guest:
        for last, setup, command in [
                (0, "true", "t6963ctl"), (1, "fbctl depth=16", "t6963ctl"),
                (0, "fbctl depth=1", "t6963ctl"),
                (1, "rmmod t6963c-fb", pins)]:
            guest.run(f"{setup}; {command} show under")
            assert guest.run(scripts(command, last)) == ""
            assert guest.glass() == expected(last), setup


@pytest.mark.slow
@pytest.mark.parametrize("setup, flags, limit", [
    (SET_LIMIT, "--animate gif", 0.15), (SET_LIMIT, "--follow file", 0.15),
    ("rmmod t6963c-fb", "-c t6963c-emu -p default --animate gif", 0.25)],
    ids=["animate", "follow", "direct"])
def test_changing_pictures_keep_to_cpu_percent(setup, flags, limit):
    """Counts what it adds to the whole machine, so the driver's share too."""
    def busy(start, end):
        wall, idle = (float(b) - float(a)
                      for a, b in zip(start.split(), end.split()))
        return 1 - idle / wall

    frames = [greys(noise(seed)) for seed in range(5)]
    files = {"gif": encoded(frames[0], "GIF", save_all=True, duration=20,
                            loop=0, append_images=frames[1:])}
    # Only builtins, which cost next to nothing
    writer = ("mkfifo idle; while :; do read -t 0.1 x <>idle || :; "
              "echo P1 1 1 $((n ^= 1)) >file; done &")
    process = "$(cat /proc/$!/task/$!/children)" if "gif" in flags else "$!"
    held = "grep VmData /proc/$pid/status"
    # QEMU runs CPUs in turn, so with two, each would count the other's time.
    with panel.boot(replace(kernels.get("6.12"), board=boards.VIRT),
                    files=tool.files() | files, cmdline="maxcpus=1") as guest:
        guest.run(f"{setup}; echo P1 1 1 0 >file; {writer}")
        before = guest.counters()
        *times, early, late = guest.run(
            "cat /proc/uptime; sleep 3; cat /proc/uptime; "
            f"t6963ctl show {flags} 2>log & sleep 2; pid=$(echo {process}); "
            f"{held} >held; cat /proc/uptime; sleep 12; cat /proc/uptime; "
            f"cat held; {held}; kill $!").splitlines()
        assert limit / 2 < busy(*times[2:]) - busy(*times[:2]) <= limit
        assert (guest.counters() - before)["writes"] > 15 * 3800
        # In kB. The heap may grow by a page, but one leaked picture is 30.
        assert int(late.split()[1]) - int(early.split()[1]) <= 8
