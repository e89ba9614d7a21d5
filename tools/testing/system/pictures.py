# SPDX-License-Identifier: GPL-2.0-only
"""Pictures for the tests, as a 1 or a 0 for each dot."""

import random

BLANK = bytes(240 * 128)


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
