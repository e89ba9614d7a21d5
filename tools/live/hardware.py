# SPDX-License-Identifier: GPL-2.0-only
"""The panel and the wiring that a line of overlay parameters describes."""

import math
import re
import shlex
import struct
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import libfdt  # type: ignore
from PIL import Image

from vm import host, overlay, panel
from vm.kernels import Kernel

from . import Error

_BARE_BOARD = "/dts-v1/; / { gpio: gpio { }; };"
# t6963ctl finds a Pi's header by the label of its GPIO chip.
_PI_HEADER = """/dts-v1/; /plugin/;
    &{/t6963c-emu} { label = "pinctrl-bcm2711"; };"""
_ACTIVE_LOW = ("wr", "rd", "ce", "reset", "halt")
_RAM_SIZE = 8192
# The emulator's, and as many as a BCM2835 has
_GPIOS = 54
_HEADER_GPIOS = 28
# Makers choose an oscillator in this range for about 60 frames a second.
_FRAMES_HZ = 60
_CLOCKS_PER_CELL = 128
_CLOCK_HZ = (1000000, 5500000)

_Node = dict[str, bytes]


@dataclass(frozen=True)
class Hardware:
    emulated: panel.Panel
    name: str
    """Of the device tree node, and so of the device."""
    rows: int
    """Visible rows of dots. In dual scan, the emulator may have more."""
    inverters: Sequence[str]
    """The pins that are behind an inverting buffer."""
    rotation: int
    backlight: bool
    drm: bool

    @property
    def size(self) -> tuple[int, int]:
        """The width and height that programs see, after rotation."""
        width, height = self.emulated.width, self.rows
        return (height, width) if self.rotation % 180 else (width, height)

    @property
    def device(self) -> str:
        return f"/sys/bus/platform/devices/{self.name}"

    @property
    def overlay_line(self) -> str:
        """The line of config.txt that would describe the same panel."""
        return f"dtoverlay=t6963c,{self.emulated.params}".rstrip(",")

    @property
    def summary(self) -> str:
        width, height = self.size
        return f"The panel has {width}x{height} dots: {self.overlay_line}"

    def mounted(self, dots: bytes) -> Image.Image:
        """Return the emulator's dots as a picture, rotated as mounted."""
        size = self.emulated.width, self.rows
        if self.emulated.dual_scan:
            half = size[0] * size[1] // 2
            dots = dots[:half] + dots[len(dots) // 2:][:half]
        return Image.frombytes("L", size, dots).rotate(self.rotation,
                                                       expand=True)

    @contextmanager
    def boot(self, kernel: Kernel, modules: Sequence[str] = (),
             **options: Any) -> Iterator[panel.Guest]:
        """Boot with this hardware, and without the driver."""
        host.progress(f"Booting Linux {kernel.release}")
        if self.backlight:
            modules = [*modules, "gpio_backlight"]
        with panel.machine(kernel, self.emulated, [_PI_HEADER],
                           modules=modules, **options) as machine:
            yield panel.Guest(machine)

    def load_driver(self, guest: panel.Guest) -> None:
        """Raise the driver's own message if it refuses the panel."""
        for pin in self.inverters:
            guest.inject(f"invert {pin}")
        if guest.run(f"modprobe t6963c-fb; [ -e {shlex.quote(self.device)}/"
                     "driver ] || echo refused"):
            messages = re.findall(r"t6963c-fb \S+: (?!probe with).*",
                                  guest.dmesg())
            raise Error("\n".join(messages) or "the driver has found no panel")


def _tree(params: str) -> libfdt.Fdt:
    """Return a device tree that holds little else than the overlay's nodes."""
    with tempfile.TemporaryDirectory() as scratch:
        source, tree = Path(scratch, "board.dts"), Path(scratch, "board.dtb")
        source.write_text(_BARE_BOARD)
        host.run("dtc", "-@", "-o", tree, source)
        try:
            overlay.apply(tree, tree, params)
        except ValueError as error:
            raise Error(error) from None
        return libfdt.Fdt(tree.read_bytes())


def _find_node(tree: libfdt.Fdt, compatible: bytes) -> tuple[str, _Node]:
    """Return the name and properties of a child of the root, or empty ones."""
    offset = tree.first_subnode(0)
    while offset >= 0:
        node = overlay.properties(tree, offset)
        if compatible in node.get("compatible", b"").split(b"\0"):
            return tree.get_name(offset), node
        offset = tree.next_subnode(offset, libfdt.QUIET_NOTFOUND)
    return "", {}


def _lines(node: _Node) -> Iterator[tuple[str, int, bool]]:
    """Yield each wired pin, its GPIO, and whether that is active low."""
    for name, cells in node.items():
        if name.endswith("-gpios"):
            pin = name.removesuffix("-gpios")
            for bit, (_, line, flags) in enumerate(
                    struct.iter_unpack(">III", cells)):
                yield f"d{bit}" if pin == "data" else pin, line, flags % 2 == 1


def _check_gpios(node: _Node, backlight: _Node) -> None:
    """Name the mistakes for which the kernel does not name the GPIO."""
    pins = {**node, "backlight-gpios": backlight.get("gpios", b"")}
    users: dict[int, str] = {}
    for pin, line, _ in _lines(pins):
        if pin == "backlight" and line in users:
            raise Error(f"backlight and {users[line]} both use GPIO {line}")
        users[line] = pin
        if line >= _GPIOS:
            raise Error(f"{pin}={line}: there is no such GPIO; the emulated "
                        f"Pi has GPIO 0 to {_GPIOS - 1}")
        if line >= _HEADER_GPIOS:
            host.progress(f"Note: {pin}={line} means GPIO {line}, not header "
                          f"pin {line}. A Pi's header has only GPIO 0 to "
                          f"{_HEADER_GPIOS - 1}.")


def _without_pwm(params: str) -> str:
    words = params.split(",")
    kept = [word for word in words if word.split("=")[0] != "backlight_pwm"]
    if kept != words:
        host.progress("Leaving out backlight_pwm: no PWM is emulated")
    return ",".join(kept)


def _clamp(value: int, least: int, most: int) -> int:
    return min(max(value, least), most)


def describe(params: str) -> Hardware:
    """Sizes are clamped to the emulator's range; the driver checks them."""
    params = _without_pwm(params)
    tree = _tree(params)
    node_name, node = _find_node(tree, b"toshiba,t6963c")
    _check_gpios(node, _find_node(tree, b"gpio-backlight")[1])

    def number(name: str, default: int = 0) -> int:
        return int.from_bytes(node.get(name, b""), "big") or default

    wiring = dict.fromkeys(panel.DEFAULT_WIRING, panel.UNCONNECTED)
    wiring |= dict.fromkeys(("wr", "ce"), panel.TIED_LOW)
    wiring |= {pin: line for pin, line, _ in _lines(node)}
    inverters = [pin for pin, _, low in _lines(node)
                 if low != (pin in _ACTIVE_LOW)]
    reset_circuit = panel.Panel.reset_circuit
    if "reset" in inverters:
        inverters.remove("reset")
        reset_circuit = "transistor"

    halves = 2 if "toshiba,dual-scan" in node else 1
    width = _clamp(number("toshiba,width"), 1, 640)
    rows = halves * _clamp(number("toshiba,height") // halves, 1, 128)
    text_rows = math.ceil(rows / halves / 8)
    font_width = _clamp(number("toshiba,font-width", 8), 5, 8)
    columns = next((count for count in (32, 40, 64)
                    if count * font_width >= width), 80)
    clock_hz = _clamp(_FRAMES_HZ * _CLOCKS_PER_CELL * columns * text_rows,
                      *_CLOCK_HZ)
    emulated = panel.Panel(
        params, wiring, width=width,
        height=16 * text_rows if halves == 2 else rows, dual_scan=halves == 2,
        font_width=font_width, columns=columns,
        ram_size=min(halves * number("toshiba,ram-size", _RAM_SIZE), 1 << 16),
        clock_hz=number("clock-frequency", clock_hz),
        lsb_first="toshiba,lsb-first" in node, reset_circuit=reset_circuit)
    return Hardware(emulated, node_name, rows, inverters, number("rotation"),
                    "backlight" in node, "toshiba,drm" in node)
