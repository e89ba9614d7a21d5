# SPDX-License-Identifier: GPL-2.0-only
"""A file's folder says what it may include."""

import re
import shutil

from vm import ROOT, host

DRIVER = ROOT / "drivers/t6963c"
# The folders that each may include, besides itself and compat.h
BELOW = {"chip": set(), "update": {"chip"}, "convert": {"chip"},
         "gpio": {"chip"}, "panel": {"convert", "update"},
         "fbdev": {"panel"}, "drm": {"panel"}, "sysfs": {"panel"}}
PORTABLE = "chip", "update", "convert"

TOOL = ROOT / "tools/t6963ctl"
# The same for the tool, whose folders may all include util.h and PORTABLE.
# Each comes after all that it includes, so there is no cycle.
TOOL_BELOW = {"image": set(), "text": set(), "overlay": set(), "state": set(),
              "small": {"image", "text"},
              "gpio": {"overlay"},
              "console": {"state"},
              "driver": {"overlay", "state"},
              "display": {"driver", "gpio", "overlay", "state", "text"},
              "show": {"display", "image"},
              "borrow": {"console", "driver", "gpio", "state"},
              "doctor": {"driver", "gpio"},
              "commands": {"borrow", "console", "display", "doctor", "driver",
                           "gpio", "image", "show", "state", "text"}}


def test_each_layer_includes_only_those_below():
    assert {path.name for path in DRIVER.iterdir()
            if path.is_dir() and path.name[0] != "."} == set(BELOW)
    for layer, allowed in BELOW.items():
        used = {folder for path in (DRIVER / layer).rglob("*.[ch]")
                for folder in re.findall(r'#include "(?:\.\./)+(\w+)/',
                                         path.read_text())}
        assert (layer, used) == (layer, allowed)


def test_each_folder_of_the_tool_includes_only_those_below():
    assert {path.parent.name for path in TOOL.glob("*/*")} == set(TOOL_BELOW)
    below = set()
    for layer, allowed in TOOL_BELOW.items():
        used = {folder for path in (TOOL / layer).rglob("*.[ch]")
                for folder in re.findall(r'#include "([^/"]+)/',
                                         path.read_text())}
        assert (layer, used - set(PORTABLE)) == (layer, allowed)
        assert allowed <= below, layer
        below.add(layer)


def test_the_portable_layers_compile_by_themselves(tmp_path):
    for layer in PORTABLE:
        shutil.copytree(DRIVER / layer, tmp_path / layer)
    host.run("gcc", "-std=gnu11", "-Wall", "-Wextra", "-Werror", "-shared",
             "-DCONFIG_FB_T6963C_DITHER_AUTO", "-fPIC", "-Wl,--no-undefined",
             "-o", tmp_path / "portable.so", *tmp_path.rglob("*.c"))
