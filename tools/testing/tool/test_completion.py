# SPDX-License-Identifier: GPL-2.0-only
"""Bash completion, against a t6963ctl that is built for the host."""

import pytest

from harness import host_tool
from vm import host, tool

# Bash makes a word of each equals sign.
SCRIPT = """. /usr/share/bash-completion/bash_completion; . "$0"
COMP_LINE=$1 COMP_POINT=${#1}; shift; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
_t6963ctl "$1"; echo "${COMPREPLY[@]}"
"""


@pytest.mark.parametrize("typed, offered", [
    ("c", "clear console copy cursor"), ("-p rd=4 sh", "show"),
    ("text --re", "--replace --reverse"), ("doctor --s", "--sweep"),
    ("doctor --p", "--pins"), ("mode a", "and attribute"),
    ("console ", "off on"), ("glyph --charset r", "ram rom"),
    ("--pins rd=4,he", "4,height="), ("show ", "a.jpg"), ("text sh", ""),
    ("text --wrap w", "words"), ("show --a", "--animate --at"),
    ("b", "backlight blank"), ("blank ", "off on"), ("backlight of", "off"),
    ("show --dither d", "diffusion"), ("show --t", "--threshold"),
    ("set c", "clock= console= cpu_percent="), ("set threshold=1", ""),
    ("set inverted=on dither=o", "ordered"),
    ("-p invert_b", "invert_backlight")])
def test_completion(tmp_path, typed, offered):
    program = host_tool.program()
    (tmp_path / "a.jpg").touch()
    (tmp_path / "a.txt").touch()
    words = typed.replace("=", " = ").split(" ")
    output = host.run("bash", "-c", SCRIPT, tool.SOURCE / "completion.bash",
                      f"{program} {typed}", program, *words, cwd=tmp_path)
    assert sorted(output.split()) == offered.split()
