# SPDX-License-Identifier: GPL-2.0-only
"""The page of make live in a real browser, with a socket for its guest."""

import socket
import struct

import pytest

from harness import firefox
from harness.live_session import browser, canvas, choose, dots_on, paste, until
from harness.pictures import DASHBOARD_DOTS, noise
from live import hardware, keyboard, server
from live.relay import Relay

pytestmark = pytest.mark.slow

COUNTERS = b"writes 0 status_reads 0 data_reads 0 ram_changes 0 gpio_writes 0"
IS_IN_WINDOW = """const box = document.getElementById(arguments[0])
    .getBoundingClientRect();
return box.left >= 0 && box.top >= 0 && box.right <= innerWidth
    && box.bottom <= innerHeight"""


def report(guest, dots=DASHBOARD_DOTS, console_on=True):
    guest.sendall(struct.pack("<III", len(COUNTERS), len(dots), console_on)
                  + COUNTERS + dots)


@pytest.fixture
def guest():
    near, far = socket.socketpair()
    far.settimeout(30)
    with near, far, server.serving(hardware.describe(""), Relay(near)) as url:
        report(far)
        yield url, far


@pytest.fixture
def page(guest, tmp_path):
    with browser(guest[0], tmp_path) as opened:
        yield opened


def state(page):
    return page.find_element("id", "state").text


def check_typing(page, port):
    page.find_element("id", "bezel").send_keys("a")
    check_received(port, "a")


def check_received(port, *keys):
    wanted = b"".join(keyboard.keystrokes(key, action) for key in keys
                      for action in ("down", "up"))
    received = b""
    while len(received) < len(wanted):
        received += port.recv(100)
    assert received == wanted


def test_text_that_the_keyboard_cannot_type_is_refused_whole(page, guest):
    paste(page, "echo 'café 5°C'\n")
    until(lambda: "has no “é”, “°”" in state(page))
    check_typing(page, guest[1])


def test_firefox_follows_the_panel_and_types(guest, tmp_path):
    address, port = guest
    with firefox.browser(address, tmp_path) as page:
        until(lambda: dots_on(page) == DASHBOARD_DOTS)
        report(port, noise(1))
        until(lambda: dots_on(page) == noise(1))
        page.type("é")
        assert "has no “é”" in page.execute_script(
            "return document.getElementById('state').textContent")
        page.type("a' >/H!\n")
        check_received(port, *"a' >/H!", "Enter")


def test_the_controls_stay_in_the_window_and_survive_a_reload(page):
    page.set_window_size(800, 600)
    choose(page, "zoom", "8")
    choose(page, "colours", "blue")
    for corner in "true", "false":
        page.execute_script(f"glass.scrollIntoView({corner})")
        for name in "zoom", "colours", "save", "state":
            assert page.execute_script(IS_IN_WINDOW, name), name

    before = canvas(page)
    page.refresh()
    until(lambda: page.find_element("id", "save").is_enabled())
    assert before.size == (1920, 1024) and canvas(page) == before


def test_seven_tabs_all_follow_the_panel_and_can_type(page, guest):
    address, port = guest
    page.set_page_load_timeout(30)
    for _ in range(6):
        page.switch_to.new_window("window")
        page.get(address)
    report(port, console_on=False)
    for window in page.window_handles:
        page.switch_to.window(window)
        until(lambda: "t6963ctl console on" in state(page))
    check_typing(page, port)


def test_one_failed_request_is_not_a_stopped_machine(page, guest, monkeypatch):
    _, port = guest
    with monkeypatch.context() as patch:
        patch.setattr(server._Handler, "do_POST", lambda _: None)
        page.find_element("id", "bezel").send_keys("b")
        until(lambda: "Keys go" not in state(page))
        assert "Some keys did not reach" in state(page)
        until(lambda: "Keys go" in state(page))
    check_typing(page, port)

    def break_stream(*_):
        raise ConnectionError

    with monkeypatch.context() as patch:
        patch.setattr(hardware.Hardware, "mounted", break_stream)
        page.execute_script("""window.states = [];
            new MutationObserver(() => states.push(state.textContent))
                .observe(state, {childList: true})""")
        report(port)
        until(lambda: page.execute_script("return states.length"))
    until(lambda: "Keys go" in state(page))
    assert page.execute_script("return states")[:-1] == ["Connecting…"]

    port.shutdown(socket.SHUT_RDWR)
    until(lambda: "has stopped" in state(page))
