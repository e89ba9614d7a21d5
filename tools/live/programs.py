# SPDX-License-Identifier: GPL-2.0-only
"""The Debian packages that make the guest's root directory."""

import re
from pathlib import Path

from vm import host
from vm.debian import Archive

from . import Error

# BusyBox stands in for the other everyday commands.
_ALWAYS = ("bash", "bsdutils", "coreutils", "dash", "findutils",
           "fonts-dejavu-core", "grep", "kbd", "libgdk-pixbuf-2.0-0", "mawk",
           "ncurses-base", "ncurses-bin", "python3", "python3-evdev",
           "python3-pil", "sed", "udev", "util-linux",
           # It has the C.UTF-8 locale.
           "libc-bin")
# Unlike compileall's command, this ignores files that fail to compile.
_COMPILE = """import compileall, re, sys
for directory in sys.argv[2:]:
    compileall.compile_dir(directory, rx=re.compile("/tests/"), quiet=2,
                           stripdir=sys.argv[1], prependdir="/")"""


def _compile_python(root: Path) -> None:
    """Otherwise the guest spends many seconds on this at every boot."""
    python = Archive().tree("python3.11-minimal") / "usr/bin/python3.11"
    host.progress("Compiling Python's modules")
    host.run(python, "-I", "-c", _COMPILE, root,
             *root.glob("usr/lib/python3*"))


def root(packages: str) -> Path:
    """Return a tree of the usual packages, these, and all that they need."""
    names = set(packages.replace(",", " ").split())
    for name in names:
        if not re.fullmatch(r"[a-z0-9][a-z0-9+.-]+", name):
            raise Error(f"{name!r} is not the name of a Debian package")
    try:
        return Archive("arm64").tree(*_ALWAYS, *sorted(names - set(_ALWAYS)),
                                     finish=_compile_python)
    except host.HostError as error:
        if not (messages := re.findall(r"^E: (.*)", str(error), re.M)):
            raise
        raise Error("from Debian 12's arm64 archive: "
                    + "\n".join(messages)) from None
