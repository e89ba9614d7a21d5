# SPDX-License-Identifier: GPL-2.0-only
"""The picture, rebuilt from what the Pi's own GPIO driver wrote."""

import re
import subprocess

import pytest

from harness.pictures import noise
from vm import ROOT, host, kernels, overlay, panel
from vm.machine import Machine

GPFSEL0, GPSET0, GPCLR0, GPPUD, GPPUDCLK0 = 0x00, 0x1c, 0x28, 0x94, 0x98
NO_PULL, PULL_UP = 0, 2
FLOAT = 2
WRITE = re.compile(r"addr 0x3f2000(\w\w) value (\w+) .*bcm2835_gpio")


def line_changes(trace):
    """Yield (GPIO number, level) for the header's lines, in order."""
    output, latch, level = [False] * 28, [0] * 28, [FLOAT] * 28
    for match in WRITE.finditer(trace):
        register, value = int(match[1], 16), int(match[2], 16)
        for line in range(28):
            if register == GPFSEL0 + line // 10 * 4:
                output[line] = value >> line % 10 * 3 & 7 == 1
            elif register in (GPSET0, GPCLR0) and value >> line & 1:
                latch[line] = int(register == GPSET0)
            now = latch[line] if output[line] else FLOAT
            if now != level[line]:
                level[line] = now
                yield line, now


def pulls(trace, line):
    """Yield each setting of a line's pull resistor."""
    for register, value in WRITE.findall(trace):
        if int(register, 16) == GPPUD:
            pull = int(value, 16)
        elif int(register, 16) == GPPUDCLK0 and int(value, 16) >> line & 1:
            yield pull


@pytest.mark.parametrize("version", [
    "6.12", pytest.param("6.1", marks=pytest.mark.slow)])
@pytest.mark.needs_kernel
def test_register_trace_gives_the_picture(version, tmp_path):
    kernel = kernels.get(version)
    dtb, trace, replay = (tmp_path / name for name in ("dtb", "log", "replay"))
    overlay.apply(kernel.dtb, dtb)
    with Machine(kernel, dtb, {"noise": panel.xrgb(noise(1))}, trace) as guest:
        guest.run("modprobe t6963c-fb; fbctl write=noise sync")

    changes = list(line_changes(trace.read_text()))
    pins = {line: panel.PINS.index(pin)
            for pin, line in panel.DEFAULT_WIRING.items()}
    # QEMU has no pull resistors, so /RESET stays low like a transistor's gate.
    reset = panel.DEFAULT_WIRING["reset"]
    assert list(pulls(trace.read_text(), reset)) == [PULL_UP, NO_PULL]
    # Above all, nothing drives the pin suggested for /RD.
    assert {line for line, _ in changes} == set(pins) - {reset}

    model = ROOT / "tools/emulator"
    host.run("gcc", "-O1", "-Wall", "-Wextra", "-Werror", "-o", replay,
             model / "host/replay.c", *model.glob("*.c"))
    events = "".join(f"{pins[line]} {level}\n" for line, level in changes)
    assert subprocess.check_output(replay, input=events.encode()) == noise(1)
