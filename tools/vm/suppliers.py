# SPDX-License-Identifier: GPL-2.0-only
"""Two ways to fill a directory with a kernel: unpack one, or build one.

Either leaves boot/vmlinuz-RELEASE and usr/src/linux-headers-RELEASE.
"""

import os
import shutil
from collections.abc import Sequence
from pathlib import Path

from . import ROOT, boards, host
from .debian import Archive


def _use_native_modpost(native: Path, root: Path) -> None:
    """A 64-bit host's modpost misreads a 32-bit module's device tables."""
    modpost, = root.glob("usr/lib/*/scripts/mod/modpost.real-lsb-32")
    modpost.write_text(f'#!/bin/sh\nexec qemu-arm -L "{native}" '
                       f'"{native / modpost.relative_to(root)}" "$@"\n')


def unpack(archive: Archive, flavour: str, root: Path) -> None:
    """Exact versions leave the archive; meta packages name the current one."""
    image = archive.dependency(f"linux-image-{flavour}", "linux-image-")
    headers = archive.dependency(f"linux-headers-{flavour}", "linux-headers-")
    common = archive.dependency(headers, "linux-headers-")
    # Since 6.19, the image's package is split up.
    parts = [part for prefix in ("linux-base-", "linux-binary-",
                                 "linux-modules-")
             for part in archive.dependencies(image, prefix)]
    for package in image, *parts, headers, common:
        archive.unpack(package, root)
    kbuild = archive.dependency(headers, "linux-kbuild-")
    Archive(suite=archive.suite).unpack(kbuild, root)
    if archive.architecture != "arm64":
        _use_native_modpost(archive.tree(kbuild), root)

    # The packages expect to be installed.
    makefile = root / "usr/src" / headers / "Makefile"
    makefile.write_text(makefile.read_text().replace("/usr/src/", "../"))
    for moved in root.glob("usr/lib/modules/*/vmlinuz"):
        (root / "boot").mkdir()
        moved.rename(root / f"boot/vmlinuz-{moved.parent.name}")


def configuration(*names: str) -> list[str]:
    """Return the lines of files in configs/ that set an option."""
    return [line for name in names for line in (
        ROOT / f"tools/vm/configs/{name}.config").read_text().splitlines()
        if "CONFIG_" in line]


def linux_source(tree: Path, *members: str) -> None:
    """Unpack Debian 12's Linux 6.12, or just some of its files."""
    name = "linux-source-6.12"
    tree.mkdir(exist_ok=True)
    # --occurrence stops tar after the last of the files.
    host.run("tar", "-C", tree, "--strip-components=1",
             *["--occurrence"] * bool(members), "-xf",
             Archive().download(name) / f"usr/src/{name}.tar.xz",
             *(f"{name}/{member}" for member in members))


def backported_source(series: str, tree: Path) -> None:
    """Backports drop a series' headers long before they drop its source."""
    Archive("arm64", "trixie-backports").unpack_source("linux", series, tree)


def build(tree: Path, options: Sequence[str], root: Path) -> None:
    """Build the source in tree with options, and nothing else, enabled."""
    def make(*arguments: str) -> str:
        return host.run("make", "-s", f"-j{os.cpu_count() or 1}", "ARCH=arm64",
                        f"CROSS_COMPILE={boards.VIRT.cross}", *arguments,
                        cwd=tree)

    host.progress("Building a kernel, which takes minutes")
    (tree / "wanted.config").write_text("\n".join([*options, ""]))
    make("KCONFIG_ALLCONFIG=wanted.config", "allnoconfig")
    if lost := set(options) - set((tree / ".config").read_text().split("\n")):
        raise host.HostError(f"the kernel did not accept {sorted(lost)}")
    # The kernel has data races of its own. Modules built later are checked.
    make("KCSAN_SANITIZE=n", "Image", "modules")

    release = make("kernelrelease").strip()
    for directory in "boot", "usr/src":
        (root / directory).mkdir(parents=True)
    shutil.copy(tree / "arch/arm64/boot/Image",
                root / f"boot/vmlinuz-{release}")
    tree.rename(root / f"usr/src/linux-headers-{release}")
