# SPDX-License-Identifier: GPL-2.0-only
"""A node that cannot work fails probe with one line that says why."""

import pytest

from harness import kernels, panel
from harness.panel import UNCONNECTED, Panel

SEVEN_PINS = ["data-gpios", *(word for pin in range(20, 27)
                              for word in ("&gpio", str(pin), "0"))]


@pytest.mark.parametrize("hardware, edit, reason", [
    (Panel(), SEVEN_PINS, "data-gpios has 7 pins, must have 8"),
    (Panel("no_wr,no_ce"), (), "one of wr-gpios and ce-gpios is required"),
    (Panel("font_width=6,ram_size=4096"), (),
     "toshiba,ram-size is 4096, must be 5120 to 65536"),
    (Panel("rd=4", {"ce": UNCONNECTED}), (), "no ready status from the chip"),
], ids=["seven-pins", "no-strobe", "small-ram", "no-answer"])
def test_probe_names_the_cause(hardware, edit, reason):
    with panel.boot(kernels.get("6.12"), hardware, edit=edit) as guest:
        lines = [line for line in guest.dmesg().splitlines()
                 if "t6963c-fb t6963c: error" in line]
        assert len(lines) == 1 and reason in lines[0]
        assert "t6963c" not in guest.run("cat /proc/fb")
