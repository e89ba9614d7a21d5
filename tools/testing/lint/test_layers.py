# SPDX-License-Identifier: GPL-2.0-only
"""A file's folder says what it may include."""

import os
import re
import shutil

import pytest

from vm import ROOT, boards, host, suppliers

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


@pytest.mark.slow
def test_the_recipe_for_a_kernel_tree_builds(tmp_path):
    def make(*arguments):
        host.run("make", "-s", f"-j{os.cpu_count()}", "ARCH=arm64",
                 f"CROSS_COMPILE={boards.VIRT.cross}", *arguments, cwd=linux)

    linux = tmp_path / "linux"
    suppliers.linux_source(linux)
    recipe = (ROOT / "Documentation/install.md").read_text().split(
        "## In a kernel tree")[1].split("```")[1].removeprefix("sh")
    host.run("env", f"LINUX={linux}", "sh", "-ec", recipe, cwd=ROOT)

    wanted = ["CONFIG_MODULES=y", "CONFIG_GPIOLIB=y", "CONFIG_FB=y",
              "CONFIG_DRM=y", "CONFIG_FB_T6963C=m", "CONFIG_DRM_T6963C=m"]
    (linux / "wanted.config").write_text("\n".join([*wanted, ""]))
    make("KCONFIG_ALLCONFIG=wanted.config", "allnoconfig")
    # The driver's own Kconfig must select what it needs.
    assert {*wanted, "CONFIG_FB_DEFERRED_IO=y"} <= set(
        (linux / ".config").read_text().split())

    make("drivers/video/fbdev/t6963c/")
    assert {path.name for path in linux.rglob("t6963c-*.o")} == {
        "t6963c-fb.o", "t6963c-drm.o"}
    shutil.rmtree(linux)
