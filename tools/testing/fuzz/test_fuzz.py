# SPDX-License-Identifier: GPL-2.0-only
"""libFuzzer, under ASan and UBSan, on the parsers of files and text."""

from pathlib import Path

import pytest
from PIL import Image

from vm import ROOT, host

TOOL, DRIVER = ROOT / "tools/t6963ctl", ROOT / "drivers/t6963c"
SEEDS = [b"P1 3 2 010101", b"P2 2 1 #x\n 15 1 2", b"P3 1 1 300 1 2 3",
         b"P4 9 1\nab", b"P5 1 1 65535\nab", b"P6 1 1 255\nabc",
         "\ufeffa\te\u0301“ñ\r\n\ue080".encode(), b"3 4 5 blink", b"off",
         "a\33[1;2mж\b\33]0;b\a\rc\n\n\n\n─😀".encode(),
         b"one two\33[2;3Hx\33[1K\33[A\33[J\33c\33[3C",
         "אב (1) ℃\ue0b0".encode(),
         "é😀\n".encode("utf-16"), "é\n".encode("utf-32")]
CONVERSION = "dither fit icon loss region".split()
LIBRARIES = "freetype2 fribidi libexif libgif libjpeg libpng zlib".split()


@pytest.mark.slow
def test_parsers(tmp_path):
    corpus = tmp_path / "corpus"
    corpus.mkdir()
    for number, seed in enumerate(SEEDS):
        (corpus / str(number)).write_bytes(seed)
    Image.new("LA", (3, 2)).save(corpus / "seed.png")
    Image.new("P", (3, 2)).save(corpus / "moving.gif", save_all=True, loop=0,
                                append_images=[Image.new("L", (3, 2), 9)])
    Image.new("RGBA", (3, 2)).save(corpus / "alpha.bmp")
    exif = Image.Exif()
    exif[0x112] = 6
    for name in "bmp", "gif", "jpg", "png", "xbm":
        Image.new("1", (3, 2)).save(corpus / f"bits.{name}", exif=exif,
                                    optimize=True)
    # The orientation as a LONG, which libexif repairs and reports
    (corpus / "long.jpg").write_bytes((corpus / "bits.jpg").read_bytes()
                                      .replace(b"\1\x12\0\3", b"\1\x12\0\4"))

    host.run("clang", "-g", "-O1", "-fsanitize=fuzzer,address,undefined",
             "-fno-sanitize-recover=all", "-D_GNU_SOURCE", f"-I{TOOL}",
             f"-I{DRIVER}", "-o", tmp_path / "fuzz",
             Path(__file__).with_name("parsers.c"),
             *(TOOL / f"show/{name}.c" for name in CONVERSION),
             *{*TOOL.glob("image/*.c")} - {TOOL / "image/pixbuf.c"},
             *TOOL.glob("text/*.c"), TOOL / "util.c",
             *DRIVER.glob("chip/*.c"), *DRIVER.glob("convert/**/*.c"),
             "-DCONFIG_FB_T6963C_DITHER_AUTO",
             *host.run("pkg-config", "--cflags", "--libs", *LIBRARIES).split(),
             "-lunistring")
    # ASan cannot see the libraries read freed memory, so it overwrites it.
    host.run("env", "ASAN_OPTIONS=max_free_fill_size=256", "./fuzz", "-seed=1",
             "-runs=500000", "-max_len=256", "corpus", cwd=tmp_path)
    assert len(list(corpus.iterdir())) > 100
