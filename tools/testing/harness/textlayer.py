# SPDX-License-Identifier: GPL-2.0-only
"""What the text layer should look like, worked out from the data sheets."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image

from .mock_panel import MockPanel
from vm import cgrom


def codes(text):
    return bytes(ord(character) - 0x20 for character in text)


@dataclass
class Text:
    cells: bytes = b""
    attributes: bytes = b""
    glyphs: bytes = bytes(2048)
    mode: str = "or"
    charset: str = "rom"
    cursor: tuple = (0, 0, 0)
    width: int = 240
    font_width: int = 8

    def _line(self, code, line):
        if code >= 0x80 or self.charset == "ram":
            return self.glyphs[8 * code + line]
        return cgrom.glyphs()[8 * code + line]

    def _dot(self, x, y, graphic):
        column, row, line = x // self.font_width, y // 8, y % 8
        cell = row * -(-self.width // self.font_width) + column
        code, attribute = (sum(array[cell:cell + 1])
                           for array in (self.cells, self.attributes))
        shift = self.font_width - 1 - x % self.font_width
        dot = self._line(code, line) >> shift & 1
        if self.mode == "attribute":
            dot = {0: dot, 5: 1 - dot, 3: 0, 4: 1}[attribute & 7]
        dot |= (column, row) == self.cursor[:2] and line >= 8 - self.cursor[2]
        return {"off": graphic, "or": dot | graphic, "xor": dot ^ graphic,
                "and": dot & graphic, "attribute": dot}[self.mode]

    def over(self, picture):
        return bytes(self._dot(i % self.width, i // self.width, dot)
                     for i, dot in enumerate(picture))


def page(*lines, columns=30):
    return b"".join(codes(line.ljust(columns)) for line in lines)


@cache
def font_glyph(character):
    """Return the tool's glyph, whose shape test_text_letters.py checks."""
    with TemporaryDirectory() as directory:
        mock = MockPanel(Path(directory))
        assert mock.run("text --no-rom", character.encode()) == ""
        return mock.read("glyphs")[8 * mock.read("cells")[0]:][:8]


def lettered(*lines, size=(240, 128), font_width=8, rom=True):
    """Return the dots of lines whose other characters are from the font."""
    image = Image.new("L", size)
    for row, line in enumerate(lines):
        for column, letter in enumerate(line):
            if rom and letter.isascii():
                cell = Text(codes(letter), width=5, font_width=5)
            else:
                cell = Text(glyphs=font_glyph(letter), charset="ram", width=5,
                            font_width=5)
            image.paste(Image.frombytes("L", (5, 8), cell.over(bytes(40))),
                        ((column + 1) * font_width - 5, 8 * row))
    return image.tobytes()


def negative(dots, left, top, right, bottom, width=240):
    """Return the dots with those of a box reversed."""
    return bytes(dot ^ (left <= i % width < right
                        and top <= i // width < bottom)
                 for i, dot in enumerate(dots))
