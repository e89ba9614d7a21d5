# SPDX-License-Identifier: GPL-2.0-only
"""Lend the user's terminal to a shell in the guest."""

import os
import select
import shlex
import shutil
import signal
import termios
import tty
from collections.abc import Iterator
from contextlib import contextmanager

from .session import Session

_INPUT, _OUTPUT = 0, 1
# Ctrl-], as in telnet: for when the guest no longer listens
_ESCAPE = b"\x1d"


@contextmanager
def _raw() -> Iterator[None]:
    """Ctrl-C and its like are then for the guest's programs."""
    if not os.isatty(_INPUT):
        yield
        return
    before = termios.tcgetattr(_INPUT)
    try:
        tty.setraw(_INPUT, termios.TCSADRAIN)
        yield
    finally:
        # It may have hung up.
        if os.isatty(_INPUT):
            termios.tcsetattr(_INPUT, termios.TCSADRAIN, before)


def _size() -> str:
    columns, rows = shutil.get_terminal_size()
    return f"columns {columns} rows {rows}"


def show(output: bytes) -> None:
    while output:
        output = output[os.write(_OUTPUT, output):]


def attach(session: Session, first: str) -> None:
    """Run a shell until it ends, and before it the command first."""
    resized, notify = os.pipe()
    signal.signal(signal.SIGWINCH, lambda *_: os.write(notify, b"!"))
    job = session.start("/opt/live/shell " + shlex.join(
        [os.environ.get("TERM", "dumb"), _size(), first]))
    typed = b""
    sources = [session.terminal.fileno(), resized, _INPUT]
    with _raw():
        while job.status is None:
            readable, writable, _ = select.select(
                sources, sources[:1] if typed else [], [])
            if sources[0] in readable:
                show(job.read())
            if writable:
                typed = typed[session.terminal.send(typed[:4096]):]
            if resized in readable:
                os.read(resized, 4096)
                session.run(f"stty -F /dev/pts/0 {_size()}", check=False)
            if _INPUT in readable:
                if not (keys := os.read(_INPUT, 4096)):
                    sources.remove(_INPUT)
                if _ESCAPE in keys:
                    show(b"\r\n")
                    return
                typed += keys or b"\nexit\n"
