# SPDX-License-Identifier: GPL-2.0-only
"""t6963ctl through the driver."""

import re

import pytest

from harness import imagefiles
from harness.guest_tool import boot
from harness.pictures import BLANK, inverse, noise
from harness.textlayer import Text, codes, page
from vm import ROOT, panel, tool

DOTS = noise(1)


def test_show_takes_the_released_formats_at_every_depth(main_kernel):
    """test_show_formats.py has all the kinds of each."""
    names = "grey.png", "RGB.bmp", "plain.gif", "plain.xbm", "raw.pgm"
    saved = imagefiles.saved(DOTS)
    with boot(main_kernel, {name: saved[name] for name in names}) as guest:
        for name in names:
            assert guest.run(f"t6963ctl clear; t6963ctl show {name}") == ""
            assert guest.glass() == DOTS, name

        for bpp in 16, 1:
            guest.run(f"fbctl depth={bpp}; t6963ctl show --invert - <raw.pgm")
            assert guest.glass() == inverse(DOTS)
            assert imagefiles.screenshot(guest, "t6963ctl") == inverse(DOTS)


# What is typed, the cells that it gives, and the warning
TYPED = [
    ("\ufeffA\r\nB\rC\nD".encode(), page("A", "B", "C", "D"), ""),
    (b"a\tb\t\t\tc", page("a       b", "c"), ""),
    ("Ée\u0301£ƒ\u00a0\ue080".encode(), b"\x70\x62\x7c\x7f\0\x80", ""),
    ("ñ€“x”".encode(), codes('n?"x"'), "4 character(s) that the ROM lacks, "
     "first U+00F1"),
    (b"caf\xe9 \0", codes("caf? ?"), "is the text UTF-8?"),
    ("ßı→─≠½Ａ".encode(), codes("si>-??A"), "install the package xfonts-base"),
    *(("\ufeffÉ\r\nb".encode(name), b"\x70".ljust(30, b"\0") + codes("b"), "")
      for name in ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")),
    ("a😀b".encode("utf-16"), codes("a?b"), "first U+1F600"),
    ("ab".encode("utf-16-le"), codes("a?b?"), "is the text UTF-8?"),
    (b"a\xe2\x82", codes("a?"), "is the text UTF-8?"),
    (b"\33[01;34mbin\33[0m\33(B\33[?25l\a \33]0;title\a\33]8;;u\33\\x",
     codes("bin x"), ""),
    (b"a\33]never ends\nb-\bc", page("a", "bc"), ""),
    ("6\u202fP\u2009M\u200b\u00ad\ufe0f!\u2028\u212b".encode(),
     page("6 P M!") + b"\x6f", ""),
    ("1\u0301".encode(), codes("1"), "the accent fits no letter"),
    (b"\33[m" * 30000 + b"late", b"", "cut after 65536 bytes"),
    (b"x" * 30 + b"\n" + b"y" * 31, page("x" * 30, "y" * 30, "y"), ""),
    (b"z" * 100000, codes("z" * 480), "runs off the bottom"),
]


def test_text_takes_what_people_type_even_without_the_font(main_kernel):
    files = {str(i): case[0] for i, case in enumerate(TYPED)}
    with boot(main_kernel, files) as guest:
        guest.run(f"rm -r {tool.FONTS}")
        for i, (_, cells, warning) in enumerate(TYPED):
            output = guest.run(f"t6963ctl text --clear <{i}")
            assert warning in output and bool(output) == bool(warning)
            assert guest.read(f"{panel.DEVICE}/text/cells") == cells.ljust(
                480, b"\0")
        assert guest.glass() == Text(TYPED[-1][1]).over(BLANK)


def test_the_check_for_a_real_panel_shows_a_lost_byte(main_kernel):
    manual = (ROOT / "Documentation/verification.md").read_text()
    check = re.search(r"```sh\n(.*?)```", manual, re.S)[1]
    check = check.replace("sudo ", "").replace("seq 20", "seq 1")
    with boot(main_kernel, {"noise": panel.xrgb(DOTS)}) as guest:
        # In counted time, the kernel can spin for minutes to gather entropy.
        guest.run("ln -s fb0 /dev/fb-t6963c; ln -sf $PWD/noise /dev/urandom")
        assert guest.cost(check)["writes"] > 2 * 3800
        assert guest.glass() == BLANK

        guest.inject("lose-byte @6000")
        guest.run(check)
        assert guest.counters()["faults"] == 1
        assert 0 < sum(guest.glass()[-16:]) == sum(guest.glass())


def test_info_and_errors(main_kernel):
    hardware = panel.Panel("ram_size=4096,rotate=90", ram_size=4096)
    with boot(main_kernel, hardware=hardware) as guest:
        info = dict(line.split(": ") for line in
                    guest.run("t6963ctl -d t6963c info").splitlines())
        assert info.items() >= {
            "framebuffer": "/dev/fb0", "size": "240x128", "rotation": "90",
            "RAM": "4096 bytes", "text": "30x16", "state": "ok",
            "pace": "8.56 us a byte", "depth": "32 bpp", "dither": "none",
            "threshold": "128", "inverted": "off", "blank": "off",
            "source": "framebuffer"}.items()
        assert "depth: 1 bpp\n" in guest.run("fbctl depth=1; t6963ctl info")
        for hz, shown in (3000000, 3000000), (0, 1966080):
            assert f"oscillator: {shown} Hz\n" in guest.run(
                f"echo {hz} >{panel.DEVICE}/clock; t6963ctl info")

        for arguments, status, words in [
                ("text --at 30,0 x", 2, "column is '30', must be a number"),
                ("text --at 1,0 --size 30x1 x", 2, "the panel's 30x16 cells"),
                ("cursor 1", 2, "of 30x16"),
                ("glyph --file bin/t6963ctl 0", 2, "longer than the 2048"),
                ("text x", 1, "needs 4320 bytes of display RAM"),
                ("-d other info", 1, "no panel called other"),
                ("screenshot /none/x", 1, "No such file"),
                ("-c none info", 1, "no GPIO chip is called 'none'"),
                ("-c t6963c-emu -p d0=99 info", 1, "has no GPIO 99"),
                ("-c t6963c-emu info", 1, "GPIO 20 is held by t6963c_fb"),
                ("-c t6963c-emu peek 0", 2, "level translator"),
                ("doctor --pins d0=99 --chip t6963c-emu", 1, "no GPIO 99"),
                ("-d other -d t6963c info", 0, "replaces --device other"),
                ("-d /dev/absent info", 1, "/dev/absent: No such file"),
                ("-d /dev/null info", 1, "no panel called /dev/null"),
                ("backlight on", 1, "has no backlight")]:
            output = guest.run(f"t6963ctl {arguments}; echo status $?",
                               check=False)
            assert words in output and f"status {status}" in output, output

        advice = guest.run("! t6963ctl -c t6963c-emu info")
        assert "rmmod t6963c-fb" in advice and "--pins" not in advice

        guest.run("ln -s fb0 /dev/fb-t6963c")
        for name in ("/dev/fb-t6963c", "fb-t6963c", "/dev/fb0", "fb0",
                     panel.DEVICE):
            assert "device: t6963c\n" in guest.run(f"t6963ctl -d {name} info")

        guest.run("rm /dev/fb0; echo x >/dev/fb0")
        for option in "", "-d /dev/fb-t6963c":
            assert "/dev/fb0 is a regular file" in guest.run(
                f"! t6963ctl {option} clear --picture")


@pytest.mark.slow
def test_an_older_driver_draws_and_says_what_it_lacks(main_kernel):
    """Release 1.0 had none of these files; a directory of links hides them."""
    with boot(main_kernel) as guest:
        guest.run(f"mkdir -p old/t6963c; ln -s {panel.DEVICE}/* old/t6963c; "
                  "(cd old/t6963c; rm picture console blank source); "
                  f"mount -o bind old {panel.DRIVER}; t6963ctl text Hi")
        assert guest.glass() == Text(codes("Hi")).over(BLANK)
        assert not re.search("console|blank|source",
                             guest.run("t6963ctl info"))
        assert guest.run("t6963ctl blank on") == ""
        assert guest.glass() == BLANK
        for command in "screenshot x", "console on", "set console=off":
            assert "older than this tool" in guest.run(f"! t6963ctl {command}")

        guest.run("touch old/t6963c/console; t6963ctl console off")
        assert "console: off\n" in guest.run("t6963ctl info")
