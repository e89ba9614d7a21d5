# SPDX-License-Identifier: GPL-2.0-only
"""Pictures for the tests, as a 1 or a 0 for each dot."""

import random

from vm import artwork

BLANK = bytes(240 * 128)
DASHBOARD = artwork.dashboard().point(lambda value: 255 * (value > 127))
DASHBOARD_DOTS = DASHBOARD.tobytes().replace(b"\xff", b"\1")


def noise(seed, size=len(BLANK)):
    return bytes(byte & 1 for byte in random.Random(seed).randbytes(size))


def flipped(dots, places):
    result = bytearray(dots)
    for place in places:
        result[place] ^= 1
    return bytes(result)


def inverse(dots):
    return flipped(dots, range(len(dots)))


def either(one, other):
    return bytes(a | b for a, b in zip(one, other))


def pixels(dots, bpp):
    """Return the contents of a framebuffer 240 pixels wide."""
    if bpp > 1:
        return b"".join(bytes([255 * dot]) * (bpp // 8) for dot in dots)
    rows = (dots[start:start + 240] for start in range(0, len(dots), 240))
    return b"".join(sum(dot << x for x, dot in enumerate(row))
                    .to_bytes(32, "little") for row in rows)
