# SPDX-License-Identifier: GPL-2.0-only
"""make live and make demo use nothing of the tests."""

import ast
import sys

import pytest

from vm import ROOT

# What each package may import, besides Python's own modules
IMPORTS = {"vm": {"PIL", "libfdt"}, "live": {"PIL", "libfdt", "vm"}}


def imported(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module


@pytest.mark.parametrize("package", IMPORTS)
def test_no_test_code_is_imported(package):
    modules = {name.partition(".")[0]
               for path in (ROOT / "tools" / package).rglob("*.py")
               for name in imported(path)}
    assert modules - sys.stdlib_module_names == IMPORTS[package]
