# SPDX-License-Identifier: GPL-2.0-only
"""Both modules build without a word from W=1 or sparse, on each kernel."""

import shutil
import subprocess

import pytest

from harness import BUILD, ROOT, host, kernels

# Each module's sources, and the directory that Kbuild starts from.
MODULES = {"drivers": ".", "tools/emulator": "tools/emulator/module"}
# Debian's sparse is too old for the headers of later kernels.
SPARSE_READS = ("6.1", "6.12")


def diagnostics(kernel, directory):
    # Without MAKEFLAGS, an outer make's job server draws no warning.
    result = subprocess.run(
        ["env", "-u", "MAKEFLAGS", *kernel.make(directory), "-s", "W=1",
         *(["C=2"] if kernel.name in SPARSE_READS else [])],
        text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert result.returncode == 0, result.stdout
    return result.stdout


@pytest.mark.parametrize("sources", MODULES)
def test_module_builds_silently(kernel, sources, tmp_path):
    shutil.copy(ROOT / "Kbuild", tmp_path)
    shutil.copytree(ROOT / sources, tmp_path / sources,
                    ignore=shutil.ignore_patterns("*.o", "*.mod.c", ".*"))
    output = diagnostics(kernel, tmp_path / MODULES[sources])
    assert list(tmp_path.rglob("*.ko"))
    assert not output, output


def test_both_checkers_really_run(kernel, tmp_path):
    """Kbuild can skip a sparse that it finds too old, and still succeed."""
    (tmp_path / "Kbuild").write_text("obj-m := faulty.o\n")
    (tmp_path / "faulty.c").write_text("""
#include <linux/module.h>
static const int spare = 1;
int peek(int __user *p);
int peek(int __user *p) { return *p; }
MODULE_DESCRIPTION("One fault for W=1 and one for sparse");
MODULE_LICENSE("GPL");
""")
    output = diagnostics(kernel, tmp_path)
    assert "unused-const-variable" in output
    assert ("noderef expression" in output) == (kernel.name in SPARSE_READS)


def test_the_tool_builds_silently_for_the_host():
    host.run("make", "-C", ROOT / "tools/t6963ctl", "CFLAGS=-O2 -Werror",
             f"O={BUILD / 't6963ctl-lint'}")


def test_an_unfit_kernel_gets_advice(tmp_path):
    with pytest.raises(host.HostError, match="sudo apt install linux-headers"):
        host.run("make", "-C", ROOT, "modules", f"KDIR={tmp_path}")

    shutil.copy(ROOT / "Kbuild", tmp_path)
    with pytest.raises(host.HostError, match="lacks CONFIG_FB_DEFERRED_IO"):
        host.run(*kernels.get("6.12").make(tmp_path), "CONFIG_FB_DEFERRED_IO=")
