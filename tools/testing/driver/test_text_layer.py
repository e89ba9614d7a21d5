# SPDX-License-Identifier: GPL-2.0-only
"""The text layer, through sysfs."""

import random
from dataclasses import replace

import pytest

from harness.pictures import BLANK, noise
from harness.textlayer import Text
from vm import panel
from vm.panel import Panel

TEXT = f"{panel.DEVICE}/text"


def random_text(hardware):
    rng = random.Random(1)
    size = -(-hardware.width // hardware.font_width) * hardware.height // 8
    return Text(rng.randbytes(size), bytes(rng.choices([0, 3, 4, 5], k=size)),
                rng.randbytes(2048), cursor=(3, hardware.height // 8 - 2, 5),
                width=hardware.width, font_width=hardware.font_width)


def files_of(text):
    return {name: getattr(text, name)
            for name in ("cells", "attributes", "glyphs")}


def load(guest, text):
    guest.run(f"cp cells attributes glyphs {TEXT}; "
              f"echo {' '.join(map(str, text.cursor))} >{TEXT}/cursor")


def check_every_mode(kernel, hardware):
    text = random_text(hardware)
    picture = noise(1, hardware.width * hardware.height)
    files = {**files_of(text), "picture": panel.xrgb(picture)}
    with panel.boot(kernel, hardware, files) as guest:
        guest.run("fbctl write=picture sync")
        load(guest, text)
        assert guest.setting("text/mode") == "off"
        assert guest.glass() == picture
        busy = guest.run(f"cat {panel.COUNTERS}/busy_ns")
        for name, contents in files_of(text).items():
            assert guest.read(f"{TEXT}/{name}") == contents
            guest.run(f"dd if={TEXT}/{name} of=part bs=7 skip=3")
            assert guest.read("part") == contents[21:]
        assert guest.run(f"cat {panel.COUNTERS}/busy_ns") == busy

        for name, value in [("mode", "or"), ("mode", "xor"),
                            ("mode", "attribute"), ("charset", "ram"),
                            ("mode", "and"), ("mode", "off")]:
            guest.run(f"echo {value} >{TEXT}/{name}")
            assert guest.setting(f"text/{name}") == value
            text = replace(text, **{name: value})
            assert guest.glass() == text.over(picture), value
        assert guest.counters()["unwritten_shown"] == 0


def test_every_mode_mixes_as_the_data_sheet_says(kernel):
    check_every_mode(kernel, Panel())


@pytest.mark.parametrize("hardware", [
    Panel("font_width=6,rd=4", {"rd": 4}, font_width=6, columns=40,
          clock_hz=4915200),
    pytest.param(Panel("dual_scan,height=64,width=100", dual_scan=True,
                       height=64, width=100, clock_hz=983040),
                 marks=pytest.mark.slow),
], ids=lambda case: case.params)
def test_every_mode_on_other_panels(main_kernel, hardware):
    check_every_mode(main_kernel, hardware)


def test_text_survives_scrolling_blanking_and_suspend(main_kernel):
    text = random_text(Panel())
    roll = noise("roll", 3 * len(BLANK))
    frames = [roll[i * 8 * 240:][:len(BLANK)] for i in range(25)]
    files = {str(i): panel.xrgb(dots) for i, dots in enumerate(frames)}
    with panel.boot(main_kernel, files=files | files_of(text)) as guest:
        # Leave the picture where the text is about to go.
        guest.run("for i in $(seq 0 12); do fbctl write=$i sync; done")
        load(guest, text)
        guest.run(f"echo or >{TEXT}/mode")
        cost = guest.cost("for i in $(seq 13 24); do fbctl write=$i sync; "
                          "done")
        assert cost["command.42"] >= 11
        assert guest.glass() == text.over(frames[-1])

        guest.run("fbctl blank=4")
        assert guest.glass() == BLANK
        guest.run("fbctl blank=0")
        assert guest.glass() == text.over(frames[-1])

        guest.inject("power-loss 1")
        guest.suspend()
        assert guest.glass() == text.over(frames[-1])

        cost = guest.cost(f"printf '\\377' | dd of={TEXT}/cells bs=1 seek=9")
        assert cost["writes"] <= 5


def test_blinking_is_the_chips_own(main_kernel):
    text = Text(b"\x21\x21", b"\x08", mode="attribute", cursor=(2, 0, 8))
    with panel.boot(main_kernel, files=files_of(text)) as guest:
        load(guest, text)
        guest.run(f"echo 2 0 8 blink >{TEXT}/cursor; "
                  f"echo attribute >{TEXT}/mode")
        assert guest.setting("text/cursor") == "2 0 8 blink"
        cost = guest.cost(f"for i in 1 2 3 4; do cat {panel.EMULATOR}/glass "
                          ">$i; sleep 0.27; done")
        assert cost["writes"] == 0
        assert {guest.read(name) for name in "1234"} == {
            text.over(BLANK), Text(b"\0\x21").over(BLANK)}


def test_what_does_not_fit_or_parse_is_refused(main_kernel):
    small = Panel("ram_size=4096", ram_size=4096)
    text = Text(b"\x21", mode="attribute")
    with panel.boot(main_kernel, small, files_of(text)) as guest:
        def refusal(data, name, options=""):
            return guest.run(f"! printf '{data}' | "
                             f"dd of={TEXT}/{name} {options}")

        assert "No space left" in refusal("or", "mode")
        assert "needs 4320 bytes of RAM, the panel has 4096" in guest.dmesg()
        guest.run(f"cp cells {TEXT}; echo attribute >{TEXT}/mode")

        for name, data in [("mode", "nand"), ("charset", ""), ("charset", "x"),
                           ("attributes", "\\005\\001"), ("cursor", "30 0"),
                           ("cursor", "0 16"), ("cursor", "0 0 9"),
                           ("cursor", "0 0 0"), ("cursor", "0"),
                           ("cursor", "0 0 1 x"), ("cursor", "off 1"),
                           ("cursor", "4294967296 0")]:
            assert "Invalid argument" in refusal(f"{data}\\n", name), data
        for name, end in ("cells", 480), ("glyphs", 2048):
            assert "too large" in refusal("x", name, f"bs=1 seek={end}")
        assert guest.glass() == text.over(BLANK)
        assert guest.setting("text/columns") == "30"
        assert guest.setting("text/rows") == "16"
