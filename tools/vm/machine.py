# SPDX-License-Identifier: GPL-2.0-only
"""A guest in QEMU, driven through a shell on its serial port."""

import base64
import gzip
import os
import re
import select
import shlex
import socket
import subprocess
import tempfile
import time
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path

from . import host, initramfs
from .kernels import Kernel

# Seconds on the host, which may be busy with other guests.
_TIMEOUT = 180.0
_END = "end of command, status"
# On a Pi. The first would swallow the serial port's input, and the second has
# registers that QEMU lacks. The rest wait for firmware that is not there.
_DISABLED = ("/soc/serial@7e201000/bluetooth", "/soc/watchdog@7e100000",
             "/soc/firmware", "/soc/power", "/wifi-pwrseq")
# These take a third of the boot, and the driver depends on none of them.
_SKIPPED = ("cryptomgr.notests", "kvm-arm.mode=none",
            "initcall_blacklist=load_system_certificate_list,jent_mod_init,"
            "bpf_tcp_ca_kfunc_init,bpf_dummy_struct_ops_init,clk_debug_init,"
            "slab_sysfs_init,trace_eval_init")
# The guest's writes go to RAM, so the host's directory is not changed.
_MOUNT_ROOT = """mkdir lower upper work debian
mount -t 9p -o trans=virtio,cache=loose,msize=512000 root lower
mount -t overlay -o lowerdir=lower,upperdir=upper,workdir=work none debian
for name in dev proc sys; do mount -o bind /$name debian/$name; done"""
# A failed allocation prints a trace too, but is not a kernel bug.
_BUG_TRACE = re.compile(r"WARNING:|\bBUG\b|\bOops\b|Internal error:|UBSAN:|"
                        r"Unable to handle kernel|blocked for more than|"
                        r"detected stall|Call trace:(?!(\n.*){1,6}warn_alloc)")


class GuestError(Exception):
    """A command failed, the guest hung, or its kernel complained."""


def _export(directory: Path, tag: str) -> list[str]:
    path = str(directory).replace(",", ",,")
    return ["-virtfs", f"local,path={path},mount_tag={tag},readonly=on,"
            "security_model=none,multidevs=remap"]


class Machine:
    """Boots on entering a with block; checks the kernel log on leaving it.

    files       maps guest paths to contents.
    modules     names the kernel's own modules to load.
    gpio_trace  receives QEMU's log of register writes. The log is complete
                once the block is left.
    fbcon       lets the console take over the first framebuffer.
    cursor      keeps the console's blinking cursor. Users have both.
    root        is a host directory to mount at /debian.
    shared      is a host directory that the guest can mount as "shared".
    ports       become /dev/vport*p1, /dev/vport*p2 and so on.

    Guest time counts instructions, unless real_time is set. It skips idle
    time, unless there is a root: a short wait for the host's disk would then
    last minutes.
    """

    def __init__(self, kernel: Kernel, dtb: Path,
                 files: Mapping[str, bytes] = {},
                 gpio_trace: Path | None = None, cmdline: str = "",
                 fbcon: bool = False, modules: Sequence[str] = (),
                 root: Path | None = None, real_time: bool = False,
                 cursor: bool = False, shared: Path | None = None,
                 ports: Sequence[socket.socket] = ()) -> None:
        self._kernel = kernel
        self._dtb = dtb
        self._files = files
        self._root = root
        self._modules = list(modules)
        self._ports = [port.fileno() for port in ports]
        self._received = bytearray()
        self._running = True
        # Not nosmp: parked cores spin, so QEMU could never skip idle time.
        arguments = ["console=ttyAMA0", "quiet", "log_buf_len=1M", *_SKIPPED,
                     # With no entropy, this adds 10 us to every system call.
                     "randomize_kstack_offset=off"]
        if not fbcon:
            arguments.append("fbcon=map:9")
        if not cursor:
            arguments.append("vt.global_cursor_default=0")
        self._command = [
            # QEMU goes with this process, even if that is killed.
            "setpriv", "--pdeathsig", "TERM",
            *kernel.board.qemu, "-no-reboot", "-serial", "stdio",
            "-kernel", str(kernel.image),
            "-append", " ".join([*arguments, cmdline])]
        if not real_time:
            # One instruction a nanosecond, whatever the host's load.
            self._command += ["-icount",
                              f"shift=0,sleep={'on' if root else 'off'}"]
        if gpio_trace:
            self._command += ["-trace", "memory_region_ops_write",
                              "-D", str(gpio_trace)]
        if root:
            self._modules += ["virtio_pci", "9pnet_virtio", "9p", "overlay"]
            self._command += _export(root, "root")
        if shared:
            self._command += _export(shared, "shared")
        if ports:
            self._command += ["-device", "virtio-serial-pci"]
        for fd in self._ports:
            self._command += ["-chardev", f"socket,id=port{fd},fd={fd}",
                              "-device", f"virtserialport,chardev=port{fd}"]

    def __enter__(self) -> "Machine":
        with ExitStack() as stack:
            scratch = stack.enter_context(tempfile.TemporaryDirectory())
            archive = Path(scratch, "initramfs.cpio")
            initramfs.write(archive, self._kernel, self._files, self._modules)
            dtb = Path(scratch, "machine.dtb")
            dtb.write_bytes(self._dtb.read_bytes())
            for node in _DISABLED if self._kernel.board.dtb else ():
                host.run("fdtput", "-p", "-ts", dtb, node, "status",
                         "disabled")
            self._qemu = stack.enter_context(subprocess.Popen(
                [*self._command, "-initrd", archive, "-dtb", dtb], bufsize=0,
                stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT, pass_fds=self._ports,
                start_new_session=True))
            stack.callback(self._qemu.wait)
            # Unlike SIGKILL, SIGTERM lets QEMU flush its trace.
            stack.callback(self._qemu.terminate)
            self._read_until(f"{initramfs.READY}\n", _TIMEOUT)
            if self._root:
                self.run(_MOUNT_ROOT)
            self._cleanup = stack.pop_all()
        return self

    def __exit__(self, error_type: object, error: object, _: object) -> None:
        with self._cleanup:
            if isinstance(error, (KeyboardInterrupt, SystemExit)):
                return
            # After a failure, an oops is the better explanation, but a guest
            # that has been stopped cannot be asked for one.
            if self._running and (not error_type or self._qemu.poll() is None):
                self._check_log(self.dmesg())

    def run(self, command: str, check: bool = True,
            timeout: float = _TIMEOUT) -> str:
        """Run a script in a new shell; return its output and errors.

        With check, the script stops at the first command that fails. The shell
        exempts "! command" and all but the end of a pipe or of an && list.
        """
        assert self._qemu.stdin
        shell = "sh -ec" if check else "sh -c"
        self._qemu.stdin.write(f"{shell} {shlex.quote(command)} </dev/null "
                               f"2>&1; echo {_END} $?\n".encode())
        output = self._read_until(_END, timeout)
        status = int(self._read_until("\n", timeout))
        if check and status:
            raise GuestError(f"{command}: exit status {status}\n{output}")
        return output

    def read(self, path: str) -> bytes:
        """Return the contents of a file in the guest."""
        return gzip.decompress(base64.b64decode(self.run(
            f"set -o pipefail; cat {shlex.quote(path)} | gzip -1 | base64")))

    def dmesg(self) -> str:
        return self.run("dmesg -s 1048576")

    def halt(self, first: str = "true") -> str:
        """Shut down right after a command; return what was printed."""
        assert self._qemu.stdin
        self._check_log(self.dmesg())
        self._qemu.stdin.write(f"dmesg -n 8; {first}; halt -f\n".encode())
        self._running = False
        log = self._read_until("System halted", _TIMEOUT)
        self._check_log(log)
        return log

    @staticmethod
    def _check_log(log: str) -> None:
        if bug := _BUG_TRACE.search(log):
            line = log.rfind("\n", 0, bug.start()) + 1
            raise GuestError(f"the kernel complained:\n{log[line:]}")

    def _read_until(self, marker: str, timeout: float) -> str:
        """Consume output up to the marker; stop a guest that never sends it.
        """
        assert self._qemu.stdout
        serial = self._qemu.stdout.fileno()
        deadline = time.monotonic() + timeout
        while marker.encode() not in self._received:
            remaining = deadline - time.monotonic()
            if b"---[ end Kernel panic" in self._received:
                raise self._abort("the kernel panicked")
            if remaining < 0 or not select.select([serial], [], [],
                                                  remaining)[0]:
                raise self._abort(f"no answer within {timeout:g} s")
            if not (data := os.read(serial, 65536)):
                raise self._abort("QEMU exited")
            self._received += data
        output, _, self._received = self._received.partition(marker.encode())
        return output.decode(errors="replace")

    def _abort(self, reason: str) -> GuestError:
        self._qemu.kill()
        self._qemu.wait()
        return GuestError(f"{reason}; the guest's last output:\n"
                          + self._received.decode(errors="replace"))
