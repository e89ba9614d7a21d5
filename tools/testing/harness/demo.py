# SPDX-License-Identifier: GPL-2.0-only
"""Draw through /dev/fb0 on an emulated Pi, and save the emulated glass."""

import argparse
import sys
from pathlib import Path

from PIL import Image

from . import artwork, host, kernels, lcd, panel
from .machine import GuestError


def _load(path: Path) -> Image.Image:
    try:
        return artwork.photograph(path)
    except (OSError, SyntaxError, ValueError,
            Image.DecompressionBombError) as error:
        sys.exit(f"demo: cannot show {path}: {error}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--image", type=Path)
    parser.add_argument("--output", type=Path, required=True)
    arguments = parser.parse_args()

    screen = _load(arguments.image) if arguments.image else artwork.dashboard()
    files = {"screen": screen.convert("RGB").tobytes("raw", "BGRX")}
    try:
        kernel = kernels.get("6.12")
        host.progress(f"Booting Linux {kernel.release} on an emulated Pi 3B")
        with panel.boot(kernel, files=files) as guest:
            host.progress("Drawing on /dev/fb0")
            guest.run("fbctl write=screen sync")
            dots = guest.glass()
    except (host.HostError, GuestError) as error:
        sys.exit(f"demo: {error}")

    lcd.save(dots, screen.width, arguments.output)
    host.progress(f"Wrote {arguments.output}")


if __name__ == "__main__":
    main()
