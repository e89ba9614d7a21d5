# SPDX-License-Identifier: GPL-2.0-only
"""t6963ctl's command line, its help and its man page, on the mock panel."""

import re

import pytest

from harness.mock_panel import MockPanel
from harness.textlayer import page
from vm import ROOT, host, tool


@pytest.fixture
def mock(tmp_path):
    return MockPanel(tmp_path)


@pytest.mark.parametrize("arguments, rows", [
    ("text -5 --\\> - -dx", ["-5 --> - -dx"]),
    ("text a -p b", ["a -p b"]), ("text -- --at -h --", ["--at -h --"]),
    ("text a --at=1,1 b", ["", " a b"]), ("-- text --at 1,0 a", [" a"]),
    ("text -d one a --device one", ["a"]), ("--dev one text a", ["a"]),
    ("text --at 1,0 -d one a", [" a"]), ("text '' a", [" a"]),
    # --c would also abbreviate --chip.
    ("text --c --si 3x1 --al right a", ["  a"])])
def test_options_stand_anywhere_among_the_words(mock, arguments, rows):
    assert mock.run(arguments) == ""
    assert mock.read("cells").rstrip(b"\0") == page(*rows).rstrip(b"\0")


@pytest.mark.parametrize("arguments, words", [
    ("", "no command"), ("draw", "unknown command 'draw'"),
    ("show", "usage: show"), ("info -x", "usage: info"),
    ("info x", "usage: info"), ("text --colour x", "usage: text"),
    ("text --follow x", "takes no words"), ("mode nor", "must be off"),
    ("glyph", "usage: glyph"), ("glyph 255 1 2 3", "got 3 bytes"),
    ("doctor --pins", "requires an argument"),
    ("-p cd info", "cd is ''"), ("text -p cd x", "cd is ''"),
    ("-p cd=20 -p width=64 info", "d0 and cd are both on GPIO 20"),
    ("info --pins=cd=9 -p d0=9", "d0 and cd are both"),
    ("-p colour=1 info", "no parameter 'colour'"),
    ("-p inverted=maybe info", "must be on or off"),
    ("-p height=200 info", "must be 1 to 128"),
    ("-d one -p default info", "--device is for the driver"),
    ("console maybe", "must be on or off"),
    ("blank", "usage: blank"), ("blank 1", "must be on or off"),
    *((f"backlight {level}", "percentage up to 100")
      for level in ("101", "1.5", "half", "''", "5%%", "-- -1")),
    ("set", "usage: set"), ("set dither", "needs '=' and a value"),
    ("set dith=auto", "no setting 'dith'"), ("set =1", "no setting ''"),
    ("set state=ok", "no setting 'state'"),
    ("set dither=", "none, ordered or auto"),
    ("set dither=0", "none, ordered or auto"),
    ("set threshold=0", "1 to 255"), ("set threshold=256", "1 to 255"),
    ("set refresh_hz=4294967297", "1 to 100"), ("set inverted=2", "on, off"),
    ("set clock=399999", "400000 to 18000000"),
    *((f"-p default {command}", "needs the driver") for command in
      ("blank on", "backlight on", "set dither=auto", "console on"))])
def test_wrong_usage_names_the_cause(mock, arguments, words):
    assert words in mock.run(arguments, status=2)


def test_the_version_is_the_packages(mock):
    assert host.run(mock.program, "info", "--version") == (
        f"t6963ctl {host.run(ROOT / 'packaging/version.sh')}")


def test_help_and_the_man_page_have_every_command_flag_and_setting(mock):
    summary = host.run(mock.program, "--help")
    man_page = (tool.SOURCE / "t6963ctl.1").read_text()
    sources = [path.read_text() for path in tool.SOURCE.glob("commands/*.c")]
    commands = {name: source for source in sources for name in
                re.findall(r"^const struct command (\w+)_command", source,
                           re.M)}
    assert {"show", "set"} < set(commands)

    for name, source in commands.items():
        assert f"\n  {name} " in summary
        usage = host.run(mock.program, name, "--help")
        entry = re.search(rf"^\.It Ic {name}\b.*?^\.(It Ic|S[hs]) ", man_page,
                          re.M | re.S)[0]
        for flag in re.findall(r'{ "([\w-]+)", \w+_argument', source):
            assert f"--{flag}" in usage and f"Fl -{flag}" in entry, flag
        for setting in re.findall(r'\[[A-Z_]+] = { "(\w+)"', source):
            assert f"[{setting}=" in usage and f"Cm {setting} " in entry
