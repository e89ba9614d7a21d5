# SPDX-License-Identifier: GPL-2.0-only
"""An emulated panel to try programs on: make live and make demo."""

from pathlib import Path

HERE = Path(__file__).resolve().parent


class Error(Exception):
    """Something that the user can put right."""
