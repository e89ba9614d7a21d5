# SPDX-License-Identifier: GPL-2.0-only
"""Connect the user's terminal to a shell in the guest."""

import os
import select
import shlex
import shutil
import signal
import sys
import termios
import tty
from collections.abc import Iterator
from contextlib import contextmanager

from .session import Session

_INPUT, _OUTPUT = 0, 1
# Ctrl-], as in telnet: it leaves even if the guest hangs
_ESCAPE = b"\x1d"


@contextmanager
def _raw() -> Iterator[None]:
    """Pass Ctrl-C and the other control keys on to the guest."""
    if not os.isatty(_INPUT):
        yield
        return
    before = termios.tcgetattr(_INPUT)
    try:
        tty.setraw(_INPUT, termios.TCSADRAIN)
        yield
    finally:
        # The terminal may have hung up.
        if os.isatty(_INPUT):
            termios.tcsetattr(_INPUT, termios.TCSADRAIN, before)


def _size() -> str:
    columns, rows = shutil.get_terminal_size()
    return f"columns {columns} rows {rows}"


def show(output: bytes) -> None:
    while output:
        output = output[os.write(_OUTPUT, output):]


def attach(session: Session, first_command: str) -> None:
    """Run first_command, and then a shell until the user leaves it."""
    resized, notify = os.pipe()
    signal.signal(signal.SIGWINCH, lambda *_: os.write(notify, b"!"))
    job = session.start("/opt/live/shell " + shlex.join(
        [os.environ.get("TERM", "dumb"), _size(), first_command]))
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
                    # Unlike a return, this asks nothing more of the guest.
                    sys.exit()
                typed += keys or b"\nexit\n"
