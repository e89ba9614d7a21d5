# SPDX-License-Identifier: GPL-2.0-only
"""t6963ctl, linked statically for an arm64 guest."""

from functools import cache

from . import BUILD, ROOT, boards, host
from .debian import Archive

# Each major version of libgpiod, and the Debian release that has it
SUITES = {1: "bookworm", 2: "trixie"}


@cache
def files(libgpiod: int = 1) -> dict[str, bytes]:
    root = Archive("arm64", SUITES[libgpiod]).tree(
        "libc6-dev", "libgpiod-dev", "libpng-dev", "libunistring-dev")
    headers, libraries = root / "usr/include", root / "usr/lib"
    triplet = boards.VIRT.cross.rstrip("-")
    output = BUILD / f"t6963ctl-libgpiod{libgpiod}"
    with host.locked(output):
        host.run("make", "-C", ROOT / "tools/t6963ctl", f"O={output}",
                 f"CC={triplet}-gcc", "CFLAGS=-O2 -Werror",
                 f"CPPFLAGS=-isystem {headers} -isystem {headers / triplet}",
                 f"LDFLAGS=-static -s -B{libraries / triplet} "
                 f"-L{libraries / triplet} --sysroot={root}",
                 f"PKG_CONFIG=env PKG_CONFIG_SYSROOT_DIR={root} "
                 f"PKG_CONFIG_LIBDIR={libraries / triplet}/pkgconfig "
                 "pkg-config --static")
        return {"/bin/t6963ctl": (output / "t6963ctl").read_bytes()}
