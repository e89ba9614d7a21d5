# SPDX-License-Identifier: GPL-2.0-only
"""The dither and the threshold, from the overlay and from sysfs."""

import re
import shutil

import pytest
from PIL import Image, ImageDraw, ImageFont

from vm import BUILD, ROOT, artwork, host, lcd, panel
from vm.panel import DEVICE, Panel

DITHERS = "none", "ordered", "auto"
FLAT, LINE, RAMP = (0, 0, 64, 128), (116, 0, 124, 128), (176, 0, 240, 128)
FILL, TRACK = (144, 68, 152, 120), (144, 8, 152, 68)


def card():
    """A flat grey, a dim line and a red bar on black, and a ramp."""
    image = Image.new("L", artwork.SIZE)
    image.paste(100, FLAT)
    image.paste(48, (120, 0, 121, 128))
    image.paste(Image.linear_gradient("L").resize((64, 128)), RAMP)
    image = image.convert("RGB")
    image.paste("red", FILL)
    image.paste("#5a5a5a", TRACK)
    return image


def part(glass, box):
    return Image.frombytes("L", artwork.SIZE, glass).crop(box).tobytes()


def illustrate(source, glasses):
    """The source, and beside and below it the panel under each dither."""
    panels = [lcd.render(glass, source.width) for glass in glasses]
    width, height = panels[0].width + 24, panels[0].height + 72
    sheet = Image.new("RGB", (2 * width, 2 * height), "white")
    for place, image in enumerate(panels, 1):
        sheet.paste(image, (place % 2 * width + 12, place // 2 * height + 60))
    sheet.paste(source.resize([lcd.PITCH * side for side in source.size],
                              Image.Resampling.NEAREST),
                (12 + lcd.MARGIN, 60 + lcd.MARGIN))
    for place, title in enumerate(("The program draws", *DITHERS)):
        ImageDraw.Draw(sheet).text(
            ((place % 2 + 0.5) * width, place // 2 * height + 46), title,
            "black", ImageFont.truetype("DejaVuSans.ttf", 40), "ms")
    (BUILD / "images").mkdir(exist_ok=True)
    sheet.quantize().save(BUILD / "images/dither.png", optimize=True)


def test_overlay_and_sysfs_choose_what_the_panel_shows(main_kernel):
    player = artwork.player()
    files = {"card": card().tobytes("raw", "BGRX"),
             "player": player.tobytes("raw", "BGRX")}
    with panel.boot(main_kernel, Panel("dither=auto,threshold=90"),
                    files) as guest:
        def glass_after(name, value):
            guest.run(f"echo {value} >{DEVICE}/{name}")
            return guest.glass()

        assert guest.setting("dither") == "auto"
        assert guest.setting("threshold") == "90"
        guest.run("fbctl write=card sync")
        at_boot = guest.glass()
        none, ordered, auto = (glass_after("dither", name) for name in DITHERS)

        assert auto == at_boot
        assert part(auto, FLAT) == b"\1" * 64 * 128 != part(ordered, FLAT)
        assert part(auto, LINE) == b"\0\0\0\0\1\0\0\0" * 128
        assert not any(part(none, LINE))
        assert all(part(auto, FILL)) and not any(part(none, FILL))
        assert 0 < sum(part(auto, TRACK)) < 8 * 60 / 4
        assert part(auto, RAMP) == part(ordered, RAMP) != part(none, RAMP)
        # Now as dark as its background, the grey has only a dotted edge.
        assert part(glass_after("threshold", 128), FLAT) == (
            bytes(63) + b"\1" + bytes(64)) * 64

        guest.run(f"echo 1 >{DEVICE}/inverted; fbctl write=player sync")
        illustrate(player, [glass_after("dither", name) for name in DITHERS])


@pytest.mark.parametrize("params, reason", [
    ("dither=best", "toshiba,dither is 'best', must be none, ordered or auto"),
    ("threshold=256", "toshiba,threshold is 256, must be 1 to 255"),
    pytest.param("threshold=0", "toshiba,threshold is 0, must be 1 to 255",
                 marks=pytest.mark.slow),
], ids=["dither", "high-threshold", "low-threshold"])
def test_a_bad_value_fails_probe_with_its_cause(main_kernel, params, reason):
    with panel.boot(main_kernel, Panel(params)) as guest:
        assert reason in guest.dmesg()
        assert "t6963c" not in guest.run("cat /proc/fb")


@pytest.mark.slow
def test_a_build_without_auto_says_so_and_is_smaller(main_kernel, tmp_path):
    shutil.copy(ROOT / "Kbuild", tmp_path)
    shutil.copytree(ROOT / "drivers", tmp_path / "drivers",
                    ignore=shutil.ignore_patterns("*.o", "*.mod.c", ".*"))
    host.run(*main_kernel.make(tmp_path), "CONFIG_FB_T6963C_DITHER_AUTO=n")
    module, = tmp_path.rglob("t6963c-fb.ko")
    assert b"t6963c_scene_dither" not in module.read_bytes()

    files = {"small.ko": module.read_bytes(),
             "card": card().tobytes("raw", "BGRX")}
    with panel.boot(main_kernel, Panel("dither=auto"), files) as guest:
        guest.run(f"echo ordered >{DEVICE}/dither; fbctl write=card sync")
        ordered = guest.glass()
        guest.run("rmmod t6963c-fb; insmod small.ko; fbctl write=card sync")
        assert guest.setting("dither") == "ordered"
        assert guest.glass() == ordered
        assert "not supported" in guest.run(f"! echo auto >{DEVICE}/dither")
        assert guest.dmesg().count("without CONFIG_FB_T6963C_DITHER_AUTO") == 2

        size, = re.findall(r"(\d+) t6963c_source_init",
                           guest.run("cat /proc/vmallocinfo"))
        assert int(size) < 2 * 240 * 128
