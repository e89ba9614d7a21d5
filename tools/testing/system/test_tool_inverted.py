# SPDX-License-Identifier: GPL-2.0-only
"""Text stays legible when the setting "inverted" changes."""

from pictures import BLANK, inverse
from textlayer import Text, codes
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
