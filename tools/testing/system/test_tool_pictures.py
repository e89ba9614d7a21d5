# SPDX-License-Identifier: GPL-2.0-only
"""t6963ctl show and screenshot, with the pictures that people have."""

import pytest
from PIL import Image

from harness import kms, panel, tool
from imagefiles import SIZE, encoded, greys, last_screenshot, png, screenshot
from pictures import BLANK, inverse, noise
from test_tool import CAPPED, DOTS, boot
from textlayer import Text, codes

# How a camera stores an upright picture under each EXIF orientation
STORED = {2: Image.FLIP_LEFT_RIGHT, 3: Image.ROTATE_180,
          4: Image.FLIP_TOP_BOTTOM, 5: Image.TRANSPOSE, 6: Image.ROTATE_90,
          7: Image.TRANSVERSE, 8: Image.ROTATE_270}
LOGO = greys(noise(2, 21 * 10), (21, 10))
RAMP = Image.linear_gradient("L").resize(SIZE).convert("RGBX").tobytes()


def centred(logo):
    glass = Image.new("L", SIZE)
    glass.paste(logo.point(bool), (109, 59))
    return glass.tobytes()


def test_show_takes_photographs_whichever_way_up(main_kernel):
    grey = greys(DOTS)
    files = {f"{mode}{scans}.jpg": encoded(grey.convert(mode), "JPEG",
                                           quality=95, progressive=scans)
             for mode in ("L", "RGB", "CMYK") for scans in (0, 1)}
    for orientation, turn in STORED.items():
        exif = Image.Exif()
        exif[0x112] = orientation
        for kind in "JPEG", "PNG":
            files[f"{orientation}.{kind}"] = encoded(
                grey.transpose(turn), kind, exif=exif, quality=95)
    with boot(main_kernel, files) as guest:
        for name in files:
            assert guest.run(f"t6963ctl clear; cat {name} | "
                             "t6963ctl show --no-dither -") == ""
            assert guest.glass() == DOTS, name


@pytest.mark.parametrize("progressive", [
    False, pytest.param(True, marks=pytest.mark.slow)])
def test_a_50_megapixel_jpeg_shows_within_64_mb(main_kernel, progressive):
    # At 41 pixels a dot, edges cross the blocks, so every scan has work to do.
    large = greys(DOTS).resize((240 * 41, 128 * 41), Image.NEAREST)
    assert large.width * large.height > 50e6
    files = {"large": encoded(large.convert("RGB"), "JPEG", subsampling=0,
                              progressive=progressive)}
    with boot(main_kernel, files) as guest:
        assert guest.run("ulimit -v 62500; "
                         "t6963ctl show --no-dither large") == ""
        assert guest.glass() == DOTS
        assert "25000000 in all" in guest.run(
            f"{CAPPED} t6963ctl show --no-scale large", check=False)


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


def test_follow_shows_each_whole_version_of_a_file(main_kernel):
    files = {str(seed): png(greys(noise(seed))) for seed in range(4)}
    with boot(main_kernel, files) as guest:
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
