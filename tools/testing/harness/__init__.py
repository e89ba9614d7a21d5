# SPDX-License-Identifier: GPL-2.0-only
"""Every helper of the tests and the benchmark, on top of tools/vm/."""

from vm import ROOT, initramfs

initramfs.PROGRAM_DIRECTORIES.append(ROOT / "tools/testing/guest")
