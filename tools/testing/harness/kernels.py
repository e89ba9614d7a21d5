# SPDX-License-Identifier: GPL-2.0-only
"""Debian's arm64 kernels, and the project's modules built for them."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

from . import BUILD, ROOT, debian, host

CROSS_COMPILE = "aarch64-linux-gnu-"

# Exact versions leave the archive; these meta packages name the current one.
_META_SUFFIX = {"6.1": "arm64", "6.12": "6.12-arm64"}
VERSIONS = tuple(_META_SUFFIX)

_SOURCES = ("Kbuild", "drivers/**/Kbuild", "drivers/**/*.[ch]",
            "tools/emulator/**/Kbuild", "tools/emulator/**/*.[ch]")
# Each module, and the directory that Kbuild starts from to make it.
_MODULES = {
    "drivers/t6963c/t6963c-fb.ko": ".",
    "tools/emulator/module/t6963c-emu.ko": "tools/emulator/module",
}


@dataclass(frozen=True)
class Kernel:
    version: str
    root: Path
    """The unpacked image, headers and kbuild packages."""

    @property
    def image(self) -> Path:
        return next(self.root.glob("boot/vmlinuz-*"))

    @property
    def release(self) -> str:
        return self.image.name.removeprefix("vmlinuz-")

    @property
    def kdir(self) -> Path:
        return self.root / f"usr/src/linux-headers-{self.release}"

    @property
    def dtb(self) -> Path:
        """The Pi 3B's tree. Only 6.12's has the labels that overlays need."""
        return next(get("6.12").root.glob(
            "usr/lib/linux-image-*/broadcom/bcm2837-rpi-3-b.dtb"))

    @property
    def make_args(self) -> list[str]:
        # The headers ask for gcc-12, which Debian 13 does not install, and
        # BTF would need pahole.
        return ["ARCH=arm64", f"CROSS_COMPILE={CROSS_COMPILE}",
                f"CC={CROSS_COMPILE}gcc", f"KDIR={self.kdir}",
                "CONFIG_DEBUG_INFO_BTF_MODULES="]

    def stock_module(self, name: str) -> Path:
        """Return the file of a module that Debian ships with this kernel."""
        pattern = re.sub("[-_]", "[-_]", name)
        return next(self.root.rglob(f"{pattern}.ko*"))

    def modules(self) -> list[Path]:
        """Bring t6963c-fb.ko and t6963c-emu.ko up to date; return both."""
        tree = BUILD / self.version
        sources = _sources()
        # Kbuild takes seconds to find that it has nothing to do.
        stamp = tree / "built-from"
        inputs = repr([self.make_args, *(
            (str(source), source.stat().st_mtime_ns) for source in sources)])
        with host.locked(tree):
            if not stamp.exists() or stamp.read_text() != inputs:
                host.progress(f"Building the modules for Linux {self.release}")
                stamp.unlink(missing_ok=True)
                _mirror(sources, tree)
                for directory in _MODULES.values():
                    host.run("make", f"-j{os.cpu_count() or 1}",
                             "-C", self.kdir, f"M={tree / directory}",
                             *self.make_args, "modules")
                stamp.write_text(inputs)
        return [tree / module for module in _MODULES]


def _sources() -> list[Path]:
    # A *.mod.c is left by "make modules", for some other kernel.
    return sorted(path for glob in _SOURCES for path in ROOT.glob(glob)
                  if not path.match("*.mod.c"))


def _mirror(sources: list[Path], tree: Path) -> None:
    """Link the sources into tree: these kernels write objects beside them."""
    for link in list(tree.rglob("*")):
        if link.is_symlink() and not link.exists():
            link.unlink()
    for source in sources:
        link = tree / source.relative_to(ROOT)
        if not link.exists():
            link.parent.mkdir(parents=True, exist_ok=True)
            link.symlink_to(os.path.relpath(source, link.parent.resolve()))


def _fetch(version: str, root: Path) -> None:
    def follow(package: str, prefix: str) -> str:
        return debian.dependency(package, prefix, "arm64")

    suffix = _META_SUFFIX[version]
    image = follow(f"linux-image-{suffix}", "linux-image-")
    headers = follow(f"linux-headers-{suffix}", "linux-headers-")
    common = follow(headers, "linux-headers-")
    for package in image, headers, common:
        debian.unpack(package, "arm64", root)
    debian.unpack(follow(headers, "linux-kbuild-"),
                  debian.host_architecture(), root)
    # The headers expect to be installed in /usr/src.
    (root / "usr/src" / headers / "Makefile").write_text(
        f"include ../{common}/Makefile\n")


def get(version: str) -> Kernel:
    """Return one of VERSIONS, downloading it on first use."""
    return Kernel(version, host.cached(f"linux-{version}",
                                       lambda root: _fetch(version, root)))


if __name__ == "__main__":
    for name in VERSIONS:
        get(name)
