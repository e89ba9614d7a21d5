# SPDX-License-Identifier: GPL-2.0-only
"""What the dithers make of labels, bars and pictures, by the driver's code."""

import subprocess
from pathlib import Path

import pytest
from PIL import Image, ImageChops

from harness import bars, labels, photographs
from vm import ROOT, artwork, host

DRIVER = ROOT / "drivers/t6963c"
SOURCES = [Path(__file__).with_name("convert.c"),
           DRIVER / "chip/layout.c", *DRIVER.glob("convert/**/*.c")]
DITHERS = "none", "ordered", "auto"


def converter(program, *arguments):
    host.run("cc", "-O1", "-I", DRIVER, "-o", program, *arguments)

    def run(dither, images):
        frames = b"".join(image.tobytes("raw", "BGRX") for image in images)
        dots = subprocess.check_output([program, dither], input=frames)
        size = len(dots) // len(images)
        return [Image.frombytes("1", artwork.SIZE, dots[start:start + size])
                for start in range(0, len(dots), size)]

    return run


@pytest.fixture(scope="module")
def convert(tmp_path_factory):
    return converter(tmp_path_factory.mktemp("dither") / "convert",
                     "-DCONFIG_FB_T6963C_DITHER_AUTO", *SOURCES)


def test_a_build_without_auto_gives_the_same_dots(convert, tmp_path):
    small = converter(tmp_path / "convert", *(
        source for source in SOURCES if source.parent.name != "auto"))
    player = artwork.player()
    images = [player, ImageChops.invert(player), player.rotate(3)]
    for dither in "none", "ordered":
        assert small(dither, images) == convert(dither, images)


def failures(convert, screens, fails, what):
    """Return how many things there are, and by dither those that fail."""
    images, things = zip(*screens)
    count, failed = sum(map(len, things)), {}
    for dither in DITHERS:
        failed[dither] = [
            thing.name for some, dots in zip(things, convert(dither, images))
            for thing in some if fails(thing, dots)]
        print(f"{dither}: {count - len(failed[dither])} of {count} {what}")
    return count, failed


@pytest.fixture(scope="module")
def labelled():
    """Tune on other seeds than these."""
    return [labels.screen(seed) for seed in range(50)]


def test_labels_are_legible_only_under_auto(convert, labelled):
    count, lost = failures(convert, labelled,
                           lambda label, dots: label.overlap(dots) < 0.7,
                           "labels are legible")
    assert count >= 200
    assert len(lost["auto"]) <= 0.05 * count, lost["auto"]
    assert min(len(lost["none"]), len(lost["ordered"])) > 0.3 * count


def test_labels_on_flat_tiles_have_no_plate(convert, labelled):
    flat = [(image, [label for label in some if label.ground])
            for image, some in labelled]
    count, marred = failures(convert, flat, labels.Label.has_plate,
                             "flat tiles are clean")
    assert count >= 200
    assert not marred["auto"]


@pytest.mark.parametrize("ink, ground, light", [
    ("white", "black", True), ("#aaaaaa", "black", True),
    ("#dcdccc", "#111111", True), ("#839496", "#002b36", True),
    ("black", "white", False), ("#333333", "#fafafa", False)])
def test_small_text_is_no_worse_than_under_none(convert, ink, ground, light):
    images, glyphs = zip(*(labels.terminal(font, size, ink, ground)
                           for font in labels.fonts() if "Mono" in font.name
                           for size in range(9, 13)))

    def overlaps(dither):
        return [labels.overlap(dots if light else ImageChops.invert(dots), one)
                for dots, one in zip(convert(dither, images), glyphs)]

    gains = [auto - none
             for auto, none in zip(overlaps("auto"), overlaps("none"))]
    assert sum(gains) / len(gains) > -0.001 and min(gains) > -0.02


def test_bars_have_their_level(convert):
    """Tune on other seeds than these."""
    count, wrong = failures(convert, map(bars.screen, range(36)),
                            lambda bar, dots: not bar.is_shown(dots),
                            "bars have their level")
    assert count >= 200
    assert len(wrong["auto"]) <= 0.05 * count, wrong["auto"]
    assert len(wrong["none"]) > 0.2 * count


@pytest.mark.slow
def test_photographs_have_no_blots(convert):
    count, blotted = failures(
        convert, [(photo.image, [photo]) for photo in photographs.load()],
        photographs.Photograph.has_blot, "photographs have no blot")
    assert count >= 20
    assert len(blotted["auto"]) <= 0.1 * count, blotted["auto"]
    assert len(blotted["none"]) > 0.5 * count


def test_auto_dithers_a_picture(convert):
    picture = [artwork.planet(artwork.SIZE)]
    differ = ImageChops.logical_xor(*convert("auto", picture),
                                    *convert("ordered", picture)).histogram()
    assert differ[255] < 0.02 * sum(differ)
