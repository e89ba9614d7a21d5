# SPDX-License-Identifier: GPL-2.0-only
"""Catch the mistakes in PARAMS that would silently give another panel."""

import os
import re

from vm import overlay

from . import Error

_ADVICE = "separate the parameters with commas and no spaces"


def _make_arguments() -> list[str]:
    """Return the variables and targets given to the make that runs us."""
    words = re.findall(r"(?:\\.|[^\\ ])+", os.environ.get("MAKEFLAGS", ""),
                       re.S)
    return [*(word for word in words if "=" in word),
            *os.environ.get("LIVE_GOALS", "").split()]


def check(params: str) -> None:
    """After a space, make takes a parameter for a variable or a target."""
    known = overlay.parameters()
    for argument in _make_arguments():
        if argument.partition("=")[0].strip(",").split(",")[0] in known:
            raise Error(f"{argument} is outside PARAMS: {_ADVICE}, as in "
                        "PARAMS=width=128,height=64")
    if re.search(r"\s", params):
        raise Error(f"PARAMS has a space: {_ADVICE}")
