# SPDX-License-Identifier: GPL-2.0-only
"""t6963ctl clear with a box."""

import pytest
from PIL import Image

from harness.mock_panel import MockPanel
from harness.pictures import noise
from harness.textlayer import Text, codes
from vm import panel, tool

DOTS = noise(1)
PICTURE = b"P5 240 128 1\n" + DOTS


@pytest.fixture
def mock(tmp_path):
    mock = MockPanel(tmp_path)
    mock.show(PICTURE)
    mock.run("text Hello")
    return mock


def without(box, dots=DOTS):
    image = Image.frombytes("L", (240, 128), dots)
    image.paste(0, box)
    return image.tobytes()


@pytest.mark.parametrize("flags, box", [
    ("--at 3,5 --size 50x21", (3, 5, 53, 26)),
    ("--at 239,127 --size 1x1", (239, 127, 240, 128)),
    ("--size 9x7", (0, 0, 9, 7)),
    ("--at 100,60", (100, 60, 240, 128)),
])
def test_only_the_box_is_cleared(mock, flags, box):
    assert mock.run(f"clear --picture {flags}") == ""
    assert mock.pictures()[-1] == without(box)
    assert mock.read("cells").startswith(codes("Hello"))


@pytest.mark.parametrize("flags, words", [
    ("--at 0,0 --size 8x8", "need --picture alone"),
    ("--text --size 8x8", "need --picture alone"),
    ("--picture --text --at 0,0", "need --picture alone"),
    ("--picture --glyphs --at 0,0", "need --picture alone"),
    ("--picture --at 200,0 --size 41x8", "does not fit"),
    ("--picture --at 0,128", "from 0 to 127"),
    ("--picture --size 0x8", "at least 1x1"),
    ("--picture --at 5", "the row"),
])
def test_a_wrong_box_clears_nothing(mock, flags, words):
    assert words in mock.run(f"clear {flags}", status=2)
    assert mock.pictures() == [DOTS]
    assert mock.read("cells").startswith(codes("Hello"))


def test_a_box_on_the_glass(main_kernel):
    """The box's edges cut through bytes, and the panel is upside down."""
    params = "rotate=180,inverted"
    expected = Text(codes("Hi"), mode="xor").over(
        without((3, 5, 53, 26))[::-1])
    with panel.boot(main_kernel, panel.Panel(params),
                    tool.files() | {"picture": PICTURE}) as guest:
        for before, command in [
                ("true", "t6963ctl"), ("fbctl depth=1", "t6963ctl"),
                ("rmmod t6963c-fb", f"t6963ctl -c t6963c-emu -p {params}")]:
            guest.run(f"{before}; {command} show --invert picture; "
                      f"{command} text Hi")
            assert guest.run(
                f"{command} clear --picture --at 3,5 --size 50x21") == ""
            assert guest.glass() == expected, before
