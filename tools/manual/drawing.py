# SPDX-License-Identifier: GPL-2.0-only
"""Draw the circuits of first-panel.md, with the pin numbers of its tables."""

from .pages import DOCUMENTATION, FIRST_PANEL, power_wires, table
from .schematic import BLACK, GREY, LEAD, RED, Point, Schematic

CONNECTOR = "A"
CONNECTOR_WITHOUT_VEE = "C"

_FIVE_VOLTS, _GROUND = "5 V rail", "ground rail"
_RAILS = {_FIVE_VOLTS: ("5 V", RED), _GROUND: ("GND", BLACK)}
_SIGNAL_COLOURS = {"U1": "#1565c0", "U2": "#2e7d32"}
_NEGATIVE = "#8e24aa"
_BUFFER_PIN_NAMES = {1: "/OE1", 10: "GND", 19: "/OE2", 20: "VCC"}

_PITCH = 28
# The x of each column of pins, and the y of each buffer's pin 1
_PI, _INPUTS, _OUTPUTS, _MODULE_LEFT, _MODULE_RIGHT = 150, 340, 470, 590, 760
_BUFFER_TOP = {"U1": 110, "U2": 480}
_TOP, _BOTTOM = 84, 758
# The x of the parts to the right of the module
_PARTS = 890


def _buffer_pin(buffer: str, pin: int) -> Point:
    if pin <= 10:
        return _INPUTS, _BUFFER_TOP[buffer] + _PITCH * (pin - 1)
    return _OUTPUTS, _BUFFER_TOP[buffer] + _PITCH * (20 - pin)


class _Drawing(Schematic):
    def __init__(self, width: int, height: int, connector: str) -> None:
        super().__init__(width, height)
        self.connector = connector
        self.power = power_wires()
        self.signals = table(FIRST_PANEL, "Signals")
        self.other_pins = {
            row["Signal"]: row
            for row in table(FIRST_PANEL, "The module's other pins")
            if row[self.connector]}
        self.parts = {row["Part"]: row
                      for row in table(FIRST_PANEL, "Small parts")}
        self.values = {part: row["Value"] for part, row in self.parts.items()}

    def rail(self, at: Point, rail: str) -> None:
        name, colour = _RAILS[rail]
        self.box(at, 42, 20, colour, colour)
        self.text(at, name, colour="white", size=12, bold=True)

    def tie(self, pin: Point, rail: str, direction: int) -> None:
        end = pin[0] + 52 * direction, pin[1]
        self.line(pin, end, colour=_RAILS[rail][1])
        self.rail(end, rail)

    def part_label(self, at: Point, part: str, anchor: str = "start") -> None:
        self.text((at[0], at[1] - 9), f"{part}\n{self.values[part]}", anchor)

    def module_pin(self, y: int, name: str, number: str = "") -> None:
        at = _MODULE_RIGHT, y
        self.pin(at, number or self.other_pins[name][self.connector])
        self.text((_MODULE_RIGHT - 22, y), name, "end")

    def outlines(self) -> None:
        for left, right, fill, title, note in (
                (20, _PI, "#e8f5e9", "Raspberry Pi", "header pins"),
                (_MODULE_LEFT, _MODULE_RIGHT, "#f4f8d8", "LCD module",
                 f"connector {self.connector}, pins not in order")):
            middle = (left + right) // 2
            self.box((middle, (_TOP + _BOTTOM) // 2), right - left,
                     _BOTTOM - _TOP, fill)
            self.text((middle, _TOP - 38), title, size=16, bold=True)
            self.text((middle, _TOP - 16), note)

        middle = (_INPUTS + _OUTPUTS) // 2
        for buffer, y in _BUFFER_TOP.items():
            self.box((middle, y + 9 * _PITCH // 2), _OUTPUTS - _INPUTS,
                     9 * _PITCH + 52, "#eeeeee")
            self.notch((middle, y - 26))
            self.text((middle, y - 64), f"{buffer}: 74AHCT541", size=16,
                      bold=True)
            self.text((middle, y - 42), "seen from above")

    def signal_wires(self) -> None:
        for row in self.signals:
            colour = _SIGNAL_COLOURS[row["Buffer"]]
            entry = _buffer_pin(row["Buffer"], int(row["Input pin"]))
            outlet = _buffer_pin(row["Buffer"], int(row["Output pin"]))
            self.line((_PI, entry[1]), entry, colour=colour, width=3)
            self.line(entry, outlet, colour="#b0b0b0", width=1)
            self.line(outlet, (_MODULE_LEFT, outlet[1]), colour=colour,
                      width=3)
            self.pin((_PI, entry[1]), row["Header pin"])
            self.text((_PI - 22, entry[1]), f"GPIO {row['GPIO']}", "end")
            self.pin((_MODULE_LEFT, outlet[1]), row[self.connector])
            self.text((_MODULE_LEFT + 22, outlet[1]), row["Signal"], "start")

    def buffer_pins(self, buffer: str) -> None:
        for pin in range(1, 21):
            x, y = _buffer_pin(buffer, pin)
            outwards = -1 if x == _INPUTS else 1
            if rail := self.power.get((buffer, pin)):
                self.tie((x, y), rail, outwards)
            self.pin((x, y), pin)
            self.text((x - 20 * outwards, y), _BUFFER_PIN_NAMES.get(pin, ""),
                      "start" if x == _INPUTS else "end", size=12)

    def header_power(self) -> dict[int, str]:
        return {pin: rail for (part, pin), rail in self.power.items()
                if part == "Pi header"}

    def supply_wires(self) -> None:
        for index, (pin, rail) in enumerate(self.header_power().items()):
            y = 676 + _PITCH * index
            self.tie((_PI, y), rail, 1)
            self.pin((_PI, y), pin)
            self.text((_PI - 22, y), rail.removesuffix(" rail"), "end")

        tied = [row for row in self.other_pins.values() if row["To"] in _RAILS]
        for index, row in enumerate(tied):
            y = 110 + _PITCH * index
            self.tie((_MODULE_RIGHT, y), row["To"], 1)
            self.module_pin(y, row["Signal"])

    def reset(self, y: int) -> None:
        button = _PARTS + 70
        self.line((_MODULE_RIGHT, y), (button, y))
        self.module_pin(y, "/RESET")
        self.circle((_PARTS, y), 3, BLACK)
        self.resistor((_PARTS, y - LEAD))
        self.part_label((_PARTS + 18, y - LEAD), "R1")
        self.rail((_PARTS, y - 2 * LEAD), _FIVE_VOLTS)
        self.capacitor((_PARTS, y + LEAD))
        self.part_label((_PARTS - 22, y + LEAD), "C1", "end")
        self.button((button, y + LEAD))
        self.part_label((button + 28, y + LEAD), "S1")
        for x in _PARTS, button:
            self.rail((x, y + 2 * LEAD), _GROUND)

    def contrast(self, y: int) -> None:
        negative = y + LEAD + 10
        self.line((_MODULE_RIGHT, y), (_PARTS - LEAD, y))
        self.line((_MODULE_RIGHT, negative), (_PARTS, negative),
                  (_PARTS, y + LEAD), colour=_NEGATIVE)
        self.text((_MODULE_RIGHT + 24, negative + 16), "about -16 V", "start",
                  _NEGATIVE)
        self.potentiometer((_PARTS, y))
        self.text((_PARTS + 18, y - 18),
                  f"VR1, {self.values['VR1']}\nonly if step 3\ncalls for it",
                  "start")
        self.rail((_PARTS, y - LEAD - 8), _FIVE_VOLTS)
        self.module_pin(y, "V0")
        self.module_pin(negative, "VEE")

    def contrast_without_vee(self) -> None:
        module, x, y, negative = 170, 290, 90, 170
        self.box((module - 75, y + 20), 150, 180, "#f4f8d8")
        self.text((module - 75, y - 46), "LCD module", size=16, bold=True)
        self.text((module - 75, y - 24), f"connector {self.connector}")
        self.line((module, y), (x - LEAD, y))
        self.pin((module, y), self.other_pins["V0"][self.connector])
        self.text((module - 22, y), "V0", "end")
        self.potentiometer((x, y))
        self.part_label((x + 18, y), "VR1")
        self.rail((x, y - LEAD - 8), _FIVE_VOLTS)
        self.line((x, y + LEAD), (x, negative), (x + LEAD, negative),
                  colour=_NEGATIVE)
        self.switch((x + 2 * LEAD, negative))
        self.text((x + 2 * LEAD, negative + 32), "S2")
        self.battery((x + 4 * LEAD, negative))
        self.text((x + 4 * LEAD, negative + 32), "Battery")
        self.tie((x + 5 * LEAD, negative), _GROUND, 1)

    def pull_down(self, part: str) -> None:
        """Drawn above its signal wire, so that it crosses no other wire."""
        buffer, _, pin = self.parts[part]["One end"].split()
        x, y = _PI + 70, _buffer_pin(buffer, int(pin))[1]
        self.circle((x, y), 3, BLACK)
        self.resistor((x, y - LEAD))
        self.part_label((x - 14, y - LEAD), part, "end")
        self.rail((x, y - 2 * LEAD), self.parts[part]["Other end"])

    def backlight(self, y: int) -> None:
        supply, cathode = 940, y + 2 * _PITCH
        self.line((_MODULE_RIGHT, y), (supply, y))
        self.line((_MODULE_RIGHT, cathode), (supply, cathode))
        self.resistor((855, y), upright=False)
        self.text((855, y - 22), "R2, see step 6")
        self.box((supply + 50, y + _PITCH), 100, 2 * _PITCH + 40, "#fff3e0")
        self.text((supply + 58, y + _PITCH - 18), "Second\n5 V\nsupply")
        self.text((supply + 12, y), "+", size=16, bold=True)
        self.text((supply + 12, cathode), "−", size=16, bold=True)
        self.module_pin(y, "Backlight LED+", "A")
        self.module_pin(cathode, "Backlight LED-", "K")

    def supply_capacitors(self, y: int) -> None:
        for x, part, place in ((250, "C2", "at U1"), (390, "C3", "at U2"),
                               (600, "C4", "at the module"),
                               (780, "C5", "at the module")):
            self.capacitor((x, y))
            self.text((x + 24, y - 18),
                      f"{part}\n{self.values[part]}\n{place}", "start")
            self.rail((x, y - LEAD), _FIVE_VOLTS)
            self.rail((x, y + LEAD), _GROUND)

    def legend(self, y: int) -> None:
        for x, rail in (41, _FIVE_VOLTS), (341, _GROUND):
            self.rail((x, y), rail)
            self.text((x + 30, y), f"is a wire to the {rail}.", "start")
        self.text((640, y), "Pins with no wire stay open.", "start")

    def header(self, y: int, title: str, view: str, turned: bool) -> None:
        """Pin 1 is at the bottom left, or at the top right if turned."""
        used = {pin: _RAILS[rail] for pin, rail in self.header_power().items()}
        used |= {int(row["Header pin"]):
                 (row["Signal"], _SIGNAL_COLOURS[row["Buffer"]])
                 for row in self.signals}
        self.text((20, y - 102), title, "start", size=16, bold=True)
        self.text((20, y - 80), view, "start")
        self.box((530, y), 1020, 84, "#e8f5e9")
        for pin in range(1, 41):
            place = 41 - pin if turned else pin
            x, side = 55 + 50 * ((place - 1) // 2), 1 if place % 2 else -1
            name, fill = used.get(pin, ("", "white"))
            self.circle((x, y + 20 * side), 16, fill, fill if name else GREY)
            self.text((x, y + 20 * side), str(pin),
                      colour="white" if name else GREY, bold=bool(name))
            self.text((x, y + 54 * side), name, colour=fill, bold=True)


def _circuit() -> str:
    drawing = _Drawing(1060, 1360, CONNECTOR)
    drawing.outlines()
    drawing.signal_wires()
    for buffer in _BUFFER_TOP:
        drawing.buffer_pins(buffer)
    drawing.pull_down("R3")
    drawing.supply_wires()
    drawing.reset(350)
    drawing.contrast(540)
    drawing.backlight(676)
    drawing.supply_capacitors(836)
    drawing.legend(922)
    drawing.header(1080, "Where the pins are on the Pi's header",
                   "Seen from above, with the header along the top edge of "
                   "the board and the SD card to the left. Signals go to U1 "
                   "or U2 first.", turned=False)
    drawing.header(1280, "On a Pi 400 or 500, the header is turned round",
                   "Seen from behind, with the keys facing up.", turned=True)
    return drawing.svg()


def _without_vee() -> str:
    drawing = _Drawing(590, 230, CONNECTOR_WITHOUT_VEE)
    drawing.contrast_without_vee()
    return drawing.svg()


def draw() -> dict[str, str]:
    """Return each drawing by its path in Documentation/."""
    return {"images/first-panel.svg": _circuit(),
            "images/no-vee.svg": _without_vee()}


if __name__ == "__main__":
    for path, svg in draw().items():
        (DOCUMENTATION / path).write_text(svg, encoding="utf-8")
