# SPDX-License-Identifier: GPL-2.0-only
"""What the installer's tests share."""

import pytest

from harness.scratch_root import ScratchRoot


@pytest.fixture
def root(tmp_path):
    return ScratchRoot(tmp_path)
