# SPDX-License-Identifier: GPL-2.0-only
"""Firefox, driven through its own protocol, Marionette.

Selenium would need geckodriver, which Debian does not have.
"""

import json
import socket
import subprocess
from contextlib import contextmanager
from pathlib import Path

from .live_session import ENTER, TIMEOUT, until

# Port 0 is any free port. Without DNS, Firefox contacts none of its services.
_PREFERENCES = """user_pref("marionette.port", 0);
user_pref("network.dns.disabled", true);
"""


class Page:
    def __init__(self, stream):
        self._stream = stream
        self._receive()
        self.call("NewSession")

    def _receive(self):
        """A message is its length, a colon, and JSON."""
        length = b"".join(iter(lambda: self._stream.read(1) or b":", b":"))
        return json.loads(self._stream.read(int(length)))

    def call(self, command, **parameters):
        message = json.dumps([0, 0, f"WebDriver:{command}", parameters])
        self._stream.write(f"{len(message)}:{message}".encode())
        self._stream.flush()
        _, _, error, result = self._receive()
        assert not error, error
        return result.get("value")

    def execute_script(self, script):
        return self.call("ExecuteScript", script=script, args=[])

    def type(self, text):
        element, = self.call("GetActiveElement").values()
        self.call("ElementSendKeys", id=element,
                  text=text.replace("\n", ENTER))


@contextmanager
def browser(address, scratch, prefix=()):
    """prefix is a command that runs Firefox, such as one that changes user."""
    profile = Path(scratch, "firefox")
    subprocess.run([*prefix, "mkdir", profile], check=True)
    (profile / "user.js").write_text(_PREFERENCES)
    port = profile / "MarionetteActivePort"
    with subprocess.Popen([*prefix, "env", f"HOME={profile}", "firefox-esr",
                           "--headless", "--marionette", "--profile",
                           profile]) as process:
        try:
            number = int(until(lambda: port.exists() and port.read_text()))
            with socket.create_connection(("127.0.0.1", number),
                                          TIMEOUT) as connection:
                page = Page(connection.makefile("rwb"))
                page.call("Navigate", url=address)
                until(lambda: page.execute_script("return !save.disabled"))
                yield page
        finally:
            process.terminate()
