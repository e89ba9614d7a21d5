# SPDX-License-Identifier: GPL-2.0-only
"""Serve the page, send it the panel's dots, and receive its keys.

The keys reach a shell that can read the user's files, so a request needs:

- the secret in its path, which other users of this machine do not know;
- our own address as Host, which a site that points its name here cannot send;
- our own page as Origin, if it has one. Keys must have one.
"""

import base64
import json
import secrets
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from . import HERE, keyboard
from .hardware import Hardware
from .relay import Relay

_FILES = {"": ("index.html", "text/html; charset=utf-8"),
          "page.css": ("page.css", "text/css"),
          "page.js": ("page.js", "text/javascript; charset=utf-8"),
          "reports.js": ("reports.js", "text/javascript; charset=utf-8")}
_HEADERS = {"Cache-Control": "no-store",
            "Content-Security-Policy": "default-src 'self'; img-src data:; "
                                       "frame-ancestors 'none'",
            "Referrer-Policy": "same-origin",
            "X-Content-Type-Options": "nosniff"}
_LONGEST_BODY = 1 << 16


class _Server(ThreadingHTTPServer):
    # Tabs that are restored together all connect at once.
    request_queue_size = 64

    def __init__(self, hardware: Hardware, relay: Relay) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.hardware = hardware
        self.relay = relay
        self.secret = secrets.token_urlsafe(16)
        self.hosts = [f"{name}:{self.server_port}"
                      for name in ("127.0.0.1", "localhost")]


class _Handler(BaseHTTPRequestHandler):
    server: _Server

    def handle(self) -> None:
        with suppress(ConnectionError):
            super().handle()

    def log_message(self, *_: object, **__: object) -> None:
        """Log nothing: the user's shell is on the terminal."""

    def _requested_name(self, *names: str) -> str | None:
        """Return which of the names is asked for, or answer with an error."""
        host = self.headers["Host"]
        secret, slash, name = self.path[1:].partition("/")
        origins = [f"http://{host}", *[None] * (self.command == "GET")]
        if not (host in self.server.hosts and self.headers["Origin"] in origins
                and slash and secrets.compare_digest(
                    secret.encode(), self.server.secret.encode())):
            self.send_error(HTTPStatus.FORBIDDEN, explain="Open the whole "
                            "address that make live has printed")
        elif name not in names:
            self.send_error(HTTPStatus.NOT_FOUND)
        else:
            return name
        return None

    def _send_headers(self, content_type: str) -> None:
        self.send_response(HTTPStatus.OK)
        for name, value in {"Content-Type": content_type, **_HEADERS}.items():
            self.send_header(name, value)
        self.end_headers()

    def _send_reports(self) -> None:
        hardware = self.server.hardware
        self._send_headers("text/event-stream")
        for report in self.server.relay.reports():
            # A bit for each dot, and each row begins a byte.
            dots = hardware.mounted(report.dots).point([0] + [1] * 255, "1")
            event = {"width": dots.width, "height": dots.height,
                     "dots": base64.b64encode(dots.tobytes()).decode(),
                     "params": hardware.overlay_line,
                     "name": hardware.name, "console": report.console,
                     "counters": report.counters}
            self.wfile.write(f"data: {json.dumps(event)}\n\n".encode())

    def do_GET(self) -> None:
        name = self._requested_name("reports", *_FILES)
        if name == "reports":
            self._send_reports()
        elif name is not None:
            file, content_type = _FILES[name]
            self._send_headers(content_type)
            self.wfile.write((HERE / "page" / file).read_bytes())

    def do_POST(self) -> None:
        if not self._requested_name("keys"):
            return
        try:
            size = int(self.headers["Content-Length"])
            if not 0 <= size <= _LONGEST_BODY:
                raise ValueError(size)
            events = json.loads(self.rfile.read(size))
            keystrokes = b"".join(
                keyboard.keystrokes(key, action, bool(ctrl), bool(alt))
                for key, action, ctrl, alt in events)
        except (KeyError, TypeError, ValueError, RecursionError):
            self.send_error(HTTPStatus.BAD_REQUEST)
            return
        self.server.relay.press(keystrokes)
        self._send_headers("text/plain")


@contextmanager
def serving(hardware: Hardware, relay: Relay) -> Iterator[str]:
    """Yield the page's address."""
    with _Server(hardware, relay) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://{server.hosts[0]}/{server.secret}/"
        finally:
            server.shutdown()
