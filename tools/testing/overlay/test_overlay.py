# SPDX-License-Identifier: GPL-2.0-only
"""Every overlay parameter, on the trees of the Pi 3, 4 and Zero 2."""

import re
import struct

import libfdt
import pytest

from vm import ROOT, host, kernels, overlay

HIGH, LOW, OPEN_DRAIN, PULL_UP = 0, 1, 6, 16
TIED = {"wr": LOW, "ce": LOW, "reset": LOW | OPEN_DRAIN | PULL_UP}
PINS = {"cd": HIGH, **TIED, "rd": LOW, "dir": HIGH, "fs": HIGH, "md2": HIGH,
        "halt": LOW}
NUMBERS = {"width": "toshiba,width", "height": "toshiba,height",
           "font_width": "toshiba,font-width", "ram_size": "toshiba,ram-size",
           "clock": "clock-frequency", "rotate": "rotation",
           "width_mm": "width-mm", "height_mm": "height-mm",
           "threshold": "toshiba,threshold", "console": "toshiba,console"}
FLAGS = {"dual_scan": "toshiba,dual-scan", "inverted": "toshiba,inverted",
         "check_all": "toshiba,check-every-byte", "drm": "toshiba,drm",
         "keep_picture": "toshiba,keep-picture",
         "lsb_first": "toshiba,lsb-first"}
# As the firmware spells them, after a parameter's name
ON = ["", "=on", "=yes", "=y", "=true"]
OFF = ["=off", "=no", "=n", "=false"]


def cells(*values):
    return struct.pack(f">{len(values)}I", *values)


class Tree:
    def __init__(self, path, node="t6963c"):
        self.fdt = libfdt.Fdt(path.read_bytes())
        self.panel = self.properties(self.fdt.path_offset(f"/{node}"))

    def properties(self, node):
        found = overlay.properties(self.fdt, node)
        found.pop("phandle", None)
        return found

    def follow(self, reference):
        phandle = int.from_bytes(reference[:4], "big")
        return self.properties(self.fdt.node_offset_by_phandle(phandle))

    def gpios(self, flags, *pins):
        symbols = self.fdt.path_offset("/__symbols__")
        path = self.fdt.getprop(symbols, "gpio").as_str()
        gpio = self.fdt.get_phandle(self.fdt.path_offset(path))
        return b"".join(cells(gpio, pin, flags) for pin in pins)

    @property
    def pins(self):
        """The GPIO numbers of the panel, and of its backlight."""
        cells = [value for name, value in self.panel.items()
                 if name.endswith("-gpios")]
        if "backlight" in self.panel:
            cells.append(self.follow(self.panel["backlight"])["gpios"])
        return [pin for _, pin, _ in struct.iter_unpack(">3I",
                                                        b"".join(cells))]

    @property
    def default(self):
        return {"compatible": b"toshiba,t6963c\0",
                "data-gpios": self.gpios(HIGH, *range(20, 28)),
                "cd-gpios": self.gpios(HIGH, 16),
                "wr-gpios": self.gpios(LOW, 6),
                "ce-gpios": self.gpios(LOW, 5),
                "reset-gpios": self.gpios(TIED["reset"], 17),
                "toshiba,width": cells(240),
                "toshiba,height": cells(128)}


@pytest.fixture(scope="module", params=["labels-only", *(
    pytest.param(board, marks=pytest.mark.needs_kernel) for board in
    ("bcm2837-rpi-3-b", "bcm2711-rpi-4-b", "bcm2837-rpi-zero-2-w"))])
def base(request, tmp_path_factory):
    """The first has only what the overlay refers to, for make test-quick."""
    if request.param != "labels-only":
        return kernels.get("6.12").dtb.with_name(f"{request.param}.dtb")

    source = tmp_path_factory.mktemp("base") / "base.dts"
    source.write_text("""/dts-v1/; / {
        gpio: gpio { gpio-controller; #gpio-cells = <2>; };
        pwm: pwm { #pwm-cells = <3>; status = "disabled"; }; };""")
    host.run("dtc", "-@", "-o", source.with_suffix(".dtb"), source)
    return source.with_suffix(".dtb")


@pytest.fixture
def apply(base, tmp_path):
    def run(*lines, node="t6963c"):
        output = tmp_path / "pi.dtb"
        output.write_bytes(base.read_bytes())
        for params in lines:
            overlay.apply(output, output, params)
        return Tree(output, node)
    return run


@pytest.mark.parametrize("params", [
    "", "no_wr=off,no_ce=0,no_reset=no", "dual_scan=off", "backlight_pwm=off",
    "inverted,inverted=0", "no_wr,no_wr=off", "no_reset,reset=17",
    "console=auto", "console=on,console=auto", "clock=4000000,clock=auto",
    "rd=4,rd=off", "backlight=18,backlight=off", "wr=off,wr", "ce=no,ce=5",
    "reset=off,no_reset=off", "push_pull_reset,push_pull_reset=off",
    "invert_backlight", "node=t6963c",
    "invert_wr=off,invert_ce=0,invert_cd=no,invert_reset,invert_reset=false"])
def test_default_is_the_write_only_wiring(apply, params):
    tree = apply(params)
    assert tree.panel == tree.default


def test_plain_fdtoverlay_gives_the_default_wiring(base, tmp_path):
    dtbo, dtb = tmp_path / "t6963c.dtbo", tmp_path / "pi.dtb"
    host.run("dtc", "-@", "-O", "dtb", "-o", dtbo, overlay.SOURCE)
    host.run("fdtoverlay", "-i", base, "-o", dtb, dtbo)
    tree = Tree(dtb)
    assert tree.panel == tree.default


@pytest.mark.parametrize("bit", range(8))
def test_data_pin_moves_alone(apply, bit):
    tree = apply(f"d{bit}=9")
    pins = [9 if n == bit else 20 + n for n in range(8)]
    assert tree.panel == tree.default | {"data-gpios": tree.gpios(HIGH, *pins)}


@pytest.mark.parametrize("pin", [0, 19])
@pytest.mark.parametrize("name", PINS)
def test_naming_a_pin_wires_only_that_line(apply, name, pin):
    tree = apply(f"{name}={pin}")
    assert tree.panel == tree.default | {
        f"{name}-gpios": tree.gpios(PINS[name], pin)}


def test_shift_register_replaces_the_data_lines(apply):
    tree = apply("ser=4,srclk=7,rclk=0")
    expected = tree.default | {"ser-gpios": tree.gpios(HIGH, 4),
                               "srclk-gpios": tree.gpios(HIGH, 7),
                               "rclk-gpios": tree.gpios(HIGH, 0)}
    del expected["data-gpios"]
    assert tree.panel == expected


@pytest.mark.parametrize("params", ["d0=20,ser=4", "ser=4,d0=20"])
def test_both_kinds_of_data_line_are_left_for_probe_to_refuse(apply, params):
    tree = apply(params)
    assert tree.panel == tree.default | {"ser-gpios": tree.gpios(HIGH, 4)}


@pytest.mark.parametrize("params", ["no_{0}", "{0}=9,no_{0}"])
@pytest.mark.parametrize("name", TIED)
def test_tied_line_has_no_gpio(apply, name, params):
    tree = apply(params.format(name))
    expected = tree.default
    del expected[f"{name}-gpios"]
    assert tree.panel == expected


@pytest.mark.parametrize("name", NUMBERS)
def test_number_sets_its_property(apply, name):
    tree = apply(f"{name}=0x12345")
    assert tree.panel == tree.default | {NUMBERS[name]: cells(0x12345)}


@pytest.mark.parametrize("name", FLAGS)
def test_flag_sets_its_property(apply, name):
    tree = apply(name)
    assert tree.panel == tree.default | {FLAGS[name]: b""}


@pytest.mark.parametrize("params", ["invert_{0},{0}=9", "{0}=9,invert_{0}=on"])
@pytest.mark.parametrize("name", ["cd", *TIED])
def test_inverted_line_has_the_other_polarity(apply, name, params):
    tree = apply(params.format(name))
    assert tree.panel == tree.default | {
        f"{name}-gpios": tree.gpios(LOW if name == "cd" else HIGH, 9)}


def test_reset_can_be_driven_high_too(apply):
    tree = apply("push_pull_reset,reset=9")
    assert tree.panel == tree.default | {
        "reset-gpios": tree.gpios(LOW | PULL_UP, 9)}


@pytest.mark.parametrize("values, dither", [
    (["=none", "=0", *OFF], "none"), (["=auto", "=1", *ON], "auto"),
    (["=ordered"], "ordered"), (["=typo"], "typo")])
def test_dither_is_also_a_switch(apply, values, dither):
    for value in values:
        tree = apply(f"dither{value}")
        assert tree.panel == tree.default | {
            "toshiba,dither": f"{dither}\0".encode()}


@pytest.mark.parametrize("values, wish", [(["=0", *OFF], 0), (["=1", *ON], 1)])
def test_console_is_a_switch(apply, values, wish):
    for value in values:
        tree = apply(f"console=auto,console{value}")
        assert tree.panel == tree.default | {"toshiba,console": cells(wish)}


@pytest.mark.parametrize("value", OFF)
def test_a_line_that_is_off_has_no_gpio(apply, value):
    optional = {*PINS, "backlight"} - {"cd"}
    tree = apply(",".join(name + value for name in optional))
    assert set(tree.panel) == set(tree.default) - {
        f"{name}-gpios" for name in TIED}
    assert b"gpio-backlight" not in tree.fdt.as_bytearray()


@pytest.mark.parametrize("value", ON)
def test_a_line_that_is_on_has_its_usual_gpio(apply, value):
    usual = {"wr": 6, "ce": 5, "reset": 17, "rd": 4, "dir": 13, "fs": 12}
    tree = apply(",".join(name + value for name in [*usual, "backlight"]))
    backlight = tree.follow(tree.panel.pop("backlight"))
    assert backlight["gpios"] == tree.gpios(HIGH, 18)
    assert tree.panel == tree.default | {
        f"{name}-gpios": tree.gpios(PINS[name], pin)
        for name, pin in usual.items()}


@pytest.mark.parametrize("params, level", [
    ("backlight=9", HIGH), ("backlight=9,invert_backlight", LOW),
    ("invert_backlight=on,backlight=9", LOW),
    ("invert_backlight,backlight=9,invert_backlight=off", HIGH)])
def test_switched_backlight(apply, params, level):
    tree = apply(params)
    assert tree.follow(tree.panel.pop("backlight")) == {
        "compatible": b"gpio-backlight\0", "gpios": tree.gpios(level, 9)}
    assert tree.panel == tree.default


@pytest.mark.parametrize("params, inverted", [("", 0),
                                              (",invert_backlight", 1)])
def test_dimmed_backlight(apply, params, inverted):
    tree = apply(f"backlight_pwm{params}")
    backlight = tree.follow(tree.panel.pop("backlight"))
    assert backlight["compatible"] == b"pwm-backlight\0"
    assert backlight["pwms"][4:] == cells(0, 1000000, inverted)
    pwm = tree.follow(backlight["pwms"])
    assert pwm["status"] == b"okay\0"
    assert tree.follow(pwm["pinctrl-0"]) == {"brcm,pins": cells(12),
                                             "brcm,function": cells(4)}
    assert tree.panel == tree.default


def test_each_named_line_adds_a_panel_with_its_own_backlight(apply):
    lines = {"t6963c": "cd=1,backlight=2",
             "left": "node=left,cd=3,backlight=4",
             "right": "cd=7,backlight=8,node=typo,node=right"}
    for node, cd in zip(lines, (1, 3, 7)):
        tree = apply(*lines.values(), node=node)
        backlight = tree.follow(tree.panel.pop("backlight"))
        assert backlight["gpios"] == tree.gpios(HIGH, cd + 1)
        assert tree.panel == tree.default | {"cd-gpios": tree.gpios(HIGH, cd)}


@pytest.mark.parametrize("params, message", [
    ("node=a/b", "'a/b' cannot be the name of a node"),
    ("rd=4,colour=1", "unknown overlay parameter 'colour'"),
    ("width=wide", "'width': bad value 'wide'"),
    ("console=maybe", "'console': bad value 'maybe'"),
    ("cd=08", "'cd': bad value '08'")])
def test_bad_parameter_is_named(apply, params, message):
    with pytest.raises(ValueError, match=message):
        apply(params)


def test_manual_has_lines_that_leave_sound_i2c_and_uart_free(apply):
    used = [apply(params).pins
            for params in overlay.manual_lines("Beside a sound card")]
    assert [len(pins) for pins in used] == [11, 5]
    for pins in used:
        assert len(set(pins) - {2, 3, 14, 15, 18, 19, 20, 21}) == len(pins)


def test_manual_has_a_line_for_both_revisions_of_the_26_pin_header(apply):
    params, = overlay.manual_lines("The 26-pin Pi 1")
    pins = apply(params).pins
    # Without the pins of I2C and the UART
    assert len(set(pins) & {4, 7, 8, 9, 10, 11, 17, 18, 22, 23, 24, 25}) == 11
    assert len(pins) == 11


def test_manual_has_two_panels_that_share_no_line(apply):
    lines = overlay.manual_lines("Two panels")
    pins = apply(*lines).pins + apply(*lines, node="second").pins
    assert len(set(pins)) == len(pins) == 12 + 6


def test_manual_lists_every_parameter():
    manual = (ROOT / "Documentation/overlay.md").read_text()
    tables = manual.split("## More than one panel")[0]
    listed = re.findall(r"`(\w+)`", " ".join(
        re.findall(r"^\| (`.*?) \|", tables, re.M)))
    data = (f"d{bit}" for bit in range(8))
    assert {*listed, *data} == set(overlay.parameters())
