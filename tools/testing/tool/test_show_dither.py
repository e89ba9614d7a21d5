# SPDX-License-Identifier: GPL-2.0-only
"""How t6963ctl show makes dots of colours, icons and logos."""

import random
import subprocess
import zlib

import pytest
from PIL import Image, ImageDraw, ImageFilter

from harness.guest_tool import boot
from harness.imagefiles import SIZE, encoded, png
from harness.live_session import until
from harness.mock_panel import MockPanel
from harness.pictures import BLANK, inverse
from vm import artwork, panel

PLAYER = artwork.player().convert("RGB")
LOST = "looks like its background, and does not show; try --dither auto"
COLOURS = "black", "navy", "red", "grey", "yellow", "white"
BOTH_PANELS = pytest.mark.parametrize("invert", ["", "--invert"])


@pytest.fixture
def mock(tmp_path):
    return MockPanel(tmp_path)


def drawn(rectangles, background=(0, 0, 0, 0), size=(56, 56), scale=1):
    """Each rectangle is a colour and a box, as Image.crop() takes it."""
    image = Image.new("RGBA", (size[0] * scale, size[1] * scale), background)
    for colour, box in rectangles:
        image.paste(colour, [scale * edge for edge in box])
    return image


def shown(mock, image, flags, warning="", size=(56, 56)):
    flags += f" --size {size[0]}x{size[1]}"
    dots = mock.show(png(image), flags, warning)
    return Image.frombytes("L", SIZE, dots).crop((0, 0, *size))


def density(dots, box):
    part = dots.crop(box).tobytes()
    return sum(part) / len(part)


def test_the_dithers_give_the_drivers_dots(main_kernel):
    files = {"png": png(PLAYER),
             "raw": PLAYER.convert("RGBX").tobytes("raw", "BGRX")}
    settings = [("auto", 128, 0), ("auto", 77, 1), ("ordered", 160, 0),
                ("none", 60, 1)]
    with boot(main_kernel, files) as guest:
        def show(command):
            guest.run(f"t6963ctl {command} png")
            return guest.glass()

        expected = []
        for dither, threshold, inverted in settings:
            guest.run(f"cd {panel.DEVICE}; echo {dither} >dither; "
                      f"echo {threshold} >threshold; echo {inverted} "
                      ">inverted; cd /; fbctl write=raw sync")
            expected.append(guest.glass())
            assert show(f"show --dither {dither}") == expected[-1], dither
            assert (show("show") == expected[-1]) == (dither == "auto")
        assert len(set(expected)) == len(settings)

        guest.run("rmmod t6963c-fb")
        pins = "-c t6963c-emu -p"
        assert show(f"{pins} default show --dither auto") == expected[0]
        assert show(f"{pins} dither=auto,threshold=77,inverted show") == (
            expected[1])


def test_which_dither_and_threshold_are_used(mock):
    def show(flags):
        return mock.show(png(PLAYER), flags)

    def cut_at(threshold):
        return bytes((77 * red + 150 * green + 29 * blue) >> 8 >= threshold
                     for red, green, blue in PLAYER.getdata())

    diffused, auto = show(""), show("--dither auto --threshold 90")
    assert show("--dither diffusion") == diffused
    assert show("--dither none --threshold 60") == cut_at(60)
    assert show("--no-dither --threshold 60 --invert") == inverse(cut_at(60))
    assert show("--dither auto --threshold 90 --invert") == inverse(auto)

    (mock.directory / "threshold").write_text("90")
    for setting, default in ("ordered", diffused), ("auto", auto):
        (mock.directory / "dither").write_text(setting)
        assert show("") == default
        assert show("--dither none") == cut_at(90)
        assert show("--no-dither") == cut_at(128)
        assert show("--dither diffusion") == diffused
    assert show("--threshold 128") == show("--dither auto --threshold 128")

    for flags, cause in [("--dither bayer", "diffusion, ordered, auto or"),
                         ("--no-dither --dither auto", "only one of them"),
                         *((f"--threshold '{value}'", "from 1 to 255")
                           for value in ("0", "256", "-1", "", "50%"))]:
        assert cause in mock.run(f"show {flags} file", status=2)


@pytest.mark.parametrize("dither", ["diffusion", "ordered"])
def test_a_dither_is_centred_on_the_threshold(mock, dither):
    bands = drawn([((64, 64, 64), (0, 0, 56, 32)), ("white", (0, 32, 56, 44))],
                  "black")
    for invert, white in ("", 1), ("--invert", 0):
        dots = shown(mock, bands, f"--dither {dither} --threshold 64 {invert}")
        assert density(dots, (0, 0, 56, 32)) == pytest.approx(0.5, abs=0.02)
        assert density(dots, (0, 32, 56, 44)) == white
        assert density(dots, (0, 44, 56, 56)) == 1 - white


def test_the_released_flags_keep_their_dots(mock):
    """The checksums are of what version 1.2 drew."""
    pixels = random.Random(1).randbytes(4 * 333 * 150)
    picture = png(Image.frombytes("RGBA", (333, 150), pixels))
    for flags in "", "--invert", "--no-dither", "--no-dither --invert":
        mock.run(f"show {flags} -", picture)
    assert [*map(zlib.crc32, mock.pictures())] == [
        0x0d6c5165, 0xda0013b2, 0xf751927d, 0x510f5bef]


@BOTH_PANELS
def test_auto_fills_each_separate_part_of_an_icon(mock, invert):
    boxes = [(2, 2, 54, 34), *((3 + 9 * i, 40, 6 + 9 * i, 52)
                               for i in range(len(COLOURS)))]
    for cloud in "black", "silver":
        icon = drawn(zip((cloud, *COLOURS), boxes), scale=4)
        for side in 56, 112:
            size = side, side
            shape = icon.getchannel("A").resize(size, Image.NEAREST)
            dots = shown(mock, icon, f"--dither auto {invert}", size=size)
            assert dots.tobytes() == shape.point(bool).tobytes()


@BOTH_PANELS
@pytest.mark.parametrize("scale", [1, 2])
def test_auto_shows_parts_that_touch(mock, invert, scale):
    """The last pair of colours has the same luma."""
    def along(dots, *box):
        return density(dots, [scale * edge for edge in box])

    for outer, inner in [("black", "white"), ("white", "yellow"),
                         ("navy", "black"), ("red", (0, 130, 0))]:
        icon = drawn([(outer, (4, 4, 52, 52)), (inner, (16, 16, 40, 40))])
        dots = shown(mock, icon, f"--dither auto {invert}",
                     size=(56 * scale, 56 * scale))
        assert along(dots, 0, 0, 56, 4) == along(dots, 0, 0, 4, 56) == 0
        outline = 4 * scale, 4 * scale, 52 * scale, 4 * scale + 1
        assert density(dots, outline) == 1
        assert along(dots, 8, 8, 48, 12) in (0, 1)
        assert 0 < along(dots, 20, 14, 36, 18) < 1, (outer, inner)


@BOTH_PANELS
def test_auto_keeps_thin_lines_and_faint_areas_but_no_shadow(mock, invert):
    icon = drawn([((0, 0, 0, 110), (34, 4, 52, 22))], scale=8)
    icon = icon.filter(ImageFilter.GaussianBlur(40))
    icon.paste((0, 0, 0, 90), (32, 320, 160, 416))
    ImageDraw.Draw(icon).line((32, 260, 415, 260), "teal", 2)
    dots = shown(mock, icon, f"--dither auto {invert}")
    assert density(dots, (0, 0, 56, 32)) == 0
    assert density(dots, (4, 32, 52, 33)) == 1
    assert density(dots, (6, 42, 18, 50)) == 0.5


def test_auto_takes_pictures_of_any_size(mock):
    for size in (1, 1), (240, 1), (1, 128), (63, 3), (65, 127):
        for colour in "white", (9, 9, 9, 0):
            image = drawn([("white", (0, 0, 1, 1))], colour, size)
            shape = image.getchannel("A").point(bool)
            dots = shown(mock, image, "--dither auto", size=size)
            assert dots.tobytes() == shape.tobytes()


@BOTH_PANELS
def test_a_lost_part_gets_a_warning(mock, invert):
    cloud, rain = (8, 4, 48, 32), (20, 40, 36, 48)
    icon = drawn([("silver", cloud), ("blue", rain)], scale=3)
    shown(mock, icon, f"--no-dither {invert}", LOST)
    shown(mock, drawn([("white", cloud), ("black", rain)]), invert, LOST)
    # A dither gives both of these shades some dots.
    shown(mock, drawn([("darkgrey", cloud), ("teal", rain)]), invert)

    dot, paper = ("black", "white") if invert else ("white", "black")
    # A hole is not lost, and a speck is not large.
    for box in (16, 10, 40, 26), (20, 40, 23, 43):
        shown(mock, drawn([(dot, cloud), (paper, box)]), invert)

    logo = drawn([("white", cloud), ("blue", rain)], "black")
    shown(mock, logo, f"--no-dither {invert}", LOST)
    dots = shown(mock, logo, f"--dither auto {invert}")
    assert density(dots, rain) == (not invert)


def test_a_blank_or_solid_result_names_its_cure(mock):
    logo = drawn([("red", (8, 8, 20, 48)), ("blue", (30, 8, 48, 48))], "black")
    shown(mock, logo, "--no-dither", "bright part to show; try --dither auto")
    shown(mock, logo, "--no-dither --invert", "solid block; try --dither auto")
    dots = shown(mock, logo, "--dither auto")
    assert density(dots, (8, 8, 20, 48)) == density(dots, (30, 8, 48, 48)) == 1


@BOTH_PANELS
def test_an_empty_first_frame_gets_a_warning(mock, invert):
    full = drawn([("white", (8, 8, 40, 40))], "black").convert("RGB")
    faint = drawn([((30, 30, 30), (8, 8, 40, 40))], "black").convert("RGB")
    for first in faint, *(Image.new("RGB", full.size, colour)
                          for colour in ("white", "grey", "black")):
        mock.show(encoded(first, "GIF", save_all=True, append_images=[full]),
                  invert, "in its first frame; try --animate")
    fade_out = encoded(full, "GIF", save_all=True, append_images=[faint])
    assert mock.show(fade_out, invert) != BLANK


def test_a_followed_file_may_start_empty(mock):
    """lcd4linux's does. A picture whose content is lost is still named."""
    dim = drawn([((99, 99, 99), (8, 8, 40, 40))], "black").convert("RGB")
    file, dots = mock.directory / "file", mock.directory / "dots"
    said = []
    for picture in Image.new("RGB", dim.size), dim:
        file.write_bytes(encoded(picture, "PNG"))
        dots.write_bytes(b"")
        with subprocess.Popen(
                [mock.program, "show", "--follow", "--no-dither", "file"],
                cwd=mock.directory, stderr=subprocess.PIPE, text=True) as show:
            try:
                until(dots.read_bytes)
            finally:
                show.terminate()
            said.append(show.stderr.read())
    assert said[0] == "" and "no bright part" in said[1]
