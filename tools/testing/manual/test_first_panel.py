# SPDX-License-Identifier: GPL-2.0-only
"""Documentation/first-panel.md: its tables, its drawings and its commands."""

import re
from xml.etree import ElementTree

import pytest
from PIL import Image

from harness import imagefiles
from harness.pictures import DASHBOARD_DOTS, inverse
from manual import drawing
from manual.pages import DOCUMENTATION, FIRST_PANEL, power_wires, table
from vm import ROOT, kernels, lcd, panel, tool

FIVE_VOLTS, GROUND = "5 V rail", "ground rail"
# The Pi's header from pin 1, with the GPIOs as numbers
HEADER = dict(enumerate([
    "3.3 V", FIVE_VOLTS, 2, FIVE_VOLTS, 3, GROUND, 4, 14, GROUND, 15,
    17, 18, 27, GROUND, 22, 23, "3.3 V", 24, 10, GROUND,
    9, 25, 11, 8, GROUND, 7, 0, 1, 5, GROUND,
    6, 12, 13, GROUND, 19, 16, 26, 20, GROUND, 21], 1))
# From NXP's 74AHCT541 data sheet. Pins 1 and 19 enable the outputs when low.
BUFFER_OUTPUT = {2: 18, 3: 17, 4: 16, 5: 15, 6: 14, 7: 13, 8: 12, 9: 11}
BUFFER_POWER = {1: GROUND, 10: GROUND, 19: GROUND, 20: FIVE_VOLTS}
# From the modules' data sheets: the typical and the highest VDD - V0 at 25 °C
CONTRAST_VOLTS = {"Newhaven NHD-240128WG": (19.5, 21),
                  "ANAG Vision 240x128": (19.1, 20.2),
                  "Jingdong JD240128-7B": (12, 15)}
# From the same sheets: the LEDs' typical voltage, and their highest current
BACKLIGHTS = {"Newhaven NHD-240128WG, yellow-green": (4.2, 0.15),
              "ANAG Vision, yellow-green": (4.2, 1.8),
              "ANAG Vision, white": (3.5, 0.225)}

PINOUTS = DOCUMENTATION / "pinouts.md"
CONNECTORS = table(FIRST_PANEL, "2. Find your module's connector")
SIGNALS = table(FIRST_PANEL, "Signals")
OTHER_PINS = table(FIRST_PANEL, "The module's other pins")
PARTS = {row["Part"]: row for row in table(FIRST_PANEL, "Small parts")}


def pinout(connector):
    return {row["Pin"]: row[connector] for row in table(PINOUTS, "Connectors")}


def command(words):
    """Return the one line of the page's shell examples that has the words."""
    examples = re.findall(r"```sh\n(.*?)```", FIRST_PANEL.read_text(), re.S)
    line, = (line for line in "".join(examples).splitlines() if words in line)
    return line


def figures(row):
    """Return the row's numbers that have an electrical unit."""
    return tuple(map(float, re.findall(r"([\d.]+) [VAΩW]\b",
                                       " ".join(row.values()))))


def parameter_name(signal):
    return signal.replace("DB", "d").replace("/", "").lower()


def overlay_lines(text):
    return set(re.findall(r"dtoverlay=t6963c[\w,=]*", text))


LINE, = overlay_lines(command("config.txt"))


@pytest.mark.parametrize("connector", "ABCDEFG")
def test_every_pin_of_the_connector_is_wired_once_and_by_its_name(connector):
    wired = [(row[connector], row["Signal"])
             for row in SIGNALS + OTHER_PINS if row[connector]]
    assert sorted(wired) == sorted(
        (pin, name) for pin, name in pinout(connector).items()
        if name not in ("", "nc", "LED+ or LED-"))


def test_each_module_has_the_same_connector_on_both_pages():
    assert {module: row["Connector"] for row in CONNECTORS
            for module in row["Modules"].split("; ")} == {
        row["Module"]: row["Connector"] for row in table(PINOUTS, "Modules")}


@pytest.mark.parametrize("row", CONNECTORS, ids=lambda row: row["Connector"])
def test_the_pins_that_are_powered_first_are_those_of_the_connector(row):
    pins = {name: pin for pin, name in pinout(row["Connector"]).items()}
    for name in "VSS", "VDD", "V0", "VEE":
        assert row[name] == pins.get(name, ""), name


def test_the_header_pins_are_what_the_tables_call_them():
    for row in SIGNALS:
        assert HEADER[int(row["Header pin"])] == int(row["GPIO"]), row
    supply = {pin: rail for (part, pin), rail in power_wires().items()
              if part == "Pi header"}
    assert supply.items() <= HEADER.items()
    assert set(supply.values()) == {FIVE_VOLTS, GROUND}


def test_the_header_pins_for_the_pi_1_match_its_line():
    wiring = DOCUMENTATION / "wiring.md"
    gpios, pins = table(wiring, "The 26-pin Pi 1")
    line, = overlay_lines(
        wiring.read_text().split("## The 26-pin Pi 1")[1].split("\n## ")[0])
    moved = dict(re.findall(r"(\w+)=(\d+)", line))
    for signal in (row["Signal"] for row in SIGNALS):
        name, pin = parameter_name(signal), int(pins[signal])
        assert pin <= 26 and HEADER[pin] == int(gpios[signal]) == int(
            moved.get(name, panel.DEFAULT_WIRING[name])), signal


@pytest.mark.parametrize("buffer", ["U1", "U2"])
def test_the_buffer_is_enabled_and_has_no_open_input(buffer):
    used = [(int(row["Input pin"]), int(row["Output pin"]))
            for row in SIGNALS if row["Buffer"] == buffer]
    assert len(dict(used)) == len(used)
    assert set(used) <= set(BUFFER_OUTPUT.items())
    unused = dict.fromkeys(BUFFER_OUTPUT.keys() - dict(used), GROUND)
    assert BUFFER_POWER | unused == {
        pin: rail for (part, pin), rail in power_wires().items()
        if part == buffer}


def test_r3_holds_c_d_low_so_that_a_stray_write_is_no_command():
    cd, = (row for row in SIGNALS if row["Signal"] == "C/D")
    assert (PARTS["R3"]["One end"], PARTS["R3"]["Other end"]) == (
        f"{cd['Buffer']} pin {cd['Input pin']}", GROUND)


def test_the_contrast_voltages_are_those_of_the_data_sheets():
    assert CONTRAST_VOLTS == {
        row["Module"]: figures(row)
        for row in table(FIRST_PANEL, "5. Set the contrast")}


@pytest.mark.parametrize("row", table(FIRST_PANEL, "6. Connect the backlight"),
                         ids=lambda row: row["Backlight"])
def test_the_backlight_resistor_follows_the_formula_and_limits_the_current(
        row):
    supply, share = map(float, re.search(
        r"R2's voltage = ([\d.]+) V - ([\d.]+) x LED voltage",
        FIRST_PANEL.read_text()).groups())
    volts, amps, ohms, watts, bought_ohms, bought_watts = figures(row)
    across = supply - share * volts
    assert (ohms, watts) == (round(across / amps, 1), round(across * amps, 2))
    assert bought_ohms >= ohms and bought_watts >= 2 * watts

    # The supply is 5% high, the LEDs' voltage 15% low and the resistor 5% low.
    typical_volts, highest_amps = BACKLIGHTS[row["Backlight"]]
    assert (5.25 - 0.85 * typical_volts) / (0.95 * bought_ohms) <= highest_amps


def test_the_page_shows_the_drawings_of_its_tables():
    drawings = drawing.draw()
    assert drawings.keys() == set(
        re.findall(r"]\((.*\.svg)\)", FIRST_PANEL.read_text()))
    for path, svg in drawings.items():
        assert (DOCUMENTATION / path).read_text() == svg, "run 'make drawing'"


def test_the_header_is_drawn_from_above_and_then_as_on_a_pi_400():
    circuit = ElementTree.parse(DOCUMENTATION / "images/first-panel.svg")
    labels = sorted((int(text.get("y")), int(text.get("x")), int(text.text))
                    for text in circuit.iterfind("{*}text")
                    if (text.text or "").isdigit())
    assert [pin for _, _, pin in labels[-80:]] == [
        *range(2, 41, 2), *range(1, 40, 2),
        *range(39, 0, -2), *range(40, 1, -2)]


@pytest.mark.parametrize("name", ["first-panel", "wiring", "pinouts",
                                  "overlay"])
def test_the_links_between_the_hardware_pages_reach_a_heading(name):
    page = DOCUMENTATION / f"{name}.md"
    links = re.findall(r"]\(([\w./-]*)#([\w-]+)\)", page.read_text())
    assert links
    for path, anchor in links:
        headings = re.findall(r"^#+ (.*)", (
            DOCUMENTATION / (path or page)).read_text().lower(), re.M)
        assert anchor in (re.sub(r"[^\w -]", "", heading).replace(" ", "-")
                          for heading in headings), f"{path}#{anchor}"


def test_the_readme_the_page_and_the_installer_give_one_line():
    """The last test shows that doctor prints the same line."""
    installer = (ROOT / "packaging/next-steps").read_text()
    assert re.search("^first_panel=(.*)", installer, re.M)[1] == LINE
    for page in ROOT / "README.md", FIRST_PANEL:
        text = page.read_text()
        assert overlay_lines(text) == {LINE}
        assert re.search(r"doctor --pins (\S+)", text)[1] == (
            LINE.partition(",")[2])


def built_from_the_tables(connector):
    """Follow the pin numbers alone, as someone who builds it would."""
    names = pinout(connector)
    outputs = {(row["Buffer"], BUFFER_OUTPUT[int(row["Input pin"])]):
               HEADER[int(row["Header pin"])] for row in SIGNALS}
    wiring = {parameter_name(names[row[connector]]):
              outputs[row["Buffer"], int(row["Output pin"])]
              for row in SIGNALS}
    assert wiring.keys() == panel.DEFAULT_WIRING.keys() - {"reset"}

    to = {names[row[connector]]: row["To"]
          for row in OTHER_PINS if row[connector]}
    assert (to["VDD"], to["/RD"], to["VSS"]) == (FIVE_VOLTS, FIVE_VOLTS,
                                                 GROUND)
    assert to["/RESET"] == "R1, C1 and S1"
    assert [(PARTS[part]["One end"], PARTS[part]["Other end"])
            for part in ("R1", "C1")] == [(FIVE_VOLTS, "/RESET"),
                                          ("/RESET", GROUND)]
    wiring["reset"] = panel.UNCONNECTED
    return panel.Panel(LINE.partition(",")[2], wiring, reset_circuit="rc",
                       font_width={FIVE_VOLTS: 6, GROUND: 8}[to["FS"]],
                       columns={FIVE_VOLTS: 32, GROUND: 40}[to["MD2"]])


def printed_test_pattern():
    name = re.search(r"!\[The test pattern]\((.*)\)", FIRST_PANEL.read_text())
    picture = Image.open(DOCUMENTATION / name[1]).convert("RGB")
    return bytes(picture.getpixel((lcd.MARGIN + x * lcd.PITCH,
                                   lcd.MARGIN + y * lcd.PITCH)) == lcd.DOT_ON
                 for y in range(128) for x in range(240))


@pytest.mark.needs_kernel
def test_the_build_shows_the_test_pattern_and_then_a_picture():
    """Not on the debug kernel, where doctor finds only a slow clock."""
    black_on_white = imagefiles.png(Image.frombytes(
        "1", (240, 128), inverse(DASHBOARD_DOTS), "raw", "1;8"))
    with panel.boot(kernels.get("6.12"), built_from_the_tables("A"),
                    {**tool.files(), "picture.png": black_on_white},
                    load=None) as guest:
        # QEMU's own Pi header has no panel on it.
        said = guest.run(command("doctor").replace(
            "sudo t6963ctl", "t6963ctl --chip t6963c-emu"))
        assert said.splitlines()[-1] == LINE
        assert guest.glass() == printed_test_pattern()

        guest.run(f"modprobe t6963c-fb; {command('t6963ctl show')}")
        assert guest.glass() == DASHBOARD_DOTS
