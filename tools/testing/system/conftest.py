# SPDX-License-Identifier: GPL-2.0-only
"""What the system tests share."""

import pytest


def pytest_assertrepr_compare(op, left, right):
    """pytest's own account of how two pictures differ can take minutes."""
    if op != "==" or not isinstance(left, bytes):
        return None
    wrong = [i for i, (a, b) in enumerate(zip(left, right)) if a != b]
    return [f"{len(left)} dots == {len(right)} dots",
            f"{len(wrong)} differ, the first at {wrong[:8]}"]


@pytest.fixture(params=[1, pytest.param(2, marks=pytest.mark.slow)])
def libgpiod(request):
    return request.param
