# SPDX-License-Identifier: GPL-2.0-only
"""The manual's shell examples run as printed in make demo's guest.

Each page gets one guest, with only the packages that the page names. The
pages' own tests check what the examples draw.
"""

import re
import shlex
import textwrap
from contextlib import contextmanager

import pytest
from PIL import Image, ImageOps

from harness import imagefiles, own_program, recipes, userland
from harness.pictures import DASHBOARD_DOTS
from live import hardware, session
from vm import ROOT

PAGES = {path.name: path.read_text() for path in (
    ROOT / "README.md", *sorted(ROOT.glob("Documentation/*.md")))}
# Installing has its own tests, in chroots.
del PAGES["install.md"]
PACKAGES = {
    "console.md": "console-setup htop whiptail",
    "own-program.md": "gcc libc6-dev",
    "recipes.md": """cage fbcat fbi fbset fbterm feh ffmpeg
        gstreamer1.0-plugins-bad gstreamer1.0-plugins-good gstreamer1.0-tools
        lcd4linux lcdproc libdrm-tests libegl1 libgl1-mesa-dri libgles2
        mplayer mpv python3-luma.core python3-pygame python3-pyqt5 weston
        xinit xserver-xorg-video-fbdev""",
    "status.md": "fonts-wqy-microhei pango1.0-tools qrencode",
}
# Overlay parameters, beyond those of the first build
PARAMS = {"recipes.md": "drm"}
# These need the clone, a container, systemd, a monitor or a Pi's installation.
# The compositors' recipes for Debian 13 each have a twin for Debian 12.
NOT_FOR_A_GUEST = re.compile(
    r"^(sudo )?(make|docker|systemctl enable) |pytest|/boot/|grim |"
    r"LIBSEAT_BACKEND=noop", re.M)
# These run until they are stopped, so they pass once they have drawn.
ENDLESS = re.compile(
    r"python3 \S*(clock|menu)\.py|~/chart|for \(\(|show .*--follow|"
    r"imagefreeze|pygame|PyQt5|dash -i|"
    r"\b(fbi|fbterm|htop|lcdproc|modetest|mplayer|mpv|xinit)\b")
# For an example that is saved as a script
ARGUMENTS = "picture.png 'A long title'"
SECONDS = 600
# The first process of a PID namespace: all the others end when it does.
RUNNER = f"""cd
mkfifo /tmp/stop
# modetest ends when its input does, and htop and whiptail need a terminal.
if grep -qwE 'htop|whiptail' /tmp/example; then
    t6963ctl console on
    TERM=linux setsid -wc bash -e /tmp/example <>/dev/tty1 >&0
else
    bash -e /tmp/example {ARGUMENTS} < <(sleep infinity)
fi >/tmp/output 2>&1 && echo passed >/tmp/status || echo failed >/tmp/status &
read </tmp/stop
# Let X and the like give the virtual terminal back.
kill -TERM -1; sleep 3
rm /tmp/stop
"""


def examples(page):
    blocks = re.findall(r"^ *```(?:ba)?sh\n(.*?)^ *```", PAGES[page],
                        re.M | re.S)
    return [block for block in map(textwrap.dedent, blocks)
            if not NOT_FOR_A_GUEST.search(block)]


def fault(running, example, shows=None):
    """Return what went wrong, if anything. shows() must accept the glass."""
    def status():
        return guest.run("cat debian/tmp/status").strip()

    def has_drawn():
        # By default, more than a cursor
        return shows(guest.glass()) if shows else sum(guest.glass()) > 100

    def keeps_drawing():
        """An early command may draw, and a later one still fail."""
        if not (endless and has_drawn()):
            return False
        guest.run("sleep 10")
        return has_drawn()

    guest, endless = running.guest, ENDLESS.search(example)
    # A compositor draws without its client too, and may hide its failure.
    if "--vo=wlshm" in example:
        shows = shows or DASHBOARD_DOTS.__eq__
    if endless or shows:
        running.run("t6963ctl console off; t6963ctl set inverted=0; "
                    "t6963ctl clear; sync /dev/fb0")
        assert not any(guest.glass())
    running.run(f"printf %s {shlex.quote(example)} >/tmp/example; "
                ": >/tmp/status")
    running.spawn("unshare --pid --fork bash /src/runner")
    in_time = userland.eventually(guest, lambda: status() or keeps_drawing(),
                                  SECONDS)
    result = status() or ("passed" if in_time else "timed out")
    if shows and not userland.eventually(guest, has_drawn, 5):
        result = "no picture"
    output = guest.run("tail -c 2000 debian/tmp/output")
    guest.run("cd debian/tmp; echo >stop; while [ -e stop ]; do sleep 1; done")
    # A warning, or a failure that "bash -e" does not see
    if result != "passed" or re.search(
            "^t6963ctl: (?!.*No such file.*; waiting)|command not found",
            output, re.M):
        return f"{example}{result}:\n{output}"
    return None


@pytest.mark.parametrize("page", PACKAGES)
def test_the_page_names_the_packages(page):
    named = " ".join(re.findall(r"`[^`\s]+`|apt install (?:.*\\\n)*.*",
                                PAGES[page])).replace("`", "").split()
    missing = [name for name in PACKAGES[page].split() if name not in named]
    assert not missing


@contextmanager
def guest_for(page, directory, params="", files={}):
    for name, data in {**recipes.FILES, **own_program.FILES, **files,
                       "runner": RUNNER.encode()}.items():
        (directory / name).parent.mkdir(parents=True, exist_ok=True)
        (directory / name).write_bytes(data)
    panel = hardware.describe(
        f"no_reset,console=off,{PARAMS.get(page, '')},{params}")
    with session.boot(panel, PACKAGES.get(page, ""),
                      str(directory)) as running:
        running.run("cp -r /src/* ~")
        if "ramp.mkv" in PAGES[page]:
            running.run(f"cd; {recipes.MAKE_RAMP}")
        yield running


def report(faults):
    if any(faults):
        pytest.fail("\n\n".join(filter(None, faults)), pytrace=False)


@pytest.mark.slow
@pytest.mark.parametrize("page", filter(examples, PAGES))
def test_the_examples_run(page, tmp_path):
    with guest_for(page, tmp_path) as running:
        report([fault(running, example) for example in examples(page)])


@pytest.mark.slow
def test_the_recipes_fit_a_large_picture_on_a_small_panel(tmp_path):
    def check(example):
        # ffmpeg's recipe sets inverted.
        inverted = "inverted=1" in example
        return fault(running, example, lambda dots: sum(
            dot ^ inverted != (grey > 127)
            for dot, grey in zip(dots, fitted)) < len(fitted) / 10)

    # Four squares by three, with white in two corners
    board = Image.frombytes("L", (4, 3), bytes(
        255 * ((x + y + 1) % 2) for y in range(3) for x in range(4))).resize(
            (640, 480), Image.NEAREST)
    fitted = ImageOps.pad(board, (128, 64)).tobytes()
    png = imagefiles.png(board.convert("RGB"))
    files = {"picture.png": png, "ramp.png": png,
             "film.y4m": recipes.film(board)}
    with guest_for("recipes.md", tmp_path, "width=128,height=64",
                   files) as running:
        report([check(example) for example in examples("recipes.md")
                if re.search(r"picture\.png|film\.y4m|ramp\.mkv", example)])
