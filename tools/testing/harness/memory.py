# SPDX-License-Identifier: GPL-2.0-only
"""Measure the memory that a command and all of its children take together."""

import os
import re
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

_SAMPLE_SECONDS = 0.02


def _kilobytes_below(pid: int) -> int:
    """Add up Pss, which counts a page that processes share only once."""
    total = 0
    # A process may end at any moment.
    with suppress(OSError):
        for children in Path(f"/proc/{pid}/task").glob("*/children"):
            for child in children.read_text().split():
                total += _kilobytes_below(int(child))
                with suppress(OSError):
                    total += sum(map(int, re.findall(
                        r"^Pss: +(\d+)",
                        Path(f"/proc/{child}/smaps_rollup").read_text(),
                        re.M)))
    return total


def peak_megabytes(action: Callable[[], object]) -> int:
    """Call action, and return the most that the processes it starts held."""
    peak = 0
    with ThreadPoolExecutor() as pool:
        result = pool.submit(action)
        while not result.done():
            peak = max(peak, _kilobytes_below(os.getpid()))
            time.sleep(_SAMPLE_SECONDS)
        result.result()
    return peak // 1024
