# SPDX-License-Identifier: GPL-2.0-only
"""What a console with a font 8 dots wide should look like on the glass."""

from .pictures import BLANK

# Green, brown, cyan and white, by their ANSI numbers and by VGA's alike
LIGHT = (2, 3, 6, 7)


def read_font(guest):
    guest.run("FRAMEBUFFER=/dev/null fbctl getfont >font")
    return guest.read("font")


def drawn(cells, font, height):
    """cells holds a code, a foreground and a background for each cell."""
    dots = bytearray(BLANK)
    for index, (code, foreground, background) in enumerate(cells):
        row, column = divmod(index, 30)
        for y in range(height):
            line = font[32 * code + y] if foreground != background else 0
            start = 240 * (height * row + y) + 8 * column
            dots[start:start + 8] = (line >> 7 - x & 1 ^ (background in LIGHT)
                                     for x in range(8))
    return bytes(dots)


def rendered(lines, font, height):
    text = "".join(line.ljust(30) for line in lines)
    return drawn([(ord(letter), 7, 0) for letter in text], font, height)


def on_screen(guest):
    """Return the text of the visible terminal, and the dots that it makes."""
    screen = guest.read("/dev/vcsa")
    rows, columns = screen[:2]
    assert columns == 30, "the console is not on the panel"
    codes = screen[4::2]
    cells = [(code, colours & 15, colours >> 4)
             for code, colours in zip(codes, screen[5::2])]
    return codes.decode("cp437"), drawn(cells, read_font(guest), 128 // rows)
