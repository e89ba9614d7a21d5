# SPDX-License-Identifier: GPL-2.0-only
"""Real photographs, and the blots that dots can make in them."""

from dataclasses import dataclass

from PIL import Image, ImageOps

from vm.artwork import SIZE
from vm.debian import Archive

BLOT = 6
_SKIMAGE = ("astronaut.png brick.png camera.png chelsea.png clock_motion.png "
            "coffee.png coins.png grass.png gravel.png hubble_deep_field.jpg "
            "moon.png motorcycle_left.png retina.jpg rocket.jpg").split()


def _means(picture):
    """Return the mean luma of each square that a blot could be."""
    grey = picture.convert("L")
    return b"".join(
        grey.reduce(BLOT, (x, y, SIZE[0] - (SIZE[0] - x) % BLOT,
                           SIZE[1] - (SIZE[1] - y) % BLOT)).tobytes()
        for y in range(BLOT) for x in range(BLOT))


@dataclass
class Photograph:
    name: str
    image: Image.Image

    def has_blot(self, dots):
        """Whether a square is solid, and over 64 in luma from the picture."""
        return any(shade in (0, 255) and abs(shade - grey) > 64
                   for shade, grey in zip(_means(dots), _means(self.image)))


def load():
    """Tune on other pictures than these."""
    data = (Archive().download("python3-skimage")
            / "usr/lib/python3/dist-packages/skimage/data")
    wallpapers = Archive().download("lomiri-wallpapers-16.04").rglob("*.jpg")
    for path in *(data / name for name in _SKIMAGE), *wallpapers:
        with Image.open(path) as image:
            yield Photograph(path.stem,
                             ImageOps.fit(image.convert("RGB"), SIZE))
