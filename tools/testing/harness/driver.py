# SPDX-License-Identifier: GPL-2.0-only
"""What several tests of the driver share."""

import re

from vm import panel
from .pictures import noise

# The violations of a chip that has lost a byte
CONFUSION = {"while_busy", "while_stopped", "auto_mode", "bad_command",
             "bad_operand", "past_ram"}


def level(guest, consumer):
    return re.search(rf"{consumer} *\) out (\w+)",
                     guest.run("cat /sys/kernel/debug/gpio"))[1]


def check_oscillators(kernel, hardware, oscillators):
    """Return the driver's time for a byte with each, on a poor cable."""
    size = hardware.width * hardware.height
    files = {str(hz): panel.xrgb(noise(hz, size)) for hz in oscillators}
    byte_times = []
    with panel.boot(kernel, hardware, files, load=None) as guest:
        guest.inject("swallow 900")
        for hz in oscillators:
            guest.inject(f"oscillator {hz}")
            guest.inject(f"power-loss {hz}")
            guest.run(f"modprobe t6963c-fb scrub_ms=0; fbctl write={hz} sync")
            assert guest.glass() == noise(hz, size), hz
            assert (hz, guest.violations()) == (hz, {})
            byte_times.append(int(guest.setting("byte_ns")))
            guest.run("rmmod t6963c-fb")
    return byte_times
