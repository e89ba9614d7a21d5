# SPDX-License-Identifier: GPL-2.0-only
"""The guest's root file system: BusyBox, modules and small programs."""

import lzma
import stat
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path, PurePosixPath

from . import BUILD, host
from .boards import Board
from .debian import Archive
from .kernels import Kernel

READY = "guest is ready"
# Directories of C programs that every guest gets in /bin. Callers may add one.
PROGRAM_DIRECTORIES: list[Path] = []

# Without echo, prompts and newline translation, the serial line carries only
# what commands print. A shell given a script to read is not interactive. It
# avoids /dev/console, whose output any program can divert with TIOCCONS.
_INIT = f"""#!/bin/busybox sh
/bin/busybox --install -s /bin
export PATH=/bin
mkdir -p /dev /proc /run /sys /tmp
mount -t devtmpfs devtmpfs /dev
exec <>/dev/ttyAMA0 >&0 2>&0
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t debugfs debugfs /sys/kernel/debug
dmesg -n 1
for module in $(cat /etc/modules); do modprobe $module; done
stty raw -echo
echo {READY}
sh /dev/ttyAMA0
"""


def programs(board: Board, sources: Path) -> dict[str, bytes]:
    """Cross-build a program from each *.c; return them by guest path."""
    output = BUILD / "guest" / board.userland
    built = {}
    with host.locked(output):
        output.mkdir(exist_ok=True)
        for source in sources.glob("*.c"):
            program = output / source.stem
            changed = max(path.stat().st_mtime
                          for path in (source, *sources.glob("*.h")))
            if not program.exists() or program.stat().st_mtime < changed:
                host.run(f"{board.cross}gcc", "-static", "-s", "-O2",
                         "-Wall", "-Wextra", "-Werror", "-D_GNU_SOURCE",
                         "-o", program, source)
            built[f"/bin/{program.name}"] = program.read_bytes()
    return built


@cache
def _read_module(path: Path) -> tuple[bytes, str]:
    """Return a module's contents, unpacked, and the modules that it needs."""
    data = path.read_bytes()
    return (lzma.decompress(data) if path.suffix == ".xz" else data,
            host.run("modinfo", "-F", "depends", path).strip())


def _modules(kernel: Kernel, wanted: Sequence[str]) -> dict[str, bytes]:
    """Return modules, all that they need, and modprobe's lists of them.

    init loads those of wanted that come with the kernel. The caller loads
    the project's modules.
    """
    ours = {module.stem: module for module in kernel.modules()}
    directory = f"/lib/modules/{kernel.release}"
    files = {}
    needs: dict[str, list[str]] = {}

    def add(name: str) -> None:
        if name in needs:
            return
        path = ours.get(name) or kernel.stock_module(name)
        assert path, name
        files[f"{directory}/{name}.ko"], depends = _read_module(path)
        needs[name] = []
        for other in filter(None, depends.split(",")):
            add(other)
            # modprobe loads a line's modules from the last to the first.
            needs[name] += [f"{other}.ko", *needs[other]]

    loadable = list(filter(kernel.stock_module, wanted))
    optional = [name for name in wanted if name in ours]
    always = [name for name in ours if name != "t6963c-drm"]
    for name in *always, *optional, *loadable:
        add(name)
    files["/etc/modules"] = " ".join(loadable).encode()
    files[f"{directory}/modules.dep"] = "".join(
        f"{name}.ko: {' '.join(others)}\n"
        for name, others in needs.items()).encode()
    files[f"{directory}/modules.alias"] = "".join(
        f"alias {alias} {name}\n" for name in optional for alias in
        host.run("modinfo", "-F", "alias", ours[name]).split()).encode()
    return files


def _cpio_entry(name: str, mode: int, data: bytes = b"") -> bytes:
    """Encode one member of a "newc" archive, owned by root."""
    def padded(part: bytes) -> bytes:
        return part + bytes(-len(part) % 4)

    path = name.encode() + b"\0"
    fields = (0, mode, 0, 0, 1, 0, len(data), 0, 0, 0, 0, len(path), 0)
    header = b"070701" + b"".join(b"%08x" % field for field in fields)
    return padded(header + path) + padded(data)


def write(archive: Path, kernel: Kernel, extra: Mapping[str, bytes],
          modules: Sequence[str]) -> None:
    """Write the initramfs, with the extra files at the given guest paths."""
    busybox = Archive(kernel.board.userland).download("busybox-static")
    contents = {"/init": _INIT.encode(),
                "/bin/busybox": (busybox / "bin/busybox").read_bytes()}
    for directory in PROGRAM_DIRECTORIES:
        contents |= programs(kernel.board, directory)
    contents |= {**_modules(kernel, modules), **extra}
    files = {PurePosixPath("/", name): data for name, data in contents.items()}
    directories = {parent for path in files for parent in path.parents}
    with archive.open("wb") as out:
        for path in sorted(directories):
            out.write(_cpio_entry(f".{path}", stat.S_IFDIR | 0o755))
        for path, data in files.items():
            out.write(_cpio_entry(f".{path}", stat.S_IFREG | 0o755, data))
        out.write(_cpio_entry("TRAILER!!!", 0))
