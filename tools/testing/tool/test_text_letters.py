# SPDX-License-Identifier: GPL-2.0-only
"""The shapes of the glyphs that t6963ctl text loads from the fonts."""

import string
from itertools import combinations

import pytest
from PIL import Image, ImageDraw, ImageFont

from harness.mock_panel import MockPanel
from vm import cgrom, tool

ASCII = "".join(map(chr, range(0x21, 0x7f)))
ALPHABETS = {
    "western": "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿœšž",
    "central": "ąćčďęěłńňőřśšťůűźżž",
    "russian": "абвгдеёжзийклмнопрстуфхцчшщъыьэюя",
    "greek": "αβγδεζηθικλμνξοπρστυφχψω"}


@pytest.fixture
def mock(tmp_path):
    return MockPanel(tmp_path)


def glyphs(mock, text, flags="--no-rom"):
    assert mock.run(f"text --clear {flags}", text.encode()) == ""
    return {character: mock.read("glyphs")[8 * code:][:8]
            for character, code in zip(text, mock.read("cells"))}


def x11_rows(character, name, height, baseline):
    font = ImageFont.truetype(f"{tool.FONTS}/{name}.pcf.gz", height,
                              layout_engine=ImageFont.Layout.BASIC)
    image = Image.new("1", (8, height))
    ImageDraw.Draw(image).text((3, baseline), character, 1, font, anchor="ls")
    return image.tobytes()


def dots_apart(one, other):
    return sum(bin(a ^ b).count("1") for a, b in zip(one, other))


def test_ascii_is_like_the_rom_and_distinct(mock):
    drawn = glyphs(mock, ASCII)
    assert len(set(drawn.values())) == len(ASCII)
    # The emulator keeps the tall font's commas, and shortens by its own rule.
    assert {character for code, character in enumerate(ASCII, 1)
            if drawn[character] != cgrom.glyphs()[8 * code:][:8]
            } <= set(",;$y")
    for character in string.ascii_uppercase + string.digits:
        assert all(drawn[character][:7]) and not drawn[character][7]
    for one, other in combinations(".,:;+", 2):
        assert dots_apart(drawn[one], drawn[other]) >= 3, one + other
    assert not any(drawn["."][:5])

    assert glyphs(mock, ASCII, "--size 30x4 --reverse") == {
        character: bytes(255 - row for row in rows)
        for character, rows in drawn.items()}


@pytest.mark.parametrize("name", ALPHABETS)
def test_an_alphabet_is_distinct_and_made_of_the_tall_fonts_rows(mock, name):
    small = ALPHABETS[name]
    if name in ("western", "central"):
        small += string.ascii_lowercase
    drawn = glyphs(mock, small + small.upper())
    assert len(set(drawn.values())) == len(drawn)

    # These have another accent, are too wide for a cell, or are drawn as B.
    for character in set(drawn) - set("ãñõÃÑÕåďπВΒ"):
        tall = iter(x11_rows(character, "6x12", 12, 10))
        assert all(row in tall for row in drawn[character] if row), character


def test_lines_and_blocks_keep_the_cells_own_font(mock):
    for character, rows in glyphs(mock, "│╷▁▄▇⣿■").items():
        assert [*map(bool, rows)] == [
            *map(bool, x11_rows(character, "5x8", 8, 7))], character


def test_letters_that_look_the_same_share_a_slot(mock):
    for same in "AАΑ", "BВΒ", "EЕΕ", "oоο", "aа", "iі", "jј", "ÐĐ":
        mock.run(f"text --clear --no-rom {same}")
        assert len(set(mock.read("cells")[:len(same)])) == 1, same
