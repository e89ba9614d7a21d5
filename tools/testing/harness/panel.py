# SPDX-License-Identifier: GPL-2.0-only
"""A guest in which the shipped overlay binds to an emulated panel."""

import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from . import host, overlay
from .kernels import Kernel
from .machine import GuestError, Machine

# In the order of enum emu_pin
PINS = (*(f"d{bit}" for bit in range(8)),
        "cd", "wr", "rd", "ce", "reset", "halt", "fs", "md2", "dir")
DEFAULT_WIRING = {**{f"d{bit}": 20 + bit for bit in range(8)},
                  "cd": 16, "reset": 17, "ce": 5, "wr": 6}
TIED_LOW = 0xfe
UNCONNECTED = 0xff
_DEBUGFS = "/sys/kernel/debug/t6963c-emu"


@dataclass(frozen=True)
class Panel:
    """The hardware, and the overlay parameters that describe it."""

    params: str = ""
    wiring: Mapping[str, int] = field(default_factory=dict)
    """Where the pins' GPIO numbers differ from DEFAULT_WIRING."""
    width: int = 240
    height: int = 128
    font_width: int = 8
    columns: int = 32
    ram_size: int = 8192
    clock_hz: int = 3932160
    dual_scan: bool = False

    def source(self) -> str:
        """Return an overlay that gives the emulator the label "gpio"."""
        wiring = {**DEFAULT_WIRING, **self.wiring}
        lines = " ".join(str(wiring.get(pin, UNCONNECTED)) for pin in PINS)
        return f"""/dts-v1/; /plugin/;
            &{{/}} {{ gpio: t6963c-emu {{
                compatible = "t6963c-emulator";
                gpio-controller; #gpio-cells = <2>; wiring = <{lines}>;
                width = <{self.width}>; height = <{self.height}>;
                font-width = <{self.font_width}>; columns = <{self.columns}>;
                ram-size = <{self.ram_size}>;
                clock-frequency = <{self.clock_hz}>;
                {"dual-scan;" if self.dual_scan else ""}
                {"literal-wait;" if "rd" in wiring else ""}
            }}; }};"""


WIRINGS = {
    "write-only": Panel(),
    "rd": Panel("rd=4,dir=13", {"rd": 4, "dir": 13}),
    "check-all": Panel("rd=4,dir=13,check_all", {"rd": 4, "dir": 13}),
}


class Guest:
    def __init__(self, machine: Machine) -> None:
        self.run = machine.run
        self.read = machine.read
        self.dmesg = machine.dmesg

    def glass(self) -> bytes:
        """Return a 1 or a 0 for each dot, row by row."""
        return self.read(f"{_DEBUGFS}/glass")

    def counters(self) -> dict[str, int]:
        words = self.run(f"cat {_DEBUGFS}/counters").split()
        return dict(zip(words[::2], map(int, words[1::2])))

    def cost(self, command: str) -> dict[str, int]:
        """Return what a command adds to the emulator's counters."""
        before = self.counters()
        self.run(command)
        return {name: value - before[name]
                for name, value in self.counters().items()}

    def violations(self) -> dict[str, int]:
        return {name: count for name, count in self.counters().items()
                if name.startswith("violation.") and count}


def xrgb(dots: bytes) -> bytes:
    """Return the white and black pixels for dots of 1 and 0."""
    return dots.replace(b"\0", bytes(4)).replace(b"\1", b"\xff\xff\xff\0")


@contextmanager
def boot(kernel: Kernel, panel: Panel = Panel(),
         files: Mapping[str, bytes] = {}, fbcon: bool = False,
         edit: Sequence[str] = ()) -> Iterator[Guest]:
    """Load both modules; on leaving, fail if there was any violation.

    edit is the name and the new cells of one property of the panel's node.
    """
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        (work / "emu.dts").write_text(panel.source())
        host.run("dtc", "-@", "-o", "emu.dtbo", "emu.dts", cwd=work)
        host.run("fdtoverlay", "-i", kernel.dtb, "-o", "base.dtb", "emu.dtbo",
                 cwd=work)
        overlay.apply(work / "base.dtb", work / "pi.dtb", panel.params)
        if edit:
            gpio = host.run("fdtget", "pi.dtb", "/t6963c-emu", "phandle",
                            cwd=work).strip()
            host.run("fdtput", "pi.dtb", "/t6963c",
                     *(word.replace("&gpio", gpio) for word in edit), cwd=work)
        with Machine(kernel, work / "pi.dtb", files, fbcon=fbcon,
                     cmdline="vt.global_cursor_default=0") as machine:
            machine.run("modprobe t6963c-emu && modprobe t6963c-fb")
            guest = Guest(machine)
            yield guest
            if violations := guest.violations():
                raise GuestError(f"the emulator counted {violations}")
