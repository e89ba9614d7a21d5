# SPDX-License-Identifier: GPL-2.0-only
"""One black and white picture, saved in every way that show accepts."""

import io
import itertools
import re
import struct
import tempfile
import zlib
from functools import cache
from pathlib import Path

from PIL import Image

from vm import host
from vm.debian import Archive
from . import host_tool

SIZE = (240, 128)
# Each pass's first column and row, and its steps across and down
ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4),
         (1, 0, 2, 2), (0, 1, 1, 2)]


def encoded(image, kind, **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def png(image, **options):
    return encoded(image, "PNG", **options)


def greys(dots, size=SIZE):
    return Image.frombytes("L", size, dots.replace(b"\1", b"\xff"))


def pasted(dots, image, at, size=SIZE):
    whole = Image.frombytes("L", size, dots)
    whole.paste(image.point(bool), at)
    return whole.tobytes()


def patched(contents, offset, form, *values):
    result = bytearray(contents)
    struct.pack_into(form, result, offset, *values)
    return bytes(result)


def jpeg_claiming(width, height, **options):
    contents = encoded(Image.new("L", (8, 8)), "JPEG", **options)
    frame = contents.index(b"\xff\xc2" if options else b"\xff\xc0")
    return patched(contents, frame + 5, ">2H", height, width)


def chunk(body):
    return (struct.pack(">I", len(body) - 4) + body
            + struct.pack(">I", zlib.crc32(body)))


def raw_png(size, depth, colour, interlaced, data):
    header = struct.pack(">2I5B", *size, depth, colour, 0, 0, interlaced)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR" + header)
            + chunk(b"IDAT" + zlib.compress(data)) + chunk(b"IEND"))


def interlaced_48_bit(dots):
    """Pillow writes neither."""
    return raw_png(SIZE, 16, 2, 1, b"".join(
        b"\0" + b"".join(bytes([255 * dot]) * 6
                         for dot in dots[240 * y + x:240 * y + 240:across])
        for x, top, across, down in ADAM7 for y in range(top, 128, down)))


def bmp(rows, depth, compression=0, between=b"", header=40):
    """between holds masks, palette and gap. rows go from top to bottom."""
    pixels = b"".join(reversed(rows))
    if header == 12:
        info = struct.pack("<I4H", 12, *SIZE, 1, depth)
    else:
        info = struct.pack("<3I2H2I16x", header, *SIZE, 1, depth, compression,
                           len(pixels))
    start = 14 + len(info + between)
    return (struct.pack("<2sI4xI", b"BM", start + len(pixels), start) + info
            + between + pixels)


def bmps(dots):
    """Return the kinds that Pillow does not write."""
    rows = [dots[start:start + 240] for start in range(0, len(dots), 240)]
    palette, gap = bytes(4) + b"\xff" * 4, b"\x55" * 1100
    masks = struct.pack("<3I", 0xf800, 0x7e0, 0x1f)

    def deep(count):
        return [b"".join(bytes([255 * dot]) * count for dot in row)
                for row in rows]

    def runs(value):
        packed = [b"".join(bytes([len([*run]), value * dot])
                           for dot, run in itertools.groupby(row)) + b"\0\0"
                  for row in rows]
        return [packed[0] + b"\0\1", *packed[1:]]

    return {
        "rle8.bmp": bmp(runs(1), 8, 1, palette),
        "rle4.bmp": bmp(runs(0x11), 4, 2, palette),
        "os2.bmp": bmp(rows, 8, between=bytes(3) + b"\xff" * 765, header=12),
        "gap-8.bmp": bmp(rows, 8, between=palette + gap),
        "gap-16.bmp": bmp(deep(2), 16, 3, masks + gap),
        "gap-24.bmp": bmp(deep(3), 24, between=gap),
        "header-56.bmp": bmp(deep(2), 16, 3, masks + bytes(4), header=56),
    }


def heif(image, suffix):
    root = Archive().tree("libheif-examples")
    with tempfile.TemporaryDirectory() as scratch:
        image.save(Path(scratch, "in.png"))
        host.run(*host_tool.in_tree(root, root / "usr/bin/heif-enc"),
                 *(["--avif"] if suffix == "avif" else []), "-q", "90",
                 "in.png", "-o", "out", cwd=Path(scratch))
        return Path(scratch, "out").read_bytes()


def svg(body, width=240, height=128, head=""):
    return (f'{head}<svg xmlns="http://www.w3.org/2000/svg" width="{width}" '
            f'xmlns:xlink="http://www.w3.org/1999/xlink" height="{height}">'
            f'{body}</svg>').encode()


@cache
def optional(dots):
    """Return the formats that need a package, and the package."""
    colour = greys(dots).convert("RGB")
    path = "".join(f"M{i % 240} {i // 240}h1v1h-1z"
                   for i, dot in enumerate(dots) if dot)
    return {
        "webp": (encoded(colour, "WEBP", lossless=True), "webp-pixbuf-loader"),
        "heic": (heif(colour, "heic"), "heif-gdk-pixbuf"),
        "avif": (heif(colour, "avif"), "heif-gdk-pixbuf"),
        "svg": (svg(f'<path d="{path}"/>'), "librsvg2-common")}


def broken_optional(dots):
    good = {name: pair[0] for name, pair in optional(dots).items()}
    lossless = encoded(Image.new("RGB", (8, 8)), "WEBP", lossless=True)
    return [
        *((contents[:length], "truncated") for contents in good.values()
          for length in (30, len(contents) // 2, -4)),
        (patched(lossless, 21, "<I", 15999 | 15999 << 14), "16000x16000"),
        *((patched(good[name], good[name].index(b"ispe") + 8, ">2I",
                   16000, 16000), "16000x16000") for name in ("heic", "avif")),
    ]


def saved(dots):
    grey = greys(dots)
    white = Image.new("L", SIZE, 255)
    palette = Image.frombytes("P", SIZE, dots)
    palette.putpalette([255] * 6)
    black_bits = grey.point(lambda value: 255 - value).convert("1")
    doubled = grey.resize((480, 128), Image.NEAREST).tobytes()

    xbm = encoded(black_bits, "XBM")
    upside_down = encoded(grey.transpose(Image.FLIP_TOP_BOTTOM), "BMP")

    def plain(maximum, channels):
        return "\r\n".join(f"{dot * maximum} " * channels for dot in dots)

    return {
        "bits.png": png(grey.convert("1")),
        "grey.png": png(grey),
        "deep.png": png(Image.frombytes("I;16", SIZE, doubled)),
        "colour.png": png(grey.convert("RGB")),
        "palette.png": png(grey.convert("RGB").quantize(2)),
        "keyed.png": png(palette, transparency=0),
        "grey-alpha.png": png(Image.merge("LA", (white, grey))),
        "alpha.png": png(Image.merge("RGBA", (white, white, white, grey))),
        "interlaced.png": interlaced_48_bit(dots),
        "large.png": png(grey.resize((720, 384), Image.NEAREST)),
        **{f"{mode}.bmp": encoded(grey.convert(mode), "BMP")
           for mode in ("1", "P", "RGB", "RGBA")},
        "top-down.bmp": patched(upside_down, 22, "<i", -128),
        "alpha.bmp": encoded(Image.merge("RGBA", (white, white, white, grey)),
                             "BMP"),
        **bmps(dots),
        **{f"{packing}.tiff": encoded(grey, "TIFF", compression=packing)
           for packing in ("raw", "tiff_lzw")},
        "fax.tiff": encoded(grey.convert("1"), "TIFF", compression="group4"),
        "no-trailer.gif": encoded(grey, "GIF")[:-1],
        "no-screen.gif": patched(encoded(grey, "GIF"), 6, "<2H", 0, 0),
        "plain.gif": encoded(grey, "GIF", interlace=False),
        "interlaced.gif": encoded(grey, "GIF", interlace=True),
        "keyed.gif": encoded(palette, "GIF", transparency=0, optimize=False),
        "moving.gif": encoded(grey, "GIF", save_all=True,
                              append_images=[white]),
        "plain.xbm": xbm,
        "arduino.xbm": b"/* a logo */\r\n" + xbm.replace(
            b"char im_bits[] = {\n",
            b"const unsigned char im_bits[] PROGMEM =\r\n{ "),
        "remarks.xbm": xbm.replace(b"{", b"{ // 0x12 }\n/* 0x34, { */"),
        "words.xbm": re.sub(rb"0x(..),\s*0x(..)", rb"0x\2\1", xbm).replace(
            b"char", b"short"),
        "plain.pbm": ("P1\n# packed\n240 128\n"
                      + "".join(str(1 - dot) for dot in dots)).encode(),
        "plain.pgm": f"P2 240#wide\r\n128 15\r\n{plain(15, 1)}".encode(),
        "plain.ppm": f"P3\t240 128 #a\n#b\n1000\n{plain(1000, 3)}".encode(),
        "raw.pbm": b"P4\n#\n240 128\n" + black_bits.tobytes(),
        "raw.pgm": b"P5 240 128 1#last\n" + dots,
        "raw.ppm": b"P6\n240 128\n65535\n" + b"".join(
            bytes([255 * dot]) * 6 for dot in dots),
    }


def broken(dots):
    """Return each bad file's contents and the cause to be named."""
    good = saved(dots)
    damaged = bytearray(good["grey.png"])
    damaged[20] ^= 1
    photo = encoded(greys(dots), "JPEG")
    scans = encoded(greys(dots), "JPEG", progressive=True)
    bits, gif, xbm = good["1.bmp"], good["plain.gif"], good["plain.xbm"]
    small = encoded(Image.new("L", (8, 8)), "JPEG", progressive=True)
    last_scan = small[small.rindex(b"\xff\xda"):-2]
    arithmetic = photo.replace(b"\xff\xc0", b"\xff\xc9", 1)
    arithmetic = arithmetic[:arithmetic.index(b"\xff\xda") + 10] + b"\xff\xd9"
    over = "5001x5000 is over the limit"
    return [
        *((contents[:length], "truncated")
          for contents in (photo, scans, bits, good["RGB.bmp"], gif,
                           good["moving.gif"], xbm, good["rle8.bmp"],
                           good["os2.bmp"], good["raw.tiff"])
          for length in (30, len(contents) // 2, -4)),
        (photo[:2000] + b"\xff\xd9", "premature end of data"),
        (jpeg_claiming(16384, 16384)[:-2], "truncated"),
        (jpeg_claiming(10000, 10000, progressive=True), "bad JPEG"),
        (jpeg_claiming(16385, 8), "16385x8 is over the limit of 16384"),
        (jpeg_claiming(10001, 10000, progressive=True), "limit of 100000000"),
        (small[:-2] + last_scan * 100 + small[-2:], "limit of 100 scans"),
        (good["tiff_lzw.tiff"][:2000], "truncated"),
        (arithmetic[:-2] + b"\xff\0" * 99 + arithmetic[-2:],
         "bad arithmetic code"),
        (gif[:-900] + b"\xff" * 40 + gif[-860:], "bad GIF"),
        (patched(patched(good["raw.tiff"], 18, "<I", 5001), 30, "<I", 5000),
         over),
        (patched(good["rle8.bmp"], 18, "<2i", 5001, 5000), over),
        (patched(bits, 18, "<2i", 5000, 5000), "truncated"),
        (patched(bits, 18, "<2i", 5001, 5000), over),
        (patched(gif, 6, "<2H", 5001, 5000), over),
        (raw_png((5001, 5000), 1, 0, 0, b""), over), (b"P4 5001 5000\n", over),
        (b"#define a_width 5001\n#define a_height 5000\n", over),
        (patched(bits, 30, "<I", 1), "bad BMP"),
        (patched(bits, 10, "<I", 20), "header is damaged"),
        (xbm.replace(b"128", b"129", 1), "fewer bytes"),
        (xbm.replace(b"0x", b"", 1), "numbers like 0x1f"),
        *((start + bytes(60), "unknown format")
          for start in (b"RIFF", b"Bad", b"Good", b"\xff\xfe", b"# notes")),
        (b"", "empty"), (b"\xff\xd8\xff\xe0", "truncated"),
        (b"P7\nWIDTH 1\n", "P1 to P6"), (bytes(damaged), "CRC"),
        (good["grey.png"][:-14], "truncated"), (b"\x89PNG", "truncated"),
        (good["raw.ppm"][:-1], "truncated"), (b"P1 2 2 010", "truncated"),
        (good["raw.pbm"][:-1], "truncated"), (b"P2 1", "truncated"),
        (b"P2 1 1 7 8", "above the header's maximum"),
        (b"P5 1 1 0\n\0", "maximum from 1"), (b"P5 0 1 1\n", "no pixels"),
        (b"P5 -1 1 1\n", "expected a number"),
        (b"P4 99999999999 1\n", "a smaller number"),
        (b"P4 16385 1\n", "16385x1 is over the limit of 16384"),
        (raw_png((6000, 6000), 1, 0, 0, b""), "and 25000000 in all"),
    ]


def last_screenshot(guest):
    image = Image.open(io.BytesIO(guest.read("shot.png")))
    return image.tobytes().replace(b"\xff", b"\1")


def screenshot(guest, command, warning=""):
    output = guest.run(f"{command} screenshot shot.png")
    assert warning in output and bool(output) == bool(warning)
    return last_screenshot(guest)
