# SPDX-License-Identifier: GPL-2.0-only
"""Measure make live, for Documentation/live.md. The cache must be warm."""

import os
import statistics
import tempfile
import time

from .live_session import (PROMPT, Terminal, browser, make, process_tree,
                           status, until)

ROUNDS = 20
IDLE_SECONDS = 30
# Notes the time of the first frame that shows the dot at the bottom right
# corner changed. The driver sends that one last.
WATCH = """
const corner = () => glass.getContext("2d").getImageData(
    glass.width - 2, glass.height - 2, 1, 1).data[1];
const before = corner();
const look = () => {
    if (corner() === before)
        requestAnimationFrame(look);
    else
        window.changed = Date.now() / 1000;
};
window.changed = null;
look();
"""
# Commands that turn that dot on and off
CHANGES = {
    "One dot": ["dd if=/tmp/%s of=/dev/fb0 bs=4 count=1 seek=30719" % name
                for name in ("white", "black")],
    "Every dot": [f"cat /tmp/{name} >/dev/fb0" for name in ("white", "black")],
}


def cpu_seconds(terminal):
    ticks = sum(int(field) for pid in process_tree(terminal.process.pid)
                for field in status(pid)[11:15])
    return ticks / os.sysconf("SC_CLK_TCK")


def report(name, figure):
    print(f"{name}: {figure} (load {os.getloadavg()[0]:.1f})", flush=True)


def idle(terminal, name):
    before = cpu_seconds(terminal)
    time.sleep(IDLE_SECONDS)
    share = (cpu_seconds(terminal) - before) / IDLE_SECONDS
    report(f"Idle, {name}", f"{share:.1%} of one CPU")


def delay(terminal, page, command):
    """From typing the command in the terminal to the page's frame."""
    page.execute_script(WATCH)
    start = time.time()
    terminal.type(f"{command}\n")
    terminal.expect(PROMPT)
    time.sleep(1)
    return until(lambda: page.execute_script("return changed")) - start


def main():
    start = time.monotonic()
    with Terminal(make("live")) as terminal:
        address = terminal.address()
        report("To the prompt", f"{time.monotonic() - start:.1f} s, and "
               f"{cpu_seconds(terminal):.1f} s of CPU")
        with tempfile.TemporaryDirectory() as scratch, \
                browser(address, scratch) as page:
            idle(terminal, "with the console's cursor blinking")
            terminal.run("t6963ctl console off; cat /dev/fb0 >/tmp/black; "
                         r"tr '\0' '\377' </tmp/black >/tmp/white")
            idle(terminal, "without it")
            for name, commands in CHANGES.items():
                delays = [delay(terminal, page, commands[number % 2])
                          for number in range(ROUNDS)]
                report(name, f"median {statistics.median(delays):.2f} s, "
                       f"longest {max(delays):.2f} s")
            terminal.run("t6963ctl text Hello")
            idle(terminal, "with the text layer on")


if __name__ == "__main__":
    main()
