# SPDX-License-Identifier: GPL-2.0-only
"""t6963ctl text: glyphs from the font, streams, and several writers."""

import re
from signal import SIGKILL, SIGTERM

import pytest
from PIL import Image

from harness import terminal
from harness.guest_tool import boot
from harness.pictures import BLANK, noise
from harness.textlayer import Text, codes, lettered, negative, page
from vm import ROOT, kernels, panel, tool

LINES = ["21.5°C 3µs 9€ ßı←↑→↓", "Привет Ελλάδα Łódź"]
CYRILLIC = "".join(map(chr, range(0x410, 0x450)))
GREEK = "".join(map(chr, range(0x3b1, 0x3ca)))
LATIN = "".join(map(chr, range(0x100, 0x170)))
ARROW = bytes([4, 14, 21, 4, 4, 4, 4, 0])
PINS = "t6963ctl -c t6963c-emu"
PICTURE = {"picture": b"P5 240 64 1\n" + noise(1)[:240 * 64]}
SHOW = "show --at 0,64 picture"


def wrapped(text):
    return re.findall(".{1,30}", text)


def cells(guest):
    return guest.read(f"{panel.DEVICE}/text/cells")


def glyphs(guest):
    return guest.read(f"{panel.DEVICE}/text/glyphs")


def shows(guest, *lines):
    return cells(guest) == page(*lines).ljust(480, b"\0")


@pytest.mark.parametrize("width", [
    6, *(pytest.param(width, marks=pytest.mark.slow) for width in (5, 7, 8))])
def test_missing_characters_come_from_the_font(main_kernel, width):
    params = f"font_width={width},width=160,height=32"
    hardware = panel.Panel(params, font_width=width, width=160, height=32)
    shape = {"size": (160, 32), "font_width": width}
    with boot(main_kernel, {"text": "\n".join(LINES).encode()},
              hardware) as guest:
        for command in "t6963ctl", f"{PINS} -p {params}":
            assert guest.run(f"{command} text <text") == ""
            assert guest.glass() == lettered(*LINES, **shape)
            assert guest.run(f"{command} text --no-rom <text") == ""
            assert guest.glass() == lettered(*LINES, **shape, rom=False)

            assert guest.run(
                f"{command} text --size 20x2 --reverse <text") == ""
            assert guest.glass() == negative(
                lettered(*LINES, **shape, rom=False),
                0, 0, 20 * width, 16, 160)

            guest.run(f"{command} text --clear ──┼██")
            rows = [guest.glass()[160 * y:][:5 * width] for y in (0, 3)]
            assert sum(rows[0]) == 1 + 2 * width and all(rows[1])
            guest.run("modprobe -r t6963c-fb")


def test_slots_are_reused_and_the_users_left_alone(main_kernel):
    with boot(main_kernel, {"arrow": ARROW}) as guest:
        guest.run(f"t6963ctl glyph 0xff {'0 ' * 8}; dd if=arrow bs=8 "
                  f"seek={0xfe} of={panel.DEVICE}/text/glyphs conv=notrunc")
        for text in CYRILLIC + GREEK, LATIN, GREEK + CYRILLIC:
            assert guest.run(f"t6963ctl text --clear {text}") == ""
            assert guest.glass() == lettered(*wrapped(text))
        assert glyphs(guest)[-16:] == ARROW + bytes(8)
        assert not {0xfe, 0xff} & set(cells(guest))

        before, code = guest.glass(), cells(guest)[0]
        assert guest.run(f"t6963ctl glyph --file arrow {code}") == ""
        assert glyphs(guest)[8 * code:][:8] == ARROW
        assert guest.glass() == before

        assert "slots are taken" in guest.run(
            f"t6963ctl text --at 0,8 {LATIN}ž")
        assert guest.glass()[:240 * 64] == before[:240 * 64]
        assert cells(guest)[8 * 30 + len(LATIN)] == codes("z")[0]
        assert "lost their glyph slots" in guest.run(
            f"t6963ctl glyph --file arrow {cells(guest)[0]}")
        assert cells(guest)[:1] == codes("?")

        guest.run("t6963ctl clear")
        assert glyphs(guest).count(ARROW) == 3
        assert sum(glyphs(guest)) == 3 * sum(ARROW)
        guest.run("t6963ctl clear --glyphs; t6963ctl text ж")
        assert cells(guest)[0] == 0xff and not any(glyphs(guest)[:-8])
        assert "U+4E2D: it is not in the font" in guest.run("t6963ctl text 中")


@pytest.mark.slow
def test_no_slot_leaks_when_a_run_is_killed_or_run_is_full():
    """The full block is the user's, though the font has the same glyph."""
    block = b"\xff" * 8
    only_the_users = bytes(1024) + block + bytes(1016)
    layer = f"{panel.DEVICE}/text"
    # The debug kernel has no tmpfs.
    with boot(kernels.get("6.12"), {"block": block}) as guest:
        guest.run(f"dd if=block bs=8 seek=128 of={layer}/glyphs conv=notrunc")

        # Each run is killed while its new glyphs are on their way to the chip.
        for signal, text in (SIGTERM, CYRILLIC + GREEK), (SIGKILL, LATIN):
            assert guest.run(
                f"cat {layer}/glyphs >old; t6963ctl text --clear {text} & "
                f"while cmp -s old {layer}/glyphs; do :; done; "
                f"kill -{signal:d} $!; wait $! || echo $?"
            ).endswith(f"{128 + signal}\n")

        # This run ends before it has replaced any glyph.
        guest.run(f"file=$(realpath {layer}/glyphs); cp $file copy; "
                  "mount -o bind copy $file; mount -o remount,bind,ro $file")
        assert "glyphs" in guest.run(f"! t6963ctl text --clear {CYRILLIC}")
        guest.run(f"umount {layer}/glyphs; t6963ctl clear")
        assert glyphs(guest) == only_the_users

        guest.run("mount -t tmpfs -o size=4k none /run; echo >/run/filler")
        for flags, text in [("", LATIN), ("", CYRILLIC + GREEK),
                            ("--size 30x16 --reverse", LATIN), ("", LATIN)]:
            said = guest.run(f"t6963ctl text --clear {flags} {text}")
            assert "no space left in /run" in said and said.count("\n") == 1
        assert guest.glass() == lettered(*wrapped(LATIN))
        assert guest.run("rm /run/filler; t6963ctl clear") == ""
        assert glyphs(guest) == only_the_users


@pytest.mark.slow
@pytest.mark.also_debug
def test_only_an_attribute_hides_the_picture_and_says_so(main_kernel):
    def lower_half():
        return guest.glass()[240 * 64:]

    picture = PICTURE["picture"][-240 * 64:]
    alarm = "text --at 0,1 --size 30x1"
    with boot(main_kernel, PICTURE) as guest:
        for command in "t6963ctl", PINS:
            guest.run(f"{command} {SHOW}; {command} text --size 9x1 --no-rom "
                      "other")
            assert guest.run(f"{command} {alarm} --reverse ALARM") == ""
            reversed_box = negative(lettered("other", "ALARM", rom=False),
                                    0, 8, 240, 16)[:240 * 64] + picture
            assert guest.glass() == reversed_box

            for flags in ("--size 5x1 --blink", "--size 5x1 --inhibit",
                          "--reverse"):
                assert "hide the picture" in guest.run(
                    f"{command} text --at 0,2 {flags} x")
                assert not any(lower_half())
                assert "hide the picture" in guest.run(f"{command} {SHOW}")
                assert guest.run(f"{command} text --at 0,2 --size 5x1") == ""
                assert guest.glass() == reversed_box

            # With every slot taken, the picture matters more than reversing.
            guest.run(f"head -c 1024 /dev/zero | {command} glyph --file - 128")
            assert "not reversed: all 128 glyph slots" in guest.run(
                f"{command} text --at 0,7 --size 5x1 --reverse x")
            assert lower_half() == picture
            guest.run("modprobe -r t6963c-fb")


def test_console_on_clears_the_text_and_the_examples_work(main_kernel):
    tour, alarm, arrow = re.findall(
        r"```sh\n(.*?)```", (ROOT / "Documentation/text.md").read_text(), re.S)
    with panel.boot(main_kernel, panel.Panel("console=off"), tool.files(),
                    fbcon=True) as guest:
        guest.run("t6963ctl text --blink Hellø; t6963ctl console; "
                  "t6963ctl console off")
        assert cells(guest).startswith(codes("Hell"))
        guest.run("t6963ctl console on; echo login: >/dev/tty1; sleep 1")
        assert guest.glass() == terminal.on_screen(guest)[1] != BLANK
        assert not any(cells(guest) + glyphs(guest))

        guest.run("t6963ctl console off")
        assert guest.run(tour) == "" and guest.glass() == BLANK
        assert guest.run(alarm + arrow) == ""
        assert guest.glass()[:240 * 8] == negative(lettered(
            "ALARM".center(30), size=(240, 8), rom=False), 0, 0, 240, 8)
        assert cells(guest)[30:34] == b"\x80" + codes(" Up")
        assert glyphs(guest)[1024:1032] == ARROW


@pytest.mark.slow
def test_the_warning_names_a_ram_size_that_cures_it(main_kernel):
    params = "width=160,font_width=6"
    hardware = panel.Panel(params, width=160, font_width=6)
    shape = {"size": (160, 128), "font_width": 6}
    with boot(main_kernel, PICTURE, hardware) as guest:
        cure = re.search(r"no room for glyphs.* (ram_size=\d+)",
                         guest.run("t6963ctl text Grüße 5 €"))[1]

        # Without glyphs, a box is reversed only while that hides no picture.
        alarm = "t6963ctl text --size 9x1 --reverse ALARM"
        assert guest.run(alarm) == ""
        plain = lettered("ALARM", **shape)
        assert guest.glass() == negative(plain, 0, 0, 54, 8, 160)
        assert "hide the picture" in guest.run(f"t6963ctl {SHOW}")
        assert re.search(f"not reversed: .*{cure}", guest.run(alarm))
        assert guest.glass()[:160 * 64] == plain[:160 * 64]
        assert any(guest.glass()[160 * 64:])

        assert guest.run(
            f"rmmod t6963c-fb; {PINS} -p {params},{cure} text 5 €") == ""
        assert guest.glass() == lettered("5 €", **shape)


@pytest.mark.slow
def test_too_little_ram_gives_plainer_letters(main_kernel):
    hardware = panel.Panel("ram_size=2048,height=48", height=48,
                           ram_size=2048)
    with boot(main_kernel, hardware=hardware) as guest:
        assert "no room for glyphs" in guest.run("t6963ctl text mañana")
        assert guest.glass() == Text(codes("manana")).over(BLANK[:240 * 48])
        assert guest.run("t6963ctl text --reverse ñ; t6963ctl text n; "
                         "t6963ctl mode or") == ""


def test_upright_text_on_a_rotated_panel(main_kernel):
    with boot(main_kernel, hardware=panel.Panel("rotate=180")) as guest:
        assert "add --upright" in guest.run("t6963ctl text Hi")
        for command, angle in [("t6963ctl", 180),
                               (f"{PINS} -p rotate=90", 90),
                               (f"{PINS} -p rotate=270", 270)]:
            assert guest.run(
                f"{command} text --upright --clear Hi; "
                f"{command} text --upright --at 2,1 Grüße") == ""
            size = (128, 240) if angle % 180 else (240, 128)
            seen = Image.frombytes("L", size, lettered(
                "Hi", "  Grüße", size=size, rom=False))
            assert guest.glass() == seen.rotate(-angle, expand=True).tobytes()
            guest.run("modprobe -r t6963c-fb")
        assert "only at font width 8" in guest.run(
            f"! {PINS} -p rotate=90,font_width=6 text --upright x")


def test_follow_shows_input_as_it_comes(main_kernel):
    def send(text):
        guest.run(f"printf '{text}' >pipe; sleep 1")

    with boot(main_kernel) as guest:
        guest.run("mkfifo pipe; t6963ctl text title; "
                  "t6963ctl text --follow --at 0,13 <>pipe >log 2>&1 &")
        top = ["title", *[""] * 12]
        for text, *lines in [
                (r"one\r\n100%%", "one", "100%"),
                (r"\r", "one", "100%"), (r"\033[3", "one", "100%"),
                (r"1m5%%\n", "one", "5%"),
                (r"three\nfour\n", "5%", "three", "four"),
                ("x" * 35, "four", "x" * 30, "x" * 5),
                (r"\r" + "y" * 31, "four", "y" * 30, "y"),
                (r"\rdone\n", "four", "done")]:
            send(text)
            assert shows(guest, *top, *lines), text

        guest.run("t6963ctl text --replace other")
        for text in r"\320", r"\270", r"\314\206":
            send(text)
        assert guest.glass() == lettered("other", *top[1:], "four", "done",
                                         "й")
        assert guest.read("log") == b""

        guest.run("kill $(pidof t6963ctl); rmmod t6963c-fb; "
                  f"(seq 20; sleep 1; echo ж) | {PINS} text --follow")
        assert guest.glass() == lettered(*map(str, range(6, 21)), "ж")


@pytest.mark.slow
def test_follow_takes_any_amount_in_constant_memory(main_kernel):
    """Each input is several times the memory that is allowed."""
    follow = "(ulimit -d 1500; t6963ctl text --follow)"
    with boot(main_kernel) as guest:
        assert guest.run(f"seq 1000000 | {follow}") == ""
        assert shows(guest, *map(str, range(999985, 1000001)))
        assert guest.run("(head -c 6000000 /dev/zero | tr '\\0' x; echo end) "
                         f"| {follow}") == ""
        assert shows(guest, *["x" * 30] * 15, "end")


@pytest.mark.slow
@pytest.mark.also_debug
def test_two_writers_keep_each_others_text(main_kernel):
    """Without the lock, both would pick the same glyph slot."""
    with panel.boot(main_kernel, files=tool.files(), real_time=True) as guest:
        for command in "t6963ctl", PINS:
            for _ in range(3):
                said = guest.run(
                    f"{command} clear --text; " + "".join(
                        f"{command} text --at 0,{row} {word} & "
                        for row, word in enumerate(["Aж", "Bλ", "C€"]))
                    + "wait")
                if main_kernel.name == "debug":
                    # On so slow a kernel, a writer may wait over two seconds.
                    said = re.sub(".*waiting for another program.*\n", "",
                                  said)
                assert said == ""
                assert guest.glass() == lettered("Aж", "Bλ", "C€")
            guest.run("modprobe -r t6963c-fb")
