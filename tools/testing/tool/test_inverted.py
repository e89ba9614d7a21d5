# SPDX-License-Identifier: GPL-2.0-only
"""Text stays legible when the setting "inverted" changes."""

import pytest

from harness.mock_panel import MockPanel
from harness.pictures import BLANK, inverse
from harness.textlayer import Text, codes
from vm import panel, tool

HELLO = Text(codes("Hello")).over(BLANK)


def test_text_shows_before_and_after_a_change(main_kernel):
    steps = [
        ("text Hello", HELLO), ("set inverted=on", inverse(HELLO)),
        ("text Hello", inverse(HELLO)), ("set inverted=off", HELLO),
        ("set inverted=1", inverse(HELLO)), ("clear --picture", HELLO),
        ("mode or", HELLO), ("set dither=none inverted=0", inverse(HELLO)),
        ("mode and", HELLO), ("set inverted=yes", HELLO),
        ("set inverted=no", inverse(HELLO)),
        # Without a change, the user's mode stays.
        ("mode and", HELLO), ("set inverted=off", HELLO),
        ("mode off", inverse(BLANK)), ("set inverted=on", BLANK)]
    with panel.boot(main_kernel, files=tool.files()) as guest:
        for number, (command, dots) in enumerate(steps):
            guest.run(f"t6963ctl {command}")
            assert guest.glass() == dots, (number, command)


@pytest.mark.parametrize("width", [8, pytest.param(6, marks=pytest.mark.slow)])
def test_later_text_shows_whatever_turned_the_dots_on(main_kernel, width):
    hello = Text(codes("Hello"), font_width=width).over(BLANK)
    params = f"font_width={width}"
    pins = f"t6963ctl -c t6963c-emu -p {params}"
    steps = [
        (f"t6963ctl text Hello; echo 1 >{panel.DEVICE}/inverted", "t6963ctl",
         inverse(hello)),
        ("t6963ctl clear; t6963ctl set inverted=off", "t6963ctl",
         inverse(hello)),
        ("t6963ctl clear", "t6963ctl", hello),
        (f"rmmod t6963c-fb; {pins} text Hello", f"{pins},inverted", hello),
        (f"{pins},inverted clear", pins, hello),
        (f"echo P1 15 8 {'0' * 120} | {pins} show - 2>log", pins,
         inverse(hello))]
    hardware = panel.Panel(params, font_width=width, columns=40)
    with panel.boot(main_kernel, hardware, tool.files()) as guest:
        for before, command, dots in steps:
            guest.run(f"{before}; {command} text Hello")
            assert guest.glass() == dots, before


@pytest.mark.parametrize("command, mode", [
    ("text --at 2,1 x", 2), ("cursor 2 1", 2), ("text --at 1,1 'x x'", 1),
    ("text --at 2,0 x", 1), ("text --at 2,2 x", 1), ("cursor 3 1", 1)])
def test_only_a_solid_cell_changes_the_mode(tmp_path, command, mode):
    """The block covers cell 2,1, and most of its neighbours."""
    mock = MockPanel(tmp_path)
    mock.run("show --at 9,1 -", b"P1 22 22 " + b"0" * 22 * 22)
    mock.run(command)
    assert mock.read("layer")[0] == mode
