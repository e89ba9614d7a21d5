# SPDX-License-Identifier: GPL-2.0-only
"""pytest's own account of how two pictures differ can take minutes."""


def pytest_assertrepr_compare(op, left, right):
    if op != "==" or not isinstance(left, bytes):
        return None
    wrong = [i for i, (a, b) in enumerate(zip(left, right)) if a != b]
    return [f"{len(left)} dots == {len(right)} dots",
            f"{len(wrong)} differ, the first at {wrong[:8]}"]
