# SPDX-License-Identifier: GPL-2.0-only
"""dt-schema accepts the binding and good nodes, and rejects bad ones."""

import os
import shutil
import subprocess
import sys

import pytest

from vm import ROOT, host, kernels, overlay, suppliers
from vm.debian import Archive

pytestmark = pytest.mark.needs_kernel

BINDINGS = "Documentation/devicetree/bindings"
BINDING = "display/toshiba,t6963c.yaml"
# The kernel's own, which the binding refers to
COMMON = [f"{BINDINGS}/display/panel/{name}.yaml"
          for name in ("display-timings", "panel-common", "panel-timing")]
# Small, as dt-validate checks every node and takes its time.
BASE = """/dts-v1/;
/ {
    gpio: gpio1: gpio { gpio-controller; #gpio-cells = <2>; };
};
"""


def fetch_dt_schema(directory):
    """Debian 13 lacks it, and has a jsonschema that is too new for it."""
    for package in "dt-schema", "python3-jsonschema", "python3-rfc3987":
        Archive().unpack(package, directory)


def output_of(tool, *arguments):
    """These tools report most findings without failing."""
    usr = host.cached("dt-schema", fetch_dt_schema) / "usr"
    env = {**os.environ, "PYTHONPATH": str(usr / "lib/python3/dist-packages")}
    # Newer Pythons warn about the tools' own source.
    result = subprocess.run(
        [sys.executable, "-Wignore", usr / "bin" / tool, *arguments], env=env,
        text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert result.returncode == 0, result.stdout
    return result.stdout


@pytest.fixture(scope="module")
def bindings(tmp_path_factory):
    """Return a folder with the binding in its place among the kernel's."""
    linux = host.cached("panel-bindings",
                        lambda tree: suppliers.linux_source(tree, *COMMON))
    folder = tmp_path_factory.mktemp("bindings")
    for tree in linux, ROOT:
        shutil.copytree(tree / BINDINGS, folder, dirs_exist_ok=True)
    return folder


@pytest.fixture(scope="module")
def validate(tmp_path_factory, bindings):
    schema = tmp_path_factory.mktemp("schema") / "schema.json"
    assert not output_of("dt-mk-schema", "-j", "-o", schema, bindings)
    return lambda dtb: output_of("dt-validate", "-s", schema,
                                 "-l", "toshiba,t6963c", dtb)


def compile_tree(source, directory):
    (directory / "tree.dts").write_text(source)
    host.run("dtc", "-@", "-o", "tree.dtb", "tree.dts", cwd=directory)
    return directory / "tree.dtb"


def with_overlay(params, directory):
    overlay.apply(compile_tree(BASE, directory), directory / "out.dtb", params)
    return directory / "out.dtb"


def test_binding_is_well_formed(bindings):
    assert not output_of("dt-doc-validate", "-u", bindings, bindings / BINDING)


def test_example_is_valid(validate, tmp_path):
    example = tmp_path / "example.dts"
    example.write_text(output_of("dt-extract-example",
                                 ROOT / BINDINGS / BINDING))
    include = next(kernels.get("6.12").root.glob("usr/src/*-common/include"))
    source = host.run("gcc", "-E", "-P", "-nostdinc", "-undef", "-I", include,
                      "-x", "assembler-with-cpp", example)
    assert '"toshiba,t6963c"' in source
    assert not validate(compile_tree(source, tmp_path))


def test_node_for_other_boards_is_valid(validate, tmp_path):
    tree = compile_tree(BASE, tmp_path)
    host.run("dtc", "-@", "-o", "node.dtbo",
             ROOT / "dts/other-board-example.dts", cwd=tmp_path)
    host.run("fdtoverlay", "-i", tree, "-o", tree, tmp_path / "node.dtbo")
    assert "toshiba,t6963c" in host.run("dtc", tree)
    assert not validate(tree)


@pytest.mark.parametrize("params", [
    "", "no_wr,no_reset", "no_ce,font_width=5,width=400",
    "rd=4,dir=13,fs=12,md2=19,halt=7,backlight=18,font_width=6,inverted,"
    "dual_scan,height=256,ram_size=32768,clock=5500000,rotate=90,"
    "width_mm=108,height_mm=58",
    "dither=auto,threshold=90,console=on,drm,invert_wr,clock=8000000",
    "ser=4,srclk=7,rclk=17,lsb_first,no_wr,no_reset,keep_picture",
    "dither=off,console=auto,clock=auto,rd=off"])
def test_overlay_is_valid(validate, tmp_path, params):
    assert not validate(with_overlay(params, tmp_path))


@pytest.mark.parametrize("params, named", [
    ("no_wr,no_ce", "wr-gpios"),
    ("rd=4,no_ce", "ce-gpios"),
    ("dir=13", "rd-gpios"),
    ("ser=4,srclk=7", "rclk-gpios"),
    ("ser=4,srclk=7,rclk=8,rd=9", "data-gpios"),
    ("ser=4,srclk=7,rclk=8,d0=9", "data-gpios"),
    ("lsb_first", "ser-gpios"),
    ("fs=12,font_width=7", "toshiba,font-width"),
    ("font_width=6,width=481", "toshiba,width"),
    ("height=129", "toshiba,height"),
    ("dual_scan,height=258", "toshiba,height"),
    ("dual_scan,ram_size=65536", "toshiba,ram-size"),
    ("dither=random", "toshiba,dither"),
    ("rotate=45", "rotation"),
    ("threshold=0", "toshiba,threshold"),
    ("clock=399999", "clock-frequency")])
def test_bad_node_is_rejected(validate, tmp_path, params, named):
    assert named in validate(with_overlay(params, tmp_path))
