# SPDX-License-Identifier: GPL-2.0-only
"""The kernels that a guest can boot, and the project's modules for them."""

import os
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

from . import BUILD, ROOT, boards, host, suppliers
from .debian import Archive

_NEWEST = Archive("arm64", "trixie-backports")
# Each name's archive, flavour of kernel and board
_PACKAGED = {
    "6.12": (Archive("arm64"), "6.12-arm64", boards.PI_3),
    "6.1": (Archive("arm64"), "arm64", boards.PI_3),
    "6.12-16k": (Archive("arm64"), "6.12-arm64-16k", boards.VIRT),
    "6.12-armhf": (Archive("armhf"), "6.12-armmp", boards.VIRT_32),
    "6.1-armv6": (Archive("armel"), "rpi", boards.PI_ZERO),
    "newest": (_NEWEST, "arm64", boards.VIRT),
}
# Each name's source and configuration files
_BUILT: dict[str, tuple[Callable[[Path], None], list[str]]] = {
    "6.18": (partial(suppliers.backported_source, "6.18"), ["small"]),
    "debug": (suppliers.linux_source, ["small", "debug"]),
    "kcsan": (suppliers.linux_source, ["small", "kcsan"]),
}

_SOURCES = ("Kbuild", "drivers/**/Kbuild", "drivers/**/*.[ch]",
            "tools/emulator/**/Kbuild", "tools/emulator/**/*.[ch]")
# Each module, and the directory that Kbuild starts from to make it.
_MODULES = {
    "drivers/t6963c/t6963c-fb.ko": ".",
    "drivers/t6963c/t6963c-drm.ko": ".",
    "tools/emulator/module/t6963c-emu.ko": "tools/emulator/module",
}


@dataclass(frozen=True)
class Kernel:
    name: str
    root: Path
    """The unpacked image, headers and kbuild packages."""
    board: boards.Board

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
        def dump(directory: Path) -> None:
            host.run(*self.board.qemu, "-M", f"dumpdtb={directory}/board.dtb")

        if not self.board.dtb:
            return host.cached(f"tree-{host.digest(self.board.options)}",
                               dump) / "board.dtb"
        # 6.1's trees lack the labels that overlays need.
        owner = get("6.12") if self.name == "6.1" else self
        return next(owner.root.glob(
            f"usr/lib/linux-image-*/**/{self.board.dtb}"))

    def make(self, directory: Path) -> list[str]:
        """Return the command that builds the modules in directory."""
        # The headers name their own compiler, which may not be installed,
        # and BTF would need pahole. Debugging information slows each boot.
        command = ["make", "-C", str(self.kdir), f"M={directory}",
                   f"ARCH={self.board.arch}", f"CC={self.board.cross}gcc",
                   f"LD={self.board.cross}ld", f"NM={self.board.cross}nm",
                   f"CROSS_COMPILE={self.board.cross}",
                   "CONFIG_DEBUG_INFO_BTF_MODULES=", "KCFLAGS=-g0", "modules"]
        if self.name != "newest":
            return command
        # Its headers and build tools need Debian 13's compiler and libraries.
        tools = Archive(suite="trixie").tree(
            "coreutils", "dash", "diffutils", "findutils", "grep", "sed",
            "make", "mawk", "pahole", "libssl3t64", "gcc-aarch64-linux-gnu")
        sandbox = ["bwrap", "--dev", "/dev"]
        for name in "usr", "bin", "lib", "lib64":
            sandbox += ["--ro-bind", str(tools / name), f"/{name}"]
        for path in ROOT, self.root, Path(tempfile.gettempdir()):
            sandbox += ["--bind", str(path), str(path)]
        return [*sandbox, *command]

    def stock_module(self, name: str) -> Path | None:
        """Return the file of one of the kernel's modules, unless built in."""
        return _stock_modules(self.root).get(name.replace("-", "_"))

    def modules(self) -> list[Path]:
        """Bring the project's modules up to date, and return them."""
        tree = BUILD / self.name
        sources = _sources()
        # Kbuild takes seconds to find that it has nothing to do.
        stamp = tree / "built-from"
        inputs = repr([self.kdir, *(
            (str(source), source.stat().st_mtime_ns) for source in sources)])
        with host.locked(tree):
            if not stamp.exists() or stamp.read_text() != inputs:
                host.progress(f"Building the modules for Linux {self.release}")
                stamp.unlink(missing_ok=True)
                _mirror(sources, tree)
                for directory in sorted(set(_MODULES.values())):
                    host.run(*self.make(tree / directory),
                             f"-j{os.cpu_count() or 1}")
                stamp.write_text(inputs)
        return [tree / module for module in _MODULES]


@cache
def _stock_modules(root: Path) -> dict[str, Path]:
    return {path.name.partition(".")[0].replace("-", "_"): path
            for path in root.rglob("*.ko*")
            if path.name.endswith((".ko", ".ko.xz"))}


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


def get(name: str) -> Kernel:
    """Return a kernel, downloading or building it on first use."""
    if name in _PACKAGED:
        archive, flavour, board = _PACKAGED[name]
        fill = partial(suppliers.unpack, archive, flavour)
        return Kernel(name, host.cached(f"linux-{name}", fill), board)

    unpack_source, files = _BUILT[name]
    options = suppliers.configuration(*files)

    def build(root: Path) -> None:
        unpack_source(root / "source")
        suppliers.build(root / "source", options, root)

    root = host.cached(f"linux-{name}-{host.digest(repr(options))}", build)
    return Kernel(name, root, boards.VIRT)


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        get(argument)
