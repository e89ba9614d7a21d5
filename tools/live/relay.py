# SPDX-License-Identifier: GPL-2.0-only
"""The host's end of guest/relay.c: receives reports, and sends keys."""

import socket
import struct
import threading
from collections.abc import Iterator
from dataclasses import dataclass

_REPORT = struct.Struct("<III")
# In the order of enum console_state
_CONSOLE_STATES = ("off", "on", "unbound", "unloaded")


@dataclass(frozen=True, eq=False)
class Report:
    counters: dict[str, int]
    dots: bytes
    console: str


class Relay:
    def __init__(self, port: socket.socket) -> None:
        self._port = port
        self._sending = threading.Lock()
        self._changed = threading.Condition()
        self._newest: Report | None = None
        self._open = True
        threading.Thread(target=self._receive, daemon=True).start()

    def _read(self, size: int) -> bytes:
        data = b""
        while len(data) < size:
            if not (more := self._port.recv(size - len(data))):
                raise EOFError
            data += more
        return data

    def _receive(self) -> None:
        try:
            while True:
                counters_size, dots_size, console = _REPORT.unpack(
                    self._read(_REPORT.size))
                words = self._read(counters_size).decode().split()
                report = Report(dict(zip(words[::2], map(int, words[1::2]))),
                                self._read(dots_size),
                                _CONSOLE_STATES[console])
                with self._changed:
                    self._newest = report
                    self._changed.notify_all()
        except (EOFError, OSError):
            with self._changed:
                self._open = False
                self._changed.notify_all()

    def reports(self) -> Iterator[Report]:
        """Yield until the guest stops. A slow reader misses some."""
        seen = None
        while True:
            with self._changed:
                while self._open and self._newest is seen:
                    self._changed.wait()
                if not (self._open and self._newest):
                    return
                seen = self._newest
            yield seen

    def press(self, keystrokes: bytes) -> None:
        with self._sending:
            self._port.sendall(keystrokes)
