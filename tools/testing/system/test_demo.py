# SPDX-License-Identifier: GPL-2.0-only
"""The demo shows the user's picture, or says why it cannot."""

import subprocess
import sys

import pytest
from PIL import Image

from harness import ROOT, artwork, lcd
from pictures import inverse, noise


def demo(image, output):
    return subprocess.run(
        [sys.executable, "-m", "harness.demo", "--image", image,
         "--output", output],
        cwd=ROOT / "tools/testing", text=True, capture_output=True)


def test_dark_parts_of_the_picture_become_dots(tmp_path):
    grey = noise(1).replace(b"\1", b"\xff")
    Image.frombytes("L", artwork.SIZE, grey).save(tmp_path / "in.png")
    result = demo(tmp_path / "in.png", tmp_path / "out.png")
    assert result.returncode == 0, result.stderr
    assert (Image.open(tmp_path / "out.png").convert("RGB").tobytes()
            == lcd.render(inverse(noise(1)), 240).tobytes())


@pytest.mark.parametrize("mode, colour, share", [
    ("I;16", 0x4000, 0.75), ("RGBA", (0, 0, 0, 0), 0), ("P", (0, 0, 0), 1)])
def test_other_kinds_of_png_keep_their_tone(tmp_path, mode, colour, share):
    Image.new(mode, (480, 256), colour).save(tmp_path / "in.png")
    screen = artwork.photograph(tmp_path / "in.png").tobytes()
    assert screen.count(255) / len(screen) == pytest.approx(share, abs=0.01)


@pytest.mark.parametrize("contents, cause", [
    (None, "No such file"), (b"hello", "cannot identify"),
    (b"P5 8 8 255\nshort", "")])
def test_a_bad_file_gets_one_line(tmp_path, contents, cause):
    if contents:
        (tmp_path / "in").write_bytes(contents)
    result = demo(tmp_path / "in", tmp_path / "out.png")
    assert result.returncode == 1
    line, = result.stderr.splitlines()
    assert line.startswith("demo: cannot show") and cause in line
    assert not (tmp_path / "out.png").exists()
