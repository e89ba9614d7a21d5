# SPDX-License-Identifier: GPL-2.0-only
"""t6963ctl show blames the file for a crash only if a decoder has crashed."""

import os
import subprocess
from pathlib import Path
from signal import SIGSEGV

import pytest
from PIL import Image

from harness import host_tool


def crash(directory, flags, fifo, given=b""):
    """Return the message after a crash of the child while it reads fifo."""
    os.mkfifo(directory / fifo)
    with subprocess.Popen([host_tool.program(), "show", *flags, "file"],
                          cwd=directory, stderr=subprocess.PIPE) as show:
        with open(directory / fifo, "wb", buffering=0) as pipe:
            pipe.write(given)
            children = Path(f"/proc/{show.pid}/task/{show.pid}/children")
            os.kill(int(children.read_text()), SIGSEGV)
        assert show.wait() == 1
        return show.stderr.read().decode()


def test_a_crash_in_a_decoder_means_a_damaged_picture(tmp_path):
    # More than a pipe holds, so the decoder has begun.
    half = b"P5 2000 2000 255\n" + bytes(2000000)
    assert "the picture is damaged" in crash(tmp_path, [], "file", half)


@pytest.mark.parametrize("flags", [[], ["--animate"]], ids=["still", "frame"])
def test_a_crash_while_drawing_does_not(tmp_path, flags):
    first, second = (Image.new("L", (8, 8), shade) for shade in (255, 0))
    first.save(tmp_path / "file", "GIF", save_all=True, append_images=[second])
    # The mock panel reads this setting as it is opened.
    said = crash(tmp_path, flags, "dither")
    assert "while drawing on the panel (Segmentation fault)" in said
    assert "damaged" not in said
