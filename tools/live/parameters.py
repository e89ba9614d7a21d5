# SPDX-License-Identifier: GPL-2.0-only
"""Catch the mistakes in PARAMS that would silently give another panel."""

import os
import re

from . import Error

_ADVICE = "separate the parameters with commas and no spaces"


def _stray_arguments() -> list[str]:
    """Return the variables and targets that our Makefile cannot know.

    Its variables are in upper case, and the overlay's parameters are not.
    """
    words = re.findall(r"(?:\\.|[^\\ ])+", os.environ.get("MAKEFLAGS", ""),
                       re.S)
    return [*(word for word in words
              if re.match(r",?(?!\w+_proxy=)[a-z][^=]*=", word)),
            *os.environ.get("LIVE_STRAY_GOALS", "").split()]


def check(params: str) -> None:
    """After a space, make takes a parameter for a variable or a target."""
    if stray := _stray_arguments():
        raise Error(f"{stray[0]} is outside PARAMS: {_ADVICE}, as in "
                    "PARAMS=width=128,height=64")
    if re.search(r"\s", params):
        raise Error(f"PARAMS has a space: {_ADVICE}")
