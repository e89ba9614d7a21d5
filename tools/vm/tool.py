# SPDX-License-Identifier: GPL-2.0-only
"""t6963ctl with Debian 12's or 13's libraries, built for a guest."""

import os
import re
from functools import cache
from pathlib import Path

from . import BUILD, ROOT, boards, host
from .debian import Archive

# Each major version of libgpiod, and the Debian release that has it
SUITES = {1: "bookworm", 2: "trixie"}
FONTS = "/usr/share/fonts/X11/misc"
SOURCE = ROOT / "tools/t6963ctl"
PIXBUF = "gdk-pixbuf-2.0/2.10.0"


def packages(listing: Path = SOURCE / "packages.txt") -> list[str]:
    """Return the Debian packages of the libraries that the program needs."""
    return [name for name in listing.read_text().split()
            if name.endswith("-dev")]


def _fonts() -> dict[str, bytes]:
    return {f"{FONTS}/{name}": Path(FONTS, name).read_bytes()
            for name in ("5x7.pcf.gz", "5x8.pcf.gz", "6x12.pcf.gz")}


def sysroot_settings(root: Path, triplet: str) -> list[str]:
    """Return the arguments that let make build against root's libraries."""
    headers, libraries = root / "usr/include", root / "usr/lib" / triplet
    return [f"CROSS_COMPILE={triplet}-", "CFLAGS=-O2 -Werror",
            f"CPPFLAGS=-isystem {headers} -isystem {headers / triplet}",
            f"LDFLAGS=-s -B{libraries} -L{libraries} --sysroot={root}",
            f"PKG_CONFIG=env PKG_CONFIG_SYSROOT_DIR={root} "
            f"PKG_CONFIG_LIBDIR={libraries}/pkgconfig:"
            f"{root}/usr/share/pkgconfig pkg-config"]


def make(root: Path, triplet: str, output: Path, *arguments: str) -> None:
    """Build output/t6963ctl, with all of root's libraries but libc in it."""
    host.run("make", "-C", SOURCE, f"O={output}", "STATIC=1", *arguments,
             f"-j{os.cpu_count() or 1}", *sysroot_settings(root, triplet))


def with_needs(directory: Path, *files: Path) -> set[Path]:
    """Return the files, and the libraries of directory that they need."""
    found, pending = set(files), list(files)
    while pending:
        names = re.findall(r"NEEDED.*\[(.*)\]",
                           host.run("readelf", "-d", *pending))
        pending = list({directory / name for name in names} - found)
        found.update(pending)
    return found


@cache
def files(libgpiod: int = 1) -> dict[str, bytes]:
    """Return the program and what it needs, by their paths in the guest.

    It links only libc dynamically, so it also runs among Debian's programs.
    Of gdk-pixbuf's formats, the guest has BMP.
    """
    root = Archive("arm64", SUITES[libgpiod]).tree(*packages())
    triplet = boards.VIRT.cross.rstrip("-")
    libraries = root / "usr/lib" / triplet
    loader = libraries / PIXBUF / "loaders/libpixbufloader-bmp.so"
    output = BUILD / f"t6963ctl-libgpiod{libgpiod}"
    with host.locked(output):
        make(root, triplet, output)
        program = (output / "t6963ctl").read_bytes()
    return {
        "/bin/t6963ctl": program, **_fonts(),
        "/lib/ld-linux-aarch64.so.1":
            (libraries / "ld-linux-aarch64.so.1").read_bytes(),
        f"/usr/lib/{triplet}/{PIXBUF}/loaders.cache":
            f'"/{loader.relative_to(root)}"\n"bmp" 5 "" "" ""\n'
            '"image/bmp" ""\n"bmp" ""\n"BM" "" 100\n\n'.encode(),
        **{f"/{path.relative_to(root)}": path.read_bytes()
           for path in with_needs(libraries, loader)}}
