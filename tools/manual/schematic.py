# SPDX-License-Identifier: GPL-2.0-only
"""Circuit symbols in SVG. Each is placed by its centre."""

from xml.sax.saxutils import escape

Point = tuple[int, int]

BLACK, GREY, RED = "#202020", "#808080", "#c62828"
# From the centre of a part to each of its two ends
LEAD = 40


class Schematic:
    def __init__(self, width: int, height: int) -> None:
        self._size = width, height
        self._elements: list[str] = []
        self.box((width // 2, height // 2), width, height, "white", "none")

    def svg(self) -> str:
        width, height = self._size
        return "\n".join([
            "<!-- SPDX-License-Identifier: GPL-2.0-only -->",
            "<!-- Made by 'make drawing' from first-panel.md -->",
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" '
            f'height="{height}" viewBox="0 0 {width} {height}" '
            'font-family="DejaVu Sans, Verdana, sans-serif">',
            *self._elements, "</svg>", ""])

    def text(self, at: Point, text: str, anchor: str = "middle",
             colour: str = BLACK, size: int = 14, bold: bool = False) -> None:
        """Each further line of text goes below the first."""
        weight = ' font-weight="bold"' if bold else ""
        for index, line in enumerate(text.splitlines()):
            baseline = at[1] + round(size * (0.36 + 1.3 * index))
            self._elements.append(
                f'<text x="{at[0]}" y="{baseline}" text-anchor="{anchor}" '
                f'font-size="{size}" fill="{colour}"{weight}>'
                f"{escape(line)}</text>")

    def line(self, *points: Point, colour: str = BLACK,
             width: int = 2) -> None:
        self._elements.append(
            f'<polyline points="{" ".join(f"{x},{y}" for x, y in points)}" '
            f'fill="none" stroke="{colour}" stroke-width="{width}"/>')

    def box(self, at: Point, width: int, height: int, fill: str,
            outline: str = BLACK) -> None:
        self._elements.append(
            f'<rect x="{at[0] - width // 2}" y="{at[1] - height // 2}" '
            f'width="{width}" height="{height}" rx="3" fill="{fill}" '
            f'stroke="{outline}" stroke-width="1.5"/>')

    def circle(self, at: Point, radius: int, fill: str,
               outline: str = BLACK) -> None:
        self._elements.append(
            f'<circle cx="{at[0]}" cy="{at[1]}" r="{radius}" fill="{fill}" '
            f'stroke="{outline}" stroke-width="1.5"/>')

    def notch(self, at: Point) -> None:
        self._elements.append(
            f'<path d="M{at[0] - 12},{at[1]} a12,12 0 0 0 24,0" fill="white" '
            f'stroke="{BLACK}" stroke-width="1.5"/>')

    def pin(self, at: Point, number: object) -> None:
        self.box(at, 30, 20, "white")
        self.text(at, str(number), bold=True)

    def resistor(self, at: Point, upright: bool = True) -> None:
        x, y = at
        if upright:
            self.line((x, y - LEAD), (x, y + LEAD))
            self.box(at, 16, 44, "white")
        else:
            self.line((x - LEAD, y), (x + LEAD, y))
            self.box(at, 44, 16, "white")

    def potentiometer(self, at: Point) -> None:
        """The wiper's end is LEAD to the left."""
        x, y = at
        self.resistor(at)
        self.line((x - LEAD, y), (x - 10, y))
        self.line((x - 20, y - 6), (x - 10, y), (x - 20, y + 6))

    def capacitor(self, at: Point) -> None:
        x, y = at
        for side in -1, 1:
            self.line((x, y + side * LEAD), (x, y + side * 4))
            self.line((x - 14, y + side * 4), (x + 14, y + side * 4), width=3)

    def button(self, at: Point) -> None:
        x, y = at
        for side in -1, 1:
            self.line((x, y + side * LEAD), (x, y + side * 10))
            self.circle((x, y + side * 10), 3, "white")
        self.line((x + 10, y - 15), (x + 10, y + 15))
        self.line((x + 10, y), (x + 20, y))
        self.line((x + 20, y - 6), (x + 20, y + 6))

    def switch(self, at: Point) -> None:
        """Lies on its side, and is drawn open."""
        x, y = at
        self.line((x - 14, y), (x + 12, y - 14))
        for side in -1, 1:
            self.line((x + side * LEAD, y), (x + side * 14, y))
            self.circle((x + side * 14, y), 3, "white")

    def battery(self, at: Point) -> None:
        """Lies on its side, with + to the right."""
        x, y = at
        for side, plate, sign in (-1, 9, "−"), (1, 18, "+"):
            self.line((x + side * LEAD, y), (x + side * 5, y))
            self.line((x + side * 5, y - plate), (x + side * 5, y + plate),
                      width=3)
            self.text((x + side * 20, y - 16), sign, size=16, bold=True)
