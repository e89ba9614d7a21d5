# SPDX-License-Identifier: GPL-2.0-only
"""Documentation/own-program.md: its examples, its units and its knob."""

import re
import runpy
import struct

from . import workloads
from vm import BUILD, ROOT, host, suppliers

PAGE = ROOT / "Documentation/own-program.md"
EXAMPLES = ROOT / "tools/examples"
# By their paths in the clone
FILES = {str(path.relative_to(ROOT)): path.read_bytes()
         for path in EXAMPLES.iterdir() if path.is_file()}
UNITS = dict(re.findall(r"`(/etc/systemd/\S+)`.*?```ini\n(.*?)```",
                        PAGE.read_text(), re.S))
ENCODER, BUTTON = (
    dict(word.split("=") for word in re.search(
        f"^dtoverlay={overlay},(.*)", PAGE.read_text(), re.M)[1].split(","))
    for overlay in ("rotary-encoder", "gpio-key"))

# The nodes that Raspberry Pi's overlays make of those lines, but for pinctrl
KNOB = f"""/dts-v1/; /plugin/;
    &{{/}} {{
        switches: switches {{
            compatible = "emulated-switches";
            gpio-controller; #gpio-cells = <2>;
        }};
        rotary {{
            compatible = "rotary-encoder";
            gpios = <&switches {ENCODER["pin_a"]} 0>,
                    <&switches {ENCODER["pin_b"]} 0>;
            {"rotary-encoder,relative-axis;" * int(ENCODER["relative_axis"])}
        }};
        button {{
            compatible = "gpio-keys";
            key {{
                gpios = <&switches {BUTTON["gpio"]} 1>;
                linux,code = <{BUTTON["keycode"]}>;
            }};
        }};
    }};"""
KNOB_COMES = "insmod /switches.ko; insmod /rotary_encoder.ko"
_DRIVER = "drivers/input/misc/rotary_encoder.c"


def knob_modules(kernel):
    """Debian's kernels leave the encoder's driver out, so build it."""
    source = host.cached("rotary-encoder", lambda tree: suppliers.linux_source(
        tree, _DRIVER)) / _DRIVER
    tree = BUILD / "rotary-encoder" / kernel.name
    with host.locked(tree):
        tree.mkdir(exist_ok=True)
        (tree / source.name).write_bytes(source.read_bytes())
        (tree / "Kbuild").write_text("obj-m += rotary_encoder.o\n")
        host.run(*kernel.make(tree))
        return {"rotary_encoder.ko": (tree / "rotary_encoder.ko").read_bytes(),
                "switches.ko": workloads.test_module(kernel, "switches")}


def turn(clicks, clicks_per_second=50):
    """Return changes for switches.c. Clockwise, A changes before B."""
    lines = [int(ENCODER["pin_a"]), int(ENCODER["pin_b"])]
    return abs(clicks) * 2 * b"".join(
        struct.pack("<II", line, 250000 // clicks_per_second)
        for line in (lines if clicks > 0 else reversed(lines)))


PRESS = struct.pack("<II", int(BUTTON["gpio"]), 30000) * 2


def play(name):
    """Return the command that plays a file of changes in one write."""
    return f"dd if={name} of=/sys/kernel/debug/switches bs=1M 2>/dev/null"


def load(name):
    return runpy.run_path(str(EXAMPLES / name))


def dots(image):
    return bytes(map(bool, image.convert("L").tobytes()))


def menu_dots(size=(240, 128), row=0, adjusting=False, **values):
    menu = load("menu.py")
    for setting in menu["SETTINGS"]:
        setting.value = values.get(setting.name, setting.value)
    return dots(menu["draw_menu"](menu["Menu"](row, adjusting), *size))


def is_like(dots, wanted):
    """The guest's FreeType may set a few dots of a text unlike the host's."""
    return sum(map(int.__ne__, dots, wanted)) <= 24
