# SPDX-License-Identifier: GPL-2.0-only
"""make demo shows the user's picture or program, or says why it cannot."""

import re
import subprocess

import pytest
from PIL import Image

from live import Error, hardware, picture, timezone
from harness.live_session import make
from harness.pictures import inverse, noise
from harness.textlayer import lettered
from vm import ROOT, artwork, lcd, panel

slow = pytest.mark.slow


def demo(tmp_path, **variables):
    return subprocess.run(make("demo", BUILD=tmp_path, **variables),
                          text=True, capture_output=True)


def wrote(tmp_path, dots, width):
    return (Image.open(tmp_path / "panel.png").convert("RGB").tobytes()
            == lcd.render(dots, width).tobytes())


@pytest.mark.needs_kernel
@pytest.mark.parametrize("params, size", [
    ("width=160,height=80,font_width=6,rotate=90,invert_wr,d0=2,", (80, 160)),
    *(pytest.param(*case, marks=slow) for case in (
        ("", (240, 128)),
        ("no_reset,console=off", (240, 128)),
        ("invert_reset", (240, 128)),
        ("width=320,height=200,dual_scan,rotate=180,no_ce", (320, 200)),
        ("height=64,rd=4,dir=13,fs=12,md2=19,halt=7,invert_cd", (240, 64)),
        ("width=128,height=64,no_wr,no_reset,backlight=18,drm", (128, 64)),
        ("height=64,ser=4,srclk=7,rclk=8,lsb_first,no_wr", (240, 64)),
        ("height=16,rotate=270,clock=400000,backlight_pwm", (16, 240))))])
def test_dark_parts_of_the_picture_become_dots(tmp_path, params, size):
    dots = noise(1, size[0] * size[1])
    grey = dots.replace(b"\1", b"\xff")
    Image.frombytes("L", size, grey).save(tmp_path / "in.png")
    result = demo(tmp_path, IMAGE=tmp_path / "in.png", PARAMS=params)
    assert result.returncode == 0, result.stderr
    assert wrote(tmp_path, inverse(dots), size[0])
    assert ("The panel has %dx%d dots: dtoverlay=t6963c," % size
            in result.stderr)
    assert result.stderr.count("console=") == 1


@pytest.mark.parametrize("mode, colour, share", [
    ("I;16", 0x4000, 0.75), ("RGBA", (0, 0, 0, 0), 0), ("P", (0, 0, 0), 1)])
def test_other_kinds_of_png_keep_their_tone(tmp_path, mode, colour, share):
    Image.new(mode, (480, 256), colour).save(tmp_path / "in.png")
    screen = picture.photograph(tmp_path / "in.png", artwork.SIZE).tobytes()
    assert screen.count(255) / len(screen) == pytest.approx(share, abs=0.01)


def refusal(tmp_path, **variables):
    """Return the lines that come before make's own."""
    result = demo(tmp_path, **variables)
    assert result.returncode and not (tmp_path / "panel.png").exists()
    return result.stderr.splitlines()[:-1]


@pytest.mark.parametrize("contents, cause", [
    (None, "No such file"), (b"hello", "cannot identify"),
    (b"P5 8 8 255\nshort", "")])
def test_a_bad_file_gets_one_line(tmp_path, contents, cause):
    if contents:
        (tmp_path / "in").write_bytes(contents)
    line, = refusal(tmp_path, IMAGE=tmp_path / "in")
    assert line.startswith("demo: cannot show") and cause in line


@pytest.mark.parametrize("variables, cause", [
    ({"PARAMS": "widht=128"}, "unknown overlay parameter 'widht'"),
    ({"PARAMS": "cd=61"}, "cd=61: there is no such GPIO"),
    ({"PARAMS": "backlight=20"}, "backlight and d0 both use GPIO 20"),
    ({"PARAMS": "width=128,", "height": 64}, "height=64 is outside PARAMS"),
    ({"PARAMS": "width=128,", "heigth": 64}, "heigth=64 is outside PARAMS"),
    ({"PARAMS": "width=128", "invertd": None}, "invertd is outside PARAMS"),
    ({"PARAMS": "width=128, height=64"}, "PARAMS has a space"),
    ({"PARAMS": "width=128,", "drm,inverted": None}, "inverted is outside"),
    ({"RUN": "true", "DIR": "/nowhere"}, "/nowhere is not a directory"),
    ({"RUN": "true", "PACKAGES": "-y"}, "'-y' is not the name of a Debian"),
    ({"RUN": "true", "IMAGE": "in.png"}, "either RUN or IMAGE")])
def test_a_bad_variable_gets_one_line(tmp_path, variables, cause):
    line, = refusal(tmp_path, **variables)
    assert line.startswith("demo: ") and cause in line


@slow
@pytest.mark.parametrize("params, cause", [
    ("width=9999", "toshiba,width is 9999, must be 1 to 640"),
    ("no_wr,no_ce", "one of wr-gpios and ce-gpios is required"),
    ("cd=20", "both use GPIO 20")])
def test_a_panel_that_cannot_work_gets_the_reason(tmp_path, params, cause):
    assert cause in refusal(tmp_path, PARAMS=params)[-1]


@slow
def test_a_package_that_debian_lacks_is_named(tmp_path):
    lines = refusal(tmp_path, RUN="true", PACKAGES="t6963c-fb-dkms")
    assert lines[-1].endswith("Unable to locate package t6963c-fb-dkms")


@pytest.mark.parametrize("params", [
    "d3=54", "backlight=99", "rd=4294967295", "srclk=3,rclk=4,ser=60"])
def test_any_pin_past_the_last_gpio_is_named(params):
    with pytest.raises(Error, match=f"^{params.split(',')[-1]}: .* 0 to 53"):
        hardware.describe(params)


@pytest.mark.parametrize("params, noted", [("cd=40", True), ("cd=19", False)])
def test_a_gpio_that_is_not_on_the_header_gets_a_note(capsys, params, noted):
    hardware.describe(params)
    assert ("GPIO 40, not header pin 40" in capsys.readouterr().err) == noted


def test_invert_reset_builds_the_manuals_transistor():
    built = hardware.describe("invert_reset")
    assert (built.inverters, built.emulated.reset_circuit) == (
        [], "transistor")


@pytest.mark.parametrize("zone, name, variables", [
    ("Asia/Tokyo", b"JST-9", []), (":Asia/Tokyo", b"JST-9", []),
    ("/usr/share/zoneinfo/Asia/Tokyo", b"JST-9", []),
    ("XYZ-3", None, ["TZ=XYZ-3"]), ("", None, ["TZ="])])
def test_the_time_zone_is_a_file_or_a_rule(monkeypatch, zone, name, variables):
    monkeypatch.setenv("TZ", zone)
    assert [data.split()[-1] for data in timezone.files().values()] == (
        [name] if name else [])
    assert timezone.variables() == variables


def test_the_hardware_follows_the_parameters():
    built = hardware.describe("font_width=6,no_wr,no_reset,d7=9,invert_ce")
    assert built.inverters == ["ce"]
    assert (built.emulated.columns, built.emulated.clock_hz) == (40, 4915200)
    assert built.emulated.wiring == {
        **panel.DEFAULT_WIRING, "d7": 9, "wr": panel.TIED_LOW,
        "reset": panel.UNCONNECTED}


@slow
def test_a_command_runs_in_the_users_directory(tmp_path):
    dots = noise(1, 128 * 64)
    Image.frombytes("L", (128, 64), dots).save(tmp_path / "dots.png")
    (tmp_path / "app.py").write_text("""if True:
        from PIL import Image, ImageChops
        dots = Image.open("dots.png").point(lambda dot: 255 * dot)
        with open("/dev/fb-lcd", "wb") as panel:
            panel.write(dots.convert("RGB").tobytes("raw", "BGRX"))""")
    result = demo(
        tmp_path, DIR=tmp_path,
        PARAMS="width=128,height=64,rd=4,dir=13,drm,node=lcd",
        RUN="""cat; sleep 9999 & python3 app.py && echo "$PWD" 'it''s' \\
            >/dev/stderr\nls /dev/drm-lcd; seq 99999""")
    assert result.returncode == 0, result.stderr
    assert result.stdout.splitlines() == [
        "/src its", "/dev/drm-lcd", *map(str, range(1, 100000))]
    assert wrote(tmp_path, dots, 128)


@slow
def test_the_guest_has_what_the_manual_takes_for_granted(tmp_path,
                                                         monkeypatch):
    monkeypatch.setenv("TZ", "Asia/Kolkata")
    result = demo(tmp_path, PARAMS="no_reset", RUN="""set -e
        date +%z; word=café; echo ${#word}
        sudo apt install -y kbd; sudo apt install kbd htop || echo refused
        ls /usr/share/consolefonts/t6963c-5x8.psf.gz
        sudo t6963ctl doctor | tail -1
        sudo t6963ctl doctor --pins no_reset,console=off | tail -1
        t6963ctl clear; t6963ctl text Hello""")
    assert result.returncode == 0, result.stdout + result.stderr
    assert result.stdout.splitlines() == [
        "+0530", "4",
        "apt: the emulated machine has no network; start it with "
        "PACKAGES='htop'", "refused",
        "/usr/share/consolefonts/t6963c-5x8.psf.gz",
        *["dtoverlay=t6963c,no_reset,console=off"] * 2]
    assert wrote(tmp_path, lettered("Hello"), 240)


@slow
def test_a_command_that_fails_fails_the_demo(tmp_path):
    dots = noise(1)
    grey = Image.frombytes("L", artwork.SIZE, dots.replace(b"\1", b"\xff"))
    grey.save(tmp_path / "dots.tiff")
    result = demo(tmp_path, DIR=tmp_path, PACKAGES="hello",
                  RUN="hello; t6963ctl show dots.tiff; exit 3")
    assert result.returncode and "exit status 3" in result.stderr
    assert result.stdout == "Hello, world!\n"
    assert wrote(tmp_path, dots, 240)


@slow
def test_a_program_may_take_the_console(tmp_path):
    (tmp_path / "take.py").write_text("""if True:
        import fcntl, os, termios
        fcntl.ioctl(os.openpty()[1], termios.TIOCCONS)
        console = open("/dev/console")
        open("/tmp/taken", "w").close()
        console.read()""")
    result = demo(tmp_path, DIR=tmp_path, RUN="""python3 take.py &
        until [ -e /tmp/taken ]; do sleep 1; done; t6963ctl text Hello""")
    assert result.returncode == 0, result.stderr
    assert wrote(tmp_path, lettered("Hello"), 240)


@slow
@pytest.mark.parametrize("command, cause", [
    ("killall cat", "has killed the shell"), ("halt -f", "no longer answers")])
def test_a_program_that_breaks_the_guest_gets_a_message(tmp_path, command,
                                                        cause):
    *_, reminder, error = refusal(tmp_path, RUN=f"sleep 2; {command}")
    assert "Still waiting" in reminder and cause in error


@slow
def test_the_manuals_way_to_build_a_c_program(tmp_path):
    section = (ROOT / "Documentation/live.md").read_text().split(
        "## Programs in C")[1].split("\n## ")[0]
    commands = "\n".join(re.findall(r"^\$ (.*)", section, re.M))
    subprocess.run(["env", "-u", "MAKEFLAGS", f"BUILD={tmp_path}",
                    "sh", "-ec", commands], cwd=ROOT, check=True)
    colours = Image.open(tmp_path / "panel.png").convert("RGB").getcolors()
    assert dict(map(reversed, colours))[lcd.DOT_ON] > 240 * 9
