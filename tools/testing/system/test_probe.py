# SPDX-License-Identifier: GPL-2.0-only
"""A node that cannot work fails probe with one line that says why."""

import pytest

from harness import panel
from harness.panel import Panel

SEVEN_PINS = f"/dts-v1/; /plugin/; &{{/t6963c}} {{ {panel.data_gpios(7)} }};"


@pytest.mark.parametrize("hardware, extra, reason", [
    (Panel(), [SEVEN_PINS], "data-gpios has 7 pins, must have 8"),
    (Panel("no_wr,no_ce"), [], "one of wr-gpios and ce-gpios is required"),
    (Panel("font_width=6,ram_size=4096"), [],
     "toshiba,ram-size is 4096, must be 5120 to 65536"),
], ids=["seven-pins", "no-strobe", "small-ram"])
def test_probe_names_the_cause(main_kernel, hardware, extra, reason):
    with panel.boot(main_kernel, hardware, extra=extra) as guest:
        lines = [line for line in guest.dmesg().splitlines()
                 if "t6963c-fb t6963c: error" in line]
        assert len(lines) == 1 and reason in lines[0]
        assert "t6963c" not in guest.run("cat /proc/fb")
        assert guest.counters()["requested"] == 0
