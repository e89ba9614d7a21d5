# SPDX-License-Identifier: GPL-2.0-only
"""t6963ctl text on the host: boxes, a terminal's sequences, and scripts."""

import re

import pytest

from harness.mock_panel import MockPanel
from harness.pictures import BLANK
from harness.textlayer import Text, codes, lettered, negative, page
from vm import ROOT

FULL = ["." * 30] * 16


@pytest.fixture
def mock(tmp_path):
    return MockPanel(tmp_path)


def rows(mock):
    text = "".join(chr(code + 0x20) for code in mock.read("cells"))
    return [text[at:at + 30] for at in range(0, 480, 30)]


def dots(mock):
    return Text(mock.read("cells"), glyphs=mock.read("glyphs")).over(BLANK)


@pytest.mark.parametrize("flags, text, box, warning", [
    ("", "a", ["a", "", ""], ""),
    ("--clear", "one two three", ["one two th", "ree", ""], ""),
    ("--wrap words", "one two three", ["one two", "three", ""], ""),
    ("--wrap words", "one twenty  x\ny", ["one twenty", "x", "y"], ""),
    ("--wrap words", "one twenty \nx", ["one twenty", "x", ""], ""),
    ("--wrap words", "a thunderstorms", ["a", "thundersto", "rms"], ""),
    ("--wrap words", "it is 10\u00a0km", ["it is", "10 km", ""], ""),
    ("--wrap none", "one two three\nx", ["one two th", "x", ""], ""),
    ("--align left", "ab\n\nc", ["ab", "", "c"], ""),
    ("--align right", "ab \n\nc", ["        ab", "", "         c"], ""),
    ("--align centre --wrap words", "one two three",
     [" one two", "  three", ""], ""),
    ("--align center", "a\tb", ["a       b", "", ""], ""),
    ("", "x" * 31, ["x" * 10] * 3, "bottom of the box"),
    ("--wrap words", "a\nb\none two three", ["a", "b", "one two"], "cut"),
    ("--follow", "1\n2\n3\n4\n", ["2", "3", "4"], ""),
    ("--follow --wrap words --align right", "1\n2\none two three",
     ["         2", "   one two", "     three"], ""),
    ("--follow", "old\nold\nold\n\33[H\33[2Jnew\n", ["new", "", ""], ""),
    ("--follow", "old\nold\n\33cnew", ["new", "", ""], ""),
    ("--follow", "abc\ndef\nghi\33[Hx\33[K\ny\33[J", ["x", "y", ""], ""),
    ("--follow", "abc\ndef\33[Hx\n", ["xbc", "def", ""], ""),
    ("--follow", "1\n2\n3\n\33[2Ax\n\33[2Ky\n", ["1", "x", "y"], ""),
    ("--follow", "a\n\rb1\33[A\n\rb2\33[A\rc", ["c", "b2", ""], ""),
    ("--follow", "x" * 12 + "\nb\33[A\r" + "y" * 11 + "\nc",
     ["y" * 10, "y", "c"], ""),
    ("--follow", "x" * 12 + "\r\33[Ka\nb", ["a", "b", ""], ""),
    ("--follow", "abcd\33[2D\33[1K\33[2;3Hx\33[2Cy\33[Gz\33[Ew\33[9Fv",
     ["v  d", "z x  y", "w"], ""),
    ("--follow", "a\33[?2J\33[1;2;3H\33[99;99Hb", ["a", "", " " * 9 + "b"],
     ""),
    ("", "a\33[H\33[2Jb", ["ab", "", ""], ""),
    ("--follow", "old\nold\nold\n\fnew\n", ["new", "", ""], ""),
    ("--follow", "x" * 25 + "\r\fa\nb", ["a", "b", ""], ""),
    ("", "\fa\fb\n\fc\33[7md", ["a", "b", "cd"], ""),
])
def test_a_box_is_filled_and_nothing_else(mock, flags, text, box, warning):
    mock.run("text", "".join(FULL).encode())
    said = mock.run(f"text --at 5,2 --size 10x3 {flags}", text.encode())
    assert warning in said and bool(said) == bool(warning)
    assert rows(mock) == [*FULL[:2], *(f"{'.' * 5}{row:10}{'.' * 15}"
                                       for row in box), *FULL[5:]]


def test_without_a_box_only_the_text_is_written(mock):
    mock.run("text", "".join(FULL).encode())
    mock.run("text --align centre Hi")
    mock.run("text --at 20,1 --wrap words one two three")
    mock.run("text --at 25,3 --wrap none one two three")
    assert rows(mock)[:5] == [
        "Hi".center(30, "."), "." * 20 + "one two...", "three".ljust(30, "."),
        "." * 25 + "one t", FULL[4]]

    mock.run("text --at 2,14 --follow", b"old\nold\33[H\33[2Jnew")
    assert rows(mock)[13:] == [FULL[13], "..new".ljust(30), " " * 30]


def test_words_and_lines(mock):
    for arguments, *lines in [
            ("Outside -5 C", "Outside -5 C"),
            ("--clear -5 '-->' ls -d x", "-5 --> ls -d x"),
            ("--clear -- --at --help", "--at --help"),
            ("--clear CPU 100% --at 0,1 ok", "", "CPU 100% ok"),
            ("--at 4,1 9%", "", "CPU 9%0% ok"),
            ("--at 4,1 --replace 9%", "", "CPU 9%"),
            ("--replace 'a\n'", "a", "CPU 9%"),
            ("--replace --at 1,1 ''", "a", "C"),
            ("--replace '\n\nb'", "", "", "b")]:
        assert mock.run(f"text {arguments}") == ""
        assert mock.read("cells") == page(*lines).ljust(480, b"\0"), arguments


def test_an_attribute_fills_its_box(mock):
    assert mock.run("text --at 1,0 --size 4x1 --reverse --blink a") == ""
    assert mock.read("attributes") == b"\0\15\15\15\15".ljust(480, b"\0")


@pytest.mark.parametrize("flags, text, lines", [
    ("", "ALARM é€", ["ALARM é€"]),
    ("--align right --wrap words", "one two three",
     ["   one two", "     three"]),
    ("--follow", "1\n2\n3ж\n", ["2", "3ж"]),
    ("", "\ue021\ue05f\ue07c", ["A £"]),
])
def test_a_reversed_box_is_the_negative_of_the_font(mock, flags, text, lines):
    assert mock.run(f"text --size 10x2 --reverse {flags}", text.encode()) == ""
    assert dots(mock) == negative(lettered(*lines, rom=False), 0, 0, 80, 16)
    assert not any(mock.read("attributes"))


@pytest.mark.parametrize("flags, text, lines, marks", [
    ("", "old\n\fa\n\33[7mb c\33[27m\nd", ["a", "b c", "d"], ["", "###"]),
    ("", "\33[7ma\33[mb\33[1;7mc\33[0md\33[0;1;31;07me\33[7;0mf", ["abcdef"],
     ["# # #"]),
    ("", "\33[38;5;7ma\33[48;2;7;7;7mb\33[38:5:7mc\33[38;5;0;7md"
     "\33[48;2;0;0;0me\33[4:0mf\33[38mg", ["abcdefg"], ["   ####"]),
    ("", "\33[7mab\33[H\33[27mc\n\33[7m\33[2Cd", ["cb", "  d"], [" #", "  #"]),
    ("", "\33[7mabc\33[2D\33[1K", ["  c"], ["  #"]),
    ("", "\33[7ma\33cb", ["b"], []),
    ("", "1\n\33[7m2\33[m\n3\n4", ["2", "3", "4"], ["#"]),
    ("", "\33[7me\33[m\u0301", ["é"], ["#"]),
    ("", "\33[7mא\33[mבג", ["גבא"], ["  #"]),
    ("--wrap words", "one two t\33[7mhree", ["one two", "three"],
     ["", " ####"]),
    ("--align right", "\33[7ma \33[m ", [" " * 8 + "a"], [" " * 8 + "##"]),
    ("--reverse", "a\33[7mb", ["ab"], ["# " + "#" * 8, *["#" * 10] * 2]),
])
def test_follow_obeys_reverse_video(mock, flags, text, lines, marks):
    assert mock.run(f"text --follow --no-rom --size 10x3 {flags}",
                    text.encode()) == ""
    expected = lettered(*lines, rom=False)
    for row, line in enumerate(marks):
        for run in re.finditer("#+", line):
            expected = negative(expected, 8 * run.start(), 8 * row,
                                8 * run.end(), 8 * row + 8)
    assert dots(mock) == expected
    assert not any(mock.read("attributes"))


def test_reverse_video_joins_an_attribute(mock):
    for flags, attributes in [("--blink", b"\10\15"), ("--inhibit", b"\3\3"),
                              ("--reverse", b"\5\0")]:
        mock.run(f"text --follow {flags}", b"a\33[7mb")
        assert mock.read("attributes") == attributes.ljust(480, b"\0")


def test_reverse_video_never_hides_a_picture(mock):
    mock.run("glyph --file - 128", bytes(1024))
    assert mock.run("text --follow", b"\33[7ma") == ""
    assert mock.read("attributes")[0] == 5

    mock.run("clear")
    mock.run("show --at 0,64 -", b"P1 2 1 0 1")
    assert "not reversed" in mock.run("text --follow", b"\33[7ma")
    assert not any(mock.read("attributes"))


def test_the_users_glyph_is_reversed_in_a_copy(mock):
    mock.run("glyph 0x80 1 2 3 4 5 6 7 8")
    mock.run("text \ue080\ue080")
    before = dots(mock)
    assert mock.run("text --size 1x1 --reverse \ue080") == ""
    assert dots(mock) == negative(before, 0, 0, 8, 8)


def test_hebrew_runs_from_right_to_left(mock):
    assert mock.run("text", "שלום 12\nab (אב) c".encode()) == ""
    assert dots(mock) == lettered("12 םולש", "ab (בא) c")
    assert mock.run("clear") == ""
    assert mock.run("text --size 6x2 --wrap words --align right",
                    "אב גד x הו".encode()) == ""
    assert dots(mock) == lettered(" דג בא", "  וה x")


def test_symbols_have_glyphs_of_their_own(mock):
    assert mock.run("text 21℃ 70℉ 5㎏") == ""
    assert dots(mock) == lettered("21°C 70°F 5kg")

    symbols = "✓✗⚠★☀₹\ue0a0\ue0a2\ue0b0\ue0b2"
    assert mock.run(f"text --clear {symbols}") == ""
    glyphs = {mock.read("glyphs")[8 * code:][:8]
              for code in mock.read("cells")[:len(symbols)]}
    assert len(glyphs - {bytes(8)}) == len(symbols)

    # Powerline's symbols share their codes with the user's glyphs.
    mock.run("glyph 0xb0 1 2 3 4 5 6 7 8")
    mock.run("text --at 0,1 \ue0b0")
    assert mock.read("cells")[8] == mock.read("cells")[30] == 0xb0
    assert mock.read("glyphs")[8 * 0xb0:][:8] == bytes(range(1, 9))
    assert "U+E0B4: it stays empty" in mock.run("text \ue0b4")


@pytest.mark.parametrize("emoji, symbols", [
    ("🌞\ufe0f 🌤 🌦 ⛈ 🌨 🌫 💦 🌙", "☀ ⛅ 🌧 ⚡ ❄ ≡ 💧 ☾"),
    ("✅ ❌ ❗ 👍🏽 ❤\ufe0f 🔴 🟢 ➡ 🎵", "✓ ✗ ! ✓ ♥ ● ○ → ♪"),
    ("👍🏻 👍🏿", "✓ ✓"),
    ("🇳🇱 1\ufe0f\u20e3", "NL 1"),
])
def test_an_emoji_shows_as_the_nearest_symbol(mock, emoji, symbols):
    assert mock.run("text", f"{emoji}\n{symbols}".encode()) == ""
    cells = mock.read("cells")
    assert cells[:30] == cells[30:60]
    assert len(set(cells)) == len(set(symbols))


def test_every_emoji_in_the_table_has_a_symbol(mock):
    source = (ROOT / "tools/t6963ctl/text/emoji.c").read_text()
    groups = re.findall(r'L"(.*)"', source.replace("\\ue0a2", "\ue0a2"))
    text = "".join(groups)
    assert mock.run("text", text.encode()) == ""

    cells = iter(mock.read("cells"))
    drawn = [{next(cells) for _ in group} for group in groups]
    assert [len(found) for found in drawn] == [1] * len(groups)
    assert len(set().union(*drawn) - {0}) == len(groups) > 40


@pytest.mark.parametrize("word", ["中文", "かな", "سلام"])
def test_other_scripts_are_sent_to_pango_view(mock, word):
    assert "pango-view" in mock.run(f"text {word}")
    assert mock.read("cells").startswith(codes("??"))
    assert mock.read("cells")[30:] == page(*[""] * 15)
