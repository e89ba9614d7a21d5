# SPDX-License-Identifier: GPL-2.0-only
"""Depths, the settings in sysfs, and the console."""

import random

from harness.pictures import BLANK, inverse, noise, pixels
from vm import panel
from vm.panel import DEVICE

DOTS = noise(1)


def test_each_depth_shows_and_absurd_requests_change_nothing(kernel):
    files = {str(bpp): pixels(DOTS, bpp) for bpp in (32, 16, 1)}
    with panel.boot(kernel, files=files) as guest:
        for bpp in 16, 1, 32:
            mode = f"240x128-{bpp}\n"
            assert guest.run(f"fbctl depth={bpp} sync") == mode
            assert guest.glass() == BLANK
            assert guest.run(f"fbctl write={bpp} depth=99 sync") == mode
            assert "File too large" in guest.run(
                "! dd if=32 of=/dev/fb0 bs=1M seek=1 count=1")
            assert guest.glass() == DOTS

        guest.run("rmmod t6963c-fb; ! modprobe t6963c-fb bpp=8")
        for bpp in 16, 1:
            guest.run(f"modprobe t6963c-fb bpp={bpp}; fbctl write={bpp} sync")
            assert guest.glass() == DOTS
            guest.run("rmmod t6963c-fb")


def test_settings_show_at_once_and_bad_ones_are_refused(main_kernel):
    files = {"grey": bytes([64]) * 4 * len(BLANK)}
    with panel.boot(main_kernel, files=files) as guest:
        def glass_after(name, value):
            guest.run(f"echo {value} >{DEVICE}/{name}")
            assert guest.run(f"cat {DEVICE}/{name}") == f"{value}\n"
            return guest.glass()

        guest.run("fbctl write=grey sync")
        assert glass_after("threshold", 64) == inverse(BLANK)
        assert glass_after("threshold", 128) == BLANK
        dithered = glass_after("dither", "ordered")
        assert sum(dithered) == len(BLANK) // 4
        assert guest.cost("fbctl write=grey sync")["writes"] == 0
        assert glass_after("inverted", 1) == inverse(dithered)
        assert glass_after("refresh_hz", 1) == inverse(dithered)

        for name, value in (("threshold", 0), ("threshold", 256),
                            ("dither", "x"), ("inverted", 2),
                            ("refresh_hz", 0), ("refresh_hz", 101)):
            error = guest.run(f"! echo {value} >{DEVICE}/{name}")
            assert "Invalid argument" in error
        assert guest.glass() == inverse(dithered)


def test_console_is_exact_in_every_depth_font_and_colour(kernel):
    glyphs = bytearray(random.Random(1).randbytes(256 * 32))
    glyphs[32 * ord(" "):32 * ord("!")] = bytes(32)
    fonts = (8, 8), (8, 16), (6, 8), (4, 6)
    colours = [f"{bold};{30 + hue}" for bold in (0, 1) for hue in range(8)]
    # Black on black aside; the last is reverse video.
    styles = [*colours[1:], "0;7"]
    text = "\033[?25l\033[H\033[2J" + "".join(f"\033[{style}mA"
                                              for style in styles)
    files = {f"{w}x{h}": bytes([w, h]) + glyphs for w, h in fonts}
    files["text"] = (text + "\033[m").encode()

    def expected(width, height, bpp):
        dots = bytearray(BLANK)
        for cell, style in enumerate(styles):
            for y in range(height):
                line = glyphs[32 * ord("A") + y]
                # With no colours to brighten, the console thickens strokes.
                if bpp == 1 and style.startswith("1"):
                    line |= line >> 1
                for x in range(width):
                    dot = line >> 7 - x & 1
                    dots[240 * y + cell * width + x] = dot ^ (style == "0;7")
        return dots

    with panel.boot(kernel, files=files, fbcon=True, cursor=True) as guest:
        for bpp in 32, 16, 1:
            guest.run(f"echo {bpp} >/sys/class/graphics/fb0/bits_per_pixel")
            for width, height in fonts:
                guest.run(f"fbctl font={width}x{height} "
                          "'run=cat text >/dev/tty1' sync")
                assert guest.glass() == expected(width, height, bpp), bpp


def test_console_scrolls_up_and_down_in_every_depth(main_kernel):
    font = bytearray(random.Random(1).randbytes(256 * 32))
    font[32 * ord(" "):32 * ord("!")] = bytes(32)
    lines = "\n".join(letter * 29 for letter in "ABCDEFGHIJKLMNOP")
    files = {"font": bytes([8, 8]) + font, "up": b"\n", "down": b"\033[H\033M",
             "text": f"\033[H\033[2J{lines}".encode()}
    line = bytes(240 * 8)

    def after(name):
        guest.run(f"cat {name} >/dev/tty1; fbctl sync")
        return guest.glass()

    with panel.boot(main_kernel, files=files, fbcon=True) as guest:
        for bpp in 32, 16, 1:
            guest.run(f"echo {bpp} >/sys/class/graphics/fb0/bits_per_pixel; "
                      "fbctl font=font")
            rest = after("text")[len(line):]
            assert any(rest[-len(line):])
            assert after("up") == rest + line, bpp
            assert after("down") == line + rest, bpp
