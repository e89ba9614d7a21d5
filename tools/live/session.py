# SPDX-License-Identifier: GPL-2.0-only
"""A running guest: Debian's programs, udev, the driver and the panel."""

import os
import select
import shlex
import socket
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from vm import ROOT, boards, host, initramfs, kernels, panel, tool
from vm.machine import GuestError

from . import HERE, Error, programs, timezone
from .hardware import Hardware

DIRECTORY = "/src"
# Follows a job's output, and is followed by its exit status and a newline.
# 0xff is never part of UTF-8.
_END = b"\xffend of job "
# On a host that may be busy
_ANSWER_SECONDS = 60


@dataclass(frozen=True)
class Session:
    guest: panel.Guest
    terminal: socket.socket
    """The job's input and output."""
    relay: socket.socket
    """To guest/relay.c."""

    def run(self, command: str, check: bool = True) -> str:
        """Run a command among Debian's programs; return its output."""
        return self.guest.run(shlex.join([
            "env", "-i", *timezone.variables(),
            "chroot", "/debian", "/opt/live/enter", command]), check)

    def spawn(self, command: str) -> None:
        """Run a command in the background. With & it would ignore Ctrl-C."""
        self.run(f"setsid --fork {command} >>/var/log/live.log 2>&1")

    def start(self, command: str) -> "Job":
        """Start the one command that has the terminal."""
        self.spawn(f"/opt/live/job {command}")
        return Job(self.terminal)

    def check_job(self) -> None:
        """Raise an error if the job's end can no longer reach the host."""
        try:
            alive = self.guest.run("pidof job", False, _ANSWER_SECONDS)
        except GuestError:
            raise Error("the emulated machine no longer answers") from None
        # The job may have ended just now.
        if not alive and not select.select([self.terminal], [], [], 5)[0]:
            raise Error("a program has killed the shell that ran the command")


class Job:
    """A command's output and, once that has ended, its exit status."""

    def __init__(self, terminal: socket.socket) -> None:
        self._terminal = terminal
        self._pending = b""
        self.status: int | None = None

    def read(self) -> bytes:
        """Wait until the guest sends something; return the job's output."""
        if not (data := self._terminal.recv(65536)):
            raise Error("the emulated machine has stopped")
        data = self._pending + data
        output, end, rest = data.partition(_END)
        if not end:
            before, start, after = data.rpartition(_END[:1])
            if start and _END.startswith(start + after):
                output = before
        elif b"\n" in rest:
            self.status = int(rest.split()[0])
        self._pending = data[len(output):]
        return output


def _console_fonts() -> dict[str, bytes]:
    with tempfile.TemporaryDirectory() as scratch:
        host.run(ROOT / "tools/fonts/make-console-fonts", scratch)
        return {f"/usr/share/consolefonts/{font.name}": font.read_bytes()
                for font in Path(scratch).iterdir()}


def _files() -> dict[str, bytes]:
    """Return the files that are added to Debian's, by their guest paths."""
    guest = HERE / "guest"
    files = {f"/opt/live/{path.name}": path.read_bytes()
             for path in guest.iterdir()
             if path.is_file() and path.suffix != ".c"}
    files["/opt/live/clock.py"] = (
        ROOT / "tools/examples/clock.py").read_bytes()
    files |= {f"/usr/local/bin/{path.name}": path.read_bytes()
              for path in guest.glob("bin/*")}
    files |= timezone.files() | _console_fonts()
    files |= {f"/etc/udev/rules.d/{path.name}": path.read_bytes()
              for path in ROOT.glob("packaging/*.rules")}
    host.progress("Building t6963ctl")
    built = tool.files() | initramfs.programs(boards.VIRT, guest)
    # t6963ctl's libraries are left out: Debian's packages bring more of them.
    for path, data in built.items():
        if path.startswith("/bin/"):
            files[f"/usr/local{path}"] = data
        elif path.startswith(tool.FONTS):
            files[path] = data
    return files


def _directory(name: str) -> Path:
    path = Path(os.path.expanduser(name or ROOT)).resolve()
    if not path.is_dir():
        raise Error(f"DIR: {name} is not a directory")
    return path


@contextmanager
def boot(hardware: Hardware, packages: str,
         directory: str) -> Iterator[Session]:
    """The guest sees directory, or the clone if that is an empty string."""
    shared = _directory(directory)
    root = programs.root(packages)
    # The Pi 3 that QEMU has cannot mount a directory of the host.
    kernel = replace(kernels.get("6.12"), board=boards.VIRT)
    kernel.modules()
    files = {f"/ours{path}": data for path, data in _files().items()}
    terminal, far_terminal = socket.socketpair()
    relay, far_relay = socket.socketpair()
    with terminal, far_terminal, relay, far_relay, hardware.boot(
            kernel, ["uinput", "evdev", *["t6963c-drm"] * hardware.drm],
            files=files, root=root, shared=shared, real_time=True, fbcon=True,
            cursor=True, cmdline="fbcon=font:VGA8x8 panic=-1",
            ports=[far_terminal, far_relay]) as guest:
        # Close our copies, so that QEMU's exit shows as the end of file.
        far_terminal.close()
        far_relay.close()
        host.progress("Loading the driver")
        hardware.load_driver(guest)
        if hardware.drm:
            guest.run("modprobe t6963c-drm")
        host.progress("Starting Debian")
        guest.run(f"sh /ours/opt/live/prepare {DIRECTORY}")
        session = Session(guest, terminal, relay)
        session.run(shlex.join(["/opt/live/start", hardware.device]))
        yield session
