# SPDX-License-Identifier: GPL-2.0-only
"""make live as a user runs it: in a terminal, and with a browser."""

import base64
import fcntl
import io
import os
import re
import select
import shutil
import struct
import subprocess
import termios
import time
from contextlib import contextmanager, suppress
from pathlib import Path

from PIL import Image

from vm import ROOT, lcd

# Seconds; the first run downloads Debian.
TIMEOUT = 600
PROMPT = r"live:/\S*# "
# WebDriver's codes
RELEASE, BACKSPACE, CTRL = "\ue000", "\ue003", "\ue009"
ENTER, ESCAPE, UP, DOWN = "\ue007", "\ue00c", "\ue013", "\ue015"


def make(target, **variables):
    """A variable whose value is None is a further target."""
    return ["env", "-u", "MAKEFLAGS", "-u", "MAKELEVEL", "make", "-s", "-C",
            ROOT, target,
            *(name if value is None else f"{name}={value}"
              for name, value in variables.items())]


def until(condition):
    deadline = time.monotonic() + TIMEOUT / 5
    while not (result := condition()):
        assert time.monotonic() < deadline, "it has not happened"
        time.sleep(0.05)
    return result


def process_tree(pid):
    """Return a process and its descendants, with the name of each."""
    members = {}
    with suppress(FileNotFoundError, ProcessLookupError):
        members[pid] = Path(f"/proc/{pid}/comm").read_text().strip()
        for task in Path(f"/proc/{pid}/task").iterdir():
            for child in (task / "children").read_text().split():
                members |= process_tree(int(child))
    return members


def status(pid):
    """Return the fields of a process's stat from its state on, if any."""
    with suppress(FileNotFoundError, ProcessLookupError):
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()


def gone(pids):
    return all((status(pid) or "Z")[0] == "Z" for pid in pids)


class Terminal:
    def __init__(self, command):
        self.fd, self.far = os.openpty()
        self.resize(24, 80)
        self.settings = termios.tcgetattr(self.far)
        self.process = subprocess.Popen(
            ["setsid", "--ctty", *command], stdin=self.far, stdout=self.far,
            stderr=self.far, env={**os.environ, "TERM": "xterm"})
        self.unread = ""

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.terminate()
        self.process.wait()
        os.close(self.fd)
        os.close(self.far)

    def resize(self, rows, columns):
        fcntl.ioctl(self.fd, termios.TIOCSWINSZ,
                    struct.pack("4H", rows, columns, 0, 0))

    def type(self, keys):
        os.write(self.fd, keys.encode())

    def expect(self, pattern):
        deadline = time.monotonic() + TIMEOUT
        while not (match := re.search(pattern, self.unread)):
            if select.select([self.fd], [], [], 0.2)[0]:
                self.unread += os.read(self.fd, 65536).decode(errors="replace")
            else:
                assert self.process.poll() is None, self.unread
            assert time.monotonic() < deadline, self.unread
        self.unread = self.unread[match.end():]
        return match

    def address(self):
        """Wait for the shell, and return the page's address."""
        address = self.expect(r"(http://\S+)\s")[1]
        self.expect(PROMPT)
        return address

    def run(self, command):
        """Return the command's output, once the prompt is back."""
        self.type(f"printf '<%s' '<'; {command}; printf '>%s' '>'\n")
        output = self.expect(r"(?s)<<(.*?)>>")[1]
        self.expect(PROMPT)
        return output.replace("\r", "")


@contextmanager
def browser(address, scratch):
    """Downloads go to scratch."""
    # Only make test-all installs it.
    from selenium import webdriver

    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ("headless disable-gpu disable-quic no-first-run disable-sync "
                 "disable-background-networking disable-component-update "
                 "window-size=1200,1000").split():
        options.add_argument(f"--{flag}")
    options.add_argument(f"--user-data-dir={scratch}/profile")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.add_experimental_option(
        "prefs", {"download.default_directory": str(scratch)})
    service = webdriver.chrome.service.Service(shutil.which("chromedriver"))
    with webdriver.Chrome(options=options, service=service) as page:
        page.get(address)
        until(lambda: page.find_element("id", "save").is_enabled())
        yield page


def paste(page, text):
    """A page may use the clipboard only after a click or a key."""
    page.find_element("id", "bezel").click()
    page.set_permissions("clipboard-write", "granted")
    page.execute_script("return navigator.clipboard.writeText(arguments[0])",
                        text)
    page.switch_to.active_element.send_keys(f"{CTRL}v")


def canvas(page):
    url = page.execute_script("return glass.toDataURL()")
    png = base64.b64decode(url.partition(",")[2])
    return Image.open(io.BytesIO(png)).convert("RGB")


def dots_on(page):
    """Return the dots of a yellow-green panel of 240x128, at any zoom."""
    picture = canvas(page).resize((240, 128), Image.NEAREST)
    return bytes(colour == lcd.DOT_ON for colour in picture.getdata())


def choose(page, name, value):
    page.find_element("xpath", f"//select[@id='{name}']/option"
                      f"[@value='{value}' or .='{value}']").click()
