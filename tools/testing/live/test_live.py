# SPDX-License-Identifier: GPL-2.0-only
"""make live: its shell, its page in a real browser, and its guards."""

import http.client
import json
import os
import re
import shutil
import signal
import socket
import struct
import tempfile
import termios
import time
from pathlib import Path
from urllib.parse import urldefrag, urlsplit

import pytest
from PIL import Image

from harness import firefox, imagefiles
from harness.live_session import (BACKSPACE, CTRL, DOWN, ESCAPE, PROMPT,
                                  RELEASE, UP, Terminal, browser, canvas,
                                  choose, dots_on, gone, make, paste,
                                  process_tree, until)
from harness.own_program import is_like, menu_dots
from harness.pictures import BLANK, DASHBOARD, DASHBOARD_DOTS, noise
from live import hardware, keyboard, server, session
from live.relay import Relay
from vm import BUILD, ROOT, host, lcd, panel

# A dot that is on, one that is off, and the gap between them
GREEN = lcd.DOT_ON, lcd.DOT_OFF, (176, 204, 62)
BLUE = (240, 246, 255), (36, 68, 220), (28, 56, 208)
KEY_A = json.dumps([["a", "down", False, False]])


def drawn(dots, width, zoom=4, colours=GREEN):
    on, off, gap = map(bytes, colours)
    side = zoom - (zoom >= 4)
    picture = b""
    for start in range(0, len(dots), width):
        row = b"".join((on if dot else off) * side + gap * (zoom - side)
                       for dot in dots[start:start + width])
        picture += row * side + gap * width * zoom * (zoom - side)
    return picture


def shows(page, dots, width=240):
    wanted = drawn(dots, width)
    return until(lambda: canvas(page).tobytes() == wanted)


def saved(page, directory):
    page.find_element("id", "save").click()
    path = directory / "panel.png"
    until(lambda: path.exists() and path.stat().st_size)
    with Image.open(path) as file:
        picture = file.convert("RGB")
    path.unlink()
    return picture


@pytest.mark.slow
def test_the_page_shows_the_panel_and_types_on_the_console(tmp_path):
    (tmp_path / "noise").write_bytes(panel.xrgb(noise(1)))
    with Terminal(make("live", DIR=tmp_path)) as terminal, \
            browser(terminal.address(), tmp_path) as page:
        def text(name):
            return page.find_element("id", name).text

        letters = "".join(map(chr, range(32, 127))).replace("'", "")
        page.switch_to.active_element.send_keys(
            f"oops{CTRL}u{RELEASE}echo '{letters}' "
            f">/tmp/typedd{BACKSPACE}\n")
        until(lambda: terminal.run("cat /tmp/typed") == f"{letters}\n")
        # More keys than one request takes
        paste(page, f"echo '{letters * 6}' >/tmp/typed\r\n")
        until(lambda: terminal.run("cat /tmp/typed") == f"{letters * 6}\n")

        terminal.run("t6963ctl console off; cat noise >/dev/fb0")
        assert shows(page, noise(1))
        until(lambda: "console is off" in text("state"))
        terminal.run("(head -c 24 /dev/input/event0 >/tmp/key &); sleep 1")
        page.switch_to.active_element.send_keys("touch /tmp/unseen\nx")
        until(lambda: terminal.run("wc -c </tmp/key") == "24\n")
        terminal.run("sleep 2; t6963ctl console on")
        until(lambda: "Keys go to" in text("state"))
        page.switch_to.active_element.send_keys("touch /tmp/seen\n")
        until(lambda: terminal.run("echo /tmp/*seen") == "/tmp/seen\n")

        terminal.run("t6963ctl console off; cat noise >/dev/fb0")
        assert shows(page, noise(1))
        assert saved(page, tmp_path).tobytes() == drawn(noise(1), 240)
        choose(page, "zoom", "1")
        choose(page, "colours", "blue")
        picture = saved(page, tmp_path)
        assert picture.size == (240, 128)
        assert picture.tobytes() == drawn(noise(1), 240, 1, BLUE)
        choose(page, "zoom", "4")
        choose(page, "colours", "green")

        # Only the chip blinks this cursor: nothing crosses the bus.
        terminal.run(f"echo 0 >{panel.SCRUB_MS}; t6963ctl clear; "
                     "t6963ctl text Hi; t6963ctl cursor 2 0 blink")
        writes = terminal.run(f"head -1 {panel.EMULATOR}/counters").split()[1]
        until(lambda: f"Write cycles {int(writes):,}\n" in text("counters"))
        phases = []
        until(lambda: phases.append(canvas(page).tobytes())
              or sum(map(bytes.__ne__, phases, phases[1:])) > 3)
        assert len(set(phases)) == 2
        assert all(bytes(lcd.DOT_ON) in phase for phase in phases)
        assert f"Write cycles {int(writes):,}\n" in text("counters")

        assert text("violations") == "Violations\nNone"
        terminal.run(f"echo busy >{panel.EMULATOR}/fault; cat noise >/dev/fb0")
        until(lambda: "while_busy" in text("violations"))

        address = urldefrag(page.current_url).url
        assert all(name.startswith(address) for name in
                   page.execute_script("return performance.getEntriesByType("
                                       "'resource').map(entry => entry.name)"))
        members = process_tree(terminal.process.pid)
        terminal.type("exit\n")
        assert terminal.process.wait(60) == 0 and gone(members)
        until(lambda: "has stopped" in text("state"))


@pytest.mark.slow
def test_the_menu_and_the_pages_advice(tmp_path):
    def state():
        return page.find_element("id", "state").text

    def shows_menu(**state):
        wanted = menu_dots(**state)
        return until(lambda: is_like(dots_on(page), wanted))

    with Terminal(make("live")) as terminal, \
            browser(terminal.address(), tmp_path) as page:
        press = page.find_element("id", "bezel").send_keys
        for command, words in (
                ("rmmod t6963c-fb", "not loaded"),
                (f"echo t6963c >{panel.DRIVER}/unbind", "has let go")):
            terminal.run(f"t6963ctl console off; {command}")
            until(lambda: words in state())
            assert terminal.run(re.search("“(.*)”", state())[1]) == ""
            until(lambda: "Keys go to" in state())

        # The console keeps its keyboard, and only stops drawing.
        terminal.run(r"printf '\e[?25l' >/dev/tty1")
        console = terminal.run("cat /dev/vcs")
        terminal.type("python3 tools/examples/menu.py\n")
        assert shows_menu()
        press(f"{DOWN}\n{UP * 3}")
        assert shows_menu(row=1, adjusting=True, Bass=3)
        press(ESCAPE)
        terminal.expect(f"(?s)Bass 3.*{PROMPT}")
        assert shows(page, BLANK)
        assert terminal.run("cat /dev/vcs") == console


@pytest.mark.slow
def test_an_ordinary_users_first_run_in_firefox():
    """The cache is empty, and the new clone lacks the tests' folder.

    The host has its packages.
    """
    with tempfile.TemporaryDirectory() as home:
        clone = Path(home, "clone")
        shutil.copytree(ROOT, clone, ignore=shutil.ignore_patterns(
            "build", ".git", "__pycache__", "testing"))
        user = ["env", "-u", "T6963C_CACHE", "-u", "XDG_CACHE_HOME", "-u",
                "MAKEFLAGS", f"HOME={home}", "PATH=/usr/bin:/bin"]
        if os.geteuid() == 0:
            host.run("chown", "-R", "nobody", home)
            user += ["setpriv", "--reuid=nobody", "--regid=nogroup",
                     "--clear-groups"]
        with Terminal([*user, "make", "-C", clone, "live"]) as terminal:
            terminal.expect("Downloading linux-image")
            terminal.expect("Booting")
            with firefox.browser(terminal.address(), home, user) as page:
                page.type("echo 'Hi there!' >/tmp/typed\n")
                until(lambda: terminal.run("cat /tmp/typed") == "Hi there!\n")
                (clone / "noise").write_bytes(panel.xrgb(noise(1)))
                terminal.run("t6963ctl console off; cat noise >/dev/fb0")
                assert shows(page, noise(1))
            terminal.type("exit\n")
            assert terminal.process.wait(60) == 0


@pytest.mark.slow
def test_the_manuals_animation(tmp_path):
    frames, durations = [], []

    def hold(milliseconds):
        time.sleep(0.4)
        frames.append(canvas(page))
        durations.append(milliseconds)

    def prompts(count):
        until(lambda: terminal.run("cat /dev/vcs").count("$") == count)

    def enter(line):
        for letter in line:
            press(letter)
            hold(70)
        durations[-1] = 500
        press("\n")

    (tmp_path / "picture.png").write_bytes(imagefiles.png(DASHBOARD))
    with Terminal(make("live", DIR=tmp_path)) as terminal, \
            browser(terminal.address(), tmp_path) as page:
        press = page.find_element("id", "bezel").send_keys
        prompts(1)
        # A block that does not blink
        terminal.run(r"printf '\e[?17;0;112c' >/dev/tty1")
        enter("t6963ctl info | head")
        prompts(2)
        hold(1500)
        enter("python3 /opt/live/clock.py")
        terminal.run(r"printf '\e[?25l' >/dev/tty1")
        foot_of_dial = (0, 480, 480, 512)
        until(lambda: lcd.DOT_ON in canvas(page).crop(foot_of_dial).getdata())
        for _ in range(4):
            before = canvas(page)
            until(lambda: canvas(page) != before)
            hold(1000)
        press(f"{CTRL}c")
        until(lambda: not terminal.run("pidof python3"))
        terminal.run("t6963ctl console off; t6963ctl show picture.png")
        assert shows(page, DASHBOARD_DOTS)
        hold(2500)
    # A viewer that does not animate shows the first frame.
    lcd.save_animation(frames[-1:] + frames[:-1],
                       durations[-1:] + durations[:-1],
                       BUILD / "images/live.gif")


@pytest.mark.slow
def test_the_shell_is_a_terminal_on_the_users_directory(tmp_path):
    shared = tmp_path / "a, b"
    shared.mkdir()
    with Terminal(make("live", DIR=shared, RUN="echo $((6 * 7))th; sleep 999",
                       PARAMS="width=128,height=64,rotate=90")) as terminal:
        terminal.expect("64x128 dots: dtoverlay=t6963c,width=128,height=64,")
        address = terminal.expect(r"(http://\S+)\s")[1]
        terminal.expect("42th")
        time.sleep(1)
        terminal.type("\x03")
        terminal.expect(PROMPT)
        for version in "one", "two":
            (shared / "app").write_text(version)
            assert terminal.run("cat app") == version
        assert "Read-only" in terminal.run("mount -o remount,rw /src; rm app")
        assert (shared / "app").exists()

        ignored = terminal.run("grep SigIgn /proc/self/status").split()[1]
        assert int(ignored, 16) == 0
        assert terminal.run("echo café\x7fe") == "cafe\n"
        assert terminal.run("stty size") == "24 80\n"
        terminal.resize(30, 100)
        until(lambda: terminal.run("stty size") == "30 100\n")

        terminal.run("t6963ctl console off")
        dots = noise(1, 64 * 128)
        (shared / "noise").write_bytes(panel.xrgb(dots))
        terminal.run("cat noise >/dev/fb0")
        with browser(address, tmp_path) as page:
            assert shows(page, dots, 64)

        members = process_tree(terminal.process.pid)
        terminal.type("sleep 999\n\x1d")
        assert terminal.process.wait(60) == 0 and gone(members)
        assert termios.tcgetattr(terminal.far) == terminal.settings


@pytest.mark.slow
@pytest.mark.parametrize("end", ["Ctrl-C", signal.SIGHUP, signal.SIGKILL])
def test_an_end_during_the_boot_leaves_no_process(end):
    with Terminal(make("live")) as terminal:
        terminal.expect("Loading the driver")
        members = process_tree(terminal.process.pid)
        assert "qemu-system-aar" in members.values()
        if end == "Ctrl-C":
            terminal.type("\x03")
        else:
            os.killpg(terminal.process.pid, end)
        until(lambda: gone(members))


@pytest.fixture(scope="module")
def served():
    """Yield a server's address, and the socket that its guest would have."""
    near, far = socket.socketpair()
    far.settimeout(60)
    with near, far, server.serving(hardware.describe(""), Relay(near)) as url:
        yield urlsplit(url), far


def ask(address, method, path, body=None, **headers):
    connection = http.client.HTTPConnection(address.netloc, timeout=60)
    connection.request(method, path, body, headers)
    with connection.getresponse() as response:
        return response.status


def test_only_the_page_itself_can_type(served):
    address, guest = served
    assert address.hostname == "127.0.0.1"
    keys, own = f"{address.path}keys", f"http://{address.netloc}"
    other = f"other.invalid:{address.port}"
    for path, headers in (
            (keys, {}), (keys, {"Origin": "null"}),
            (keys, {"Origin": "http://other.invalid"}),
            (keys, {"Origin": f"http://127.0.0.1:{address.port + 1}"}),
            (keys, {"Origin": f"http://{other}", "Host": other}),
            ("/keys", {"Origin": own}), ("//keys", {"Origin": own}),
            (f"/x{keys[1:]}", {"Origin": own})):
        assert ask(address, "POST", path, KEY_A, **headers) == 403
    for body in "", "{", "1", '[["a"]]', '[["a", "in", 0, 0]]', "[" * 9999:
        assert ask(address, "POST", keys, body, Origin=own) == 400

    assert ask(address, "POST", keys, KEY_A.replace('"a"', '"b"'),
               Origin=own) == 200
    assert guest.recv(100) == struct.pack("<4H", 48, 0, 48, 1)


def test_only_the_page_itself_can_look(served):
    address, _ = served
    reports = f"{address.path}reports"
    assert ask(address, "GET", address.path) == 200
    assert ask(address, "GET", reports) == 200
    assert ask(address, "GET", "/") == 403
    assert ask(address, "GET", reports, Host="other.invalid") == 403
    assert ask(address, "GET", reports, Origin="http://other.invalid") == 403
    assert ask(address, "GET", f"{address.path}../server.py") == 404


def test_a_key_that_the_keyboard_lacks_types_nothing():
    assert not keyboard.keystrokes("é", "down", ctrl=True)


def test_a_jobs_end_is_found_wherever_the_stream_is_cut():
    output = b"one \xff two \xffend of \xff"
    stream = output + b"\xffend of job 42\nlater"
    for cut in range(1, len(stream)):
        near, far = socket.socketpair()
        with near, far:
            job, received = session.Job(near), b""
            for part in stream[:cut], stream[cut:]:
                if job.status is None:
                    far.sendall(part)
                    received += job.read()
        assert (received, job.status) == (output, 42)
