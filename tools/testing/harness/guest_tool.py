# SPDX-License-Identifier: GPL-2.0-only
"""t6963ctl in a guest."""

import re

from vm import panel, tool

# The violations of a doctor that is trying wrong wirings
GUESSING = {"while_busy", "while_stopped", "while_waiting", "auto_mode",
            "bad_command", "bad_operand", "past_ram", "floating_input",
            "cd_hold", "cd_setup", "reset_width", "rd_with_wr"}


def boot(kernel, files={}, hardware=panel.Panel()):
    return panel.boot(kernel, hardware, tool.files() | files)


def printed(output):
    """Return the parameters on doctor's lines for config.txt."""
    return ",".join(re.findall("^(?:dtoverlay=t6963c,?|dtparam=)(.*)", output,
                               re.M))
