# SPDX-License-Identifier: GPL-2.0-only
"""t6963ctl show on the host, with Debian 12's and 13's picture libraries."""

import select
import socket
import subprocess
from contextlib import suppress

import pytest
from PIL import Image, ImageDraw

from harness import imagefiles
from harness.imagefiles import SIZE, encoded, greys, pasted, png, svg
from harness.mock_panel import MockPanel
from harness.pictures import BLANK, DASHBOARD_DOTS, inverse, noise
from vm import host

DOTS = noise(1)
# How a camera stores an upright picture under each EXIF orientation
STORED = {2: Image.FLIP_LEFT_RIGHT, 3: Image.ROTATE_180,
          4: Image.FLIP_TOP_BOTTOM, 5: Image.TRANSPOSE, 6: Image.ROTATE_90,
          7: Image.TRANSVERSE, 8: Image.ROTATE_270}


@pytest.fixture
def mock(tmp_path, libgpiod):
    return MockPanel(tmp_path, libgpiod)


def test_pictures_as_people_save_them(mock):
    for name, contents in imagefiles.saved(DOTS).items():
        assert mock.show(contents) == DOTS, name
    for name, (contents, _) in imagefiles.optional(DASHBOARD_DOTS).items():
        assert mock.run("show --no-dither -", contents) == ""
        assert mock.pictures()[-1] == DASHBOARD_DOTS, name


def test_rows_that_a_loader_pads(mock):
    """libheif rounds a row up to 16 bytes, and BMP's loader to 4."""
    shape = greys(DASHBOARD_DOTS).crop((0, 0, 131, 66))
    clear = Image.new("RGB", shape.size, "white")
    clear.putalpha(shape)
    for image in clear, shape.convert("RGB"):
        for kind, contents in {
                "avif": imagefiles.heif(image, "avif"),
                "heic": imagefiles.heif(image, "heic"),
                "webp": encoded(image, "WEBP", lossless=True),
                "tiff": encoded(image, "TIFF"),
                "bmp": encoded(image, "BMP")}.items():
            assert mock.show(contents, "--at 0,0 --no-dither") == pasted(
                BLANK, shape, (0, 0)), (kind, image.mode)


def test_an_svg_of_any_size_is_scaled_down(mock):
    left_half = (bytes(56) + b"\1" * 64 + bytes(120)) * 128
    for side in 3, 4800, 24000, 96000000:
        sized = svg('<rect width="50%" height="100%"/>', side, side)
        view_box = ('<svg xmlns="http://www.w3.org/2000/svg" '
                    f'viewBox="0 0 {side} {side}"><rect width="{side / 2}" '
                    f'height="{side}"/></svg>').encode()
        for contents in sized, view_box:
            assert mock.show(contents) == left_half, contents
    assert mock.show(view_box, "--at 0,0") == left_half
    assert "96000000x96000000 is over the limit" in mock.run(
        "show --no-scale file", status=1)


def test_a_missing_loader_is_named(tmp_path, libgpiod):
    mock = MockPanel(tmp_path, libgpiod, loaders=False)
    for contents, package in imagefiles.optional(DASHBOARD_DOTS).values():
        assert f"install the package {package}" in mock.run("show -", contents,
                                                            status=1)


def test_photographs_whichever_way_up(mock):
    grey = greys(DOTS)
    files = {(mode, scans): encoded(grey.convert(mode), "JPEG", quality=95,
                                    progressive=scans)
             for mode in ("L", "RGB", "CMYK") for scans in (0, 1)}
    for orientation, turn in STORED.items():
        exif = Image.Exif()
        exif[0x112] = orientation
        stored = grey.transpose(turn)
        files[orientation, "TIFF"] = encoded(stored, "TIFF", exif=exif)
        for kind in "JPEG", "PNG":
            files[orientation, kind] = encoded(stored, kind, exif=exif,
                                               quality=95)
    for name, contents in files.items():
        assert mock.show(contents, "--no-dither") == DOTS, name


@pytest.mark.parametrize("progressive", [False, True])
def test_a_50_megapixel_jpeg_shows_within_64_mb(mock, progressive):
    # At 41 pixels a dot, edges cross the blocks, so every scan has work to do.
    large = greys(DOTS).resize((240 * 41, 128 * 41), Image.NEAREST)
    assert large.width * large.height > 50e6
    photo = encoded(large.convert("RGB"), "JPEG", subsampling=0,
                    progressive=progressive)
    assert mock.show(photo, "--no-dither", megabytes=64) == DOTS
    assert "25000000 in all" in mock.run("show --no-scale file", status=1,
                                         megabytes=64)


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["PNG", "GIF", "BMP", "PPM", "XBM"])
def test_25_megapixels_take_4_bytes_each(mock, kind):
    large = greys(DOTS).convert("1").resize((240 * 28, 128 * 28),
                                            Image.NEAREST)
    contents = encoded(large, kind)
    expected = inverse(DOTS) if kind == "XBM" else DOTS
    allowed = 125 + len(contents) // 10**6
    assert mock.show(contents, megabytes=allowed) == expected


def test_a_bad_picture_is_named_and_changes_nothing(mock):
    mock.show(png(greys(DOTS)))
    for megabytes, cases in [
            (64, imagefiles.broken(DOTS)),
            (400, imagefiles.broken_optional(DASHBOARD_DOTS))]:
        for contents, cause in cases:
            error = mock.run("show -", contents, 1, megabytes)
            assert cause in error.splitlines()[-1], contents[:20]
    for name, cause in [("absent", "No such file"), (".", "directory"),
                        ("/dev/zero", "unknown format")]:
        assert cause in mock.run(f"show {name}", status=1)
    assert mock.pictures() == [DOTS]


@pytest.mark.slow
def test_an_svg_that_would_take_minutes_is_stopped(mock):
    noisy = '<feTurbulence baseFrequency=".1" numOctaves="9"/>' * 2000
    assert "takes too long" in mock.run("show -", svg(
        f'<filter id="f">{noisy}</filter>'
        '<rect width="240" height="128" filter="url(#f)"/>'), status=1)


@pytest.mark.slow
def test_a_decoder_that_uses_no_cpu_time_is_stopped(mock, monkeypatch):
    """This one waits as gdk-pixbuf 2.44 waits for its other process."""
    source, library = mock.directory / "wait.c", mock.directory / "wait.so"
    source.write_text("#include <unistd.h>\n"
                      "int gdk_pixbuf_loader_close(void) { sleep(60); "
                      "return 0; }\n")
    host.run("gcc", "-shared", "-o", library, source)
    monkeypatch.setenv("LD_PRELOAD", str(library))
    assert "takes too long" in mock.run("show -", svg(""), status=1)


def test_an_svg_reads_no_other_file_and_no_address(mock):
    white = png(Image.new("L", SIZE, 255))
    square = '<rect id="r" width="240" height="128" fill="white"/>'
    for name, contents in [("a.png", white), ("a.svg", svg(square)),
                           ("a.css", b"svg rect { fill: white }"),
                           ("a.txt", square.encode())]:
        (mock.directory / name).write_bytes(contents)

    def image(address):
        return svg(f'<image width="240" height="128" xlink:href="{address}"/>')

    # The same drawing does show a picture that it carries itself.
    inline = "".join(f"%{byte:02x}" for byte in white)
    assert mock.show(image(f"data:image/png,{inline}")) == inverse(BLANK)
    mock.run("clear")

    with socket.create_server(("127.0.0.1", 0)) as listener:
        for place in ("", f"{mock.directory}/", f"file://{mock.directory}/",
                      f"http://127.0.0.1:{listener.getsockname()[1]}/"):
            for drawing in [
                    image(f"{place}a.png"),
                    svg(f'<use xlink:href="{place}a.svg#r"/>'),
                    svg(f"<style>@import url({place}a.css);</style>"
                        '<rect width="240" height="128"/>'),
                    svg('<include xmlns="http://www.w3.org/2001/XInclude" '
                        f'href="{place}a.svg"/>'),
                    image("a.png").replace(
                        b"<svg", f'<svg xml:base="{place}"'.encode()),
                    svg('<text y="20"><include parse="text" xmlns="http://www.'
                        f'w3.org/2001/XInclude" href="{place}a.txt"/></text>'),
                    svg(f'<filter id="f"><feImage xlink:href="{place}a.png"/>'
                        '</filter><rect width="240" height="128" '
                        'filter="url(#f)"/>'),
                    svg('<rect width="240" height="128"/>', head="<?xml-style"
                        f'sheet type="text/css" href="{place}a.css"?>'),
                    svg("&a;", head="<!DOCTYPE svg [<!ENTITY a SYSTEM "
                        f'"{place}a.txt">]>')]:
                (mock.directory / "b.svg").write_bytes(drawing)
                said = mock.run("show --no-scale b.svg", status=None)
                assert "no bright part" in said or "bad SVG" in said, drawing
        assert not select.select([listener], [], [], 0)[0]
    assert set(mock.pictures()[1:]) == {BLANK}


def test_fitting_and_dithering(mock):
    grey = b"P5 1 1 255\n\x40"
    dots = mock.show(grey)
    columns = {i % 240 for i, dot in enumerate(dots) if dot}
    assert 56 <= min(columns) <= 57 and 182 <= max(columns) <= 183
    assert sum(dots) / 128**2 == pytest.approx(0.25, abs=0.01)

    dots = mock.show(png(Image.new("I;16", (15, 8), 0x4000)))
    assert sum(dots) / len(BLANK) == pytest.approx(0.25, abs=0.01)

    margin = BLANK[:56 * 240]
    assert mock.show(b"P1 15 1 " + b"0" * 15) == (margin + b"\1" * 16 * 240
                                                  + margin)
    assert mock.show(grey, "--no-dither", "try --invert") == BLANK
    assert mock.show(b"P1 1 1 0", "--invert", "without --invert") == BLANK


def test_an_icon_of_one_shade_shows_its_shape(mock):
    shape = greys(DOTS)
    for colour, alpha in [("white", 255), ("black", 255), ("red", 255),
                          ("black", 97)]:
        icon = Image.new("RGB", SIZE, "green")
        icon.paste(colour, mask=shape)
        icon.putalpha(shape.point(lambda level: level and alpha))
        for flags in "", "--invert":
            assert mock.show(png(icon), flags) == DOTS, colour

    two_shades = Image.merge("LA", (greys(noise(2)), shape))
    assert mock.show(png(two_shades), "--invert") == bytes(
        inside > bright for inside, bright in zip(DOTS, noise(2)))


def test_boxes(mock):
    logo = greys(noise(2, 200), (20, 10))
    framed = Image.new("L", (26, 10))
    framed.paste(logo, (3, 0))
    for flags, inside, at in [
            ("--at 7,9", logo, (7, 9)), ("--size 20x10", logo, (0, 0)),
            ("--at 200,98 --size 40x20", logo.resize((40, 20), 0), (200, 98)),
            ("--at 1,2 --size 26x10", framed, (1, 2))]:
        mock.show(png(greys(DOTS)))
        assert mock.show(png(logo), flags) == pasted(DOTS, inside, at), flags

    mock.show(png(greys(DOTS)))
    dots = mock.show(png(logo), "--at 230,0 --no-scale", "only its middle")
    assert dots == pasted(DOTS, logo.crop((5, 0, 15, 10)), (230, 0))
    mock.run("clear")
    assert sum(mock.show(svg('<rect width="3" height="5"/>', 9, 9),
                         "--at 1,1")) == 15

    for flags, cause in [("--at 240,0", "from 0 to 239"), ("--at 1", "row"),
                         ("--at 1,0 --size 240x1", "panel's 240x128 dots"),
                         ("--size 0x1", "1x1"), ("--size 5", "height")]:
        assert cause in mock.run(f"show {flags} file", status=2)


@pytest.mark.parametrize("disposal", [1, 2, 3])
def test_a_gif_plays_as_often_as_it_asks(mock, disposal):
    frames = [Image.new("P", SIZE) for _ in range(3)]
    for number, frame in enumerate(frames):
        frame.putpalette([0] * 3 + [255] * 3)
        if number:
            ImageDraw.Draw(frame).rectangle((0, 0, 9, 9), 1)
            frames[number] = frame.rotate(0, translate=(50 * number, 0))
    gif = encoded(frames[0], "GIF", save_all=True, append_images=frames[1:],
                  duration=300, loop=1, disposal=disposal, transparency=0,
                  optimize=False)
    played = [frame.tobytes() for frame in frames]
    if disposal == 1:
        played[2] = bytes(map(max, played[1], played[2]))

    assert mock.run("show --animate -", gif) == ""
    # A busy host makes it skip frames, but not the first or the last.
    shown, expected = mock.pictures(), iter(played * 2)
    assert all(picture in expected for picture in shown)
    assert (shown[0], shown[-1]) == (BLANK, played[2])

    assert "truncated" in mock.run("show --animate -", gif[:-9], status=1)
    assert mock.pictures() == shown
    assert mock.show(gif, "", "first frame; try --animate") == BLANK
    assert mock.show(png(greys(DOTS)), "--animate", "stands still") == DOTS


def endless_streams():
    """Each is a valid start, and something that may follow it for ever."""
    dot = Image.new("L", (1, 1))
    gif = encoded(dot, "GIF")[:-1]
    gif_comment = b"!\xfe" + (b"\xff" + bytes(255)) * 255 + b"\0"
    return {
        "netpbm": (b"P5 #", b"x" * 65536),
        "png": (png(dot)[:-12], imagefiles.chunk(b"juNk" + bytes(65536))),
        "jpeg": (b"\xff\xd8", b"\xff\xfe\xff\xff" + bytes(65533)),
        "gif": (gif, gif_comment),
        "bmp": (encoded(dot, "BMP"), bytes(65536)),
        "svg": (b"<svg ", b" " * 65536),
        "xbm": (b"#define a_width 1\n", b" " * 65536)}


def start_show(mock, flags=""):
    return subprocess.Popen(
        [mock.program, "show", *flags.split(), "-"], cwd=mock.directory,
        stdin=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0)


@pytest.mark.parametrize("kind, flags", [
    *((kind, "") for kind in endless_streams()),
    pytest.param("gif", "--animate", marks=pytest.mark.slow)])
def test_a_stream_that_never_ends_is_refused(mock, kind, flags):
    start, more = endless_streams()[kind]
    with start_show(mock, flags) as show:
        sent = show.stdin.write(start)
        with suppress(BrokenPipeError):
            while sent < 300 << 20:
                sent += show.stdin.write(more)
        said = show.communicate()[1].decode()
    assert said == "t6963ctl: -: the file is over the limit of 256 MiB\n"
    assert show.returncode == 1 and sent >> 20 in (255, 256)
    assert not (mock.directory / "dots").exists()


def test_a_whole_picture_shows_while_its_pipe_stays_open(mock):
    with start_show(mock) as show:
        show.stdin.write(png(greys(DOTS)))
        assert show.wait(60) == 0
    assert mock.pictures() == [DOTS]
