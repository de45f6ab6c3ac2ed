"""From a screen in greys or colours to one bit. Dithering alone would turn its text into dots."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache, reduce

from PIL import Image as Pillow, ImageChops
from PIL.Image import Image

from .bitmap import greys_of

STROKE_REACH = 3  # what is no thicker than twice this is a line, and not an area
MIN_CONTRAST = 28  # of a line against its ground
NEARLY_BLACK = 24

Combine = Callable[[Image, Image], Image]


def spread_along(picture: Image, combine: Combine, reach: int, right: int, down: int) -> Image:
    """Combines each pixel with those within reach. This is far faster than Pillow's filters."""
    for _ in range(reach):
        before, after = picture.copy(), picture.copy()
        before.paste(picture, (right, down))
        after.paste(picture, (-right, -down))
        picture = combine(combine(before, after), picture)
    return picture


def spread(picture: Image, combine: Combine, reach: int) -> Image:
    return spread_along(spread_along(picture, combine, reach, 1, 0), combine, reach, 0, 1)


@lru_cache
def threshold_table(level: int) -> list[int]:
    return [255 * (grey >= level) for grey in range(256)]


def at_least(picture: Image, level: int) -> Image:
    """A mask of the pixels that are so bright."""
    return picture.point(threshold_table(level))


def ground_of(greys: Image) -> Image:
    """The picture without its bright lines."""
    return spread(spread(greys, ImageChops.darker, STROKE_REACH), ImageChops.lighter, STROKE_REACH)


def bright_lines(greys: Image) -> Image:
    """A mask. It leaves out the fainter half of a line's smoothed edge."""
    height = ImageChops.subtract(greys, ground_of(greys))
    # A pixel is under a third of its own and the peak's sum if it is under half of the peak.
    third = ImageChops.add(spread(height, ImageChops.lighter, 1), height, scale=3)
    is_edge = at_least(ImageChops.subtract(third, height), 1)
    return ImageChops.subtract(at_least(height, MIN_CONTRAST), is_edge)


def edges_of(lines: Image, greys: Image) -> Image:
    """A mask of the darker pixels that touch those bright lines."""
    below_peak = ImageChops.subtract(spread(greys, ImageChops.lighter, 1), greys)
    return ImageChops.darker(spread(lines, ImageChops.lighter, 1), at_least(below_peak, 1))


def drawn_parts(greys: Image) -> Image:
    """A mask of what lies near a run of exactly equal pixels, which a photograph seldom has."""
    highest = spread_along(greys, ImageChops.lighter, STROKE_REACH, 1, 0)
    lowest = spread_along(greys, ImageChops.darker, STROKE_REACH, 1, 0)
    is_even = ImageChops.invert(at_least(ImageChops.subtract(highest, lowest), 1))
    return spread(is_even, ImageChops.lighter, 2 * STROKE_REACH)


def with_colours_lit_on_black(picture: Image, greys: Image) -> Image:
    """Blue is nearly black as a grey, but a blue line on black is meant to be seen."""
    *colours, alpha = picture.convert("RGBA").split()
    strongest = ImageChops.multiply(reduce(ImageChops.lighter, colours), alpha)
    return Pillow.composite(greys, strongest, at_least(ground_of(strongest), NEARLY_BLACK))


def to_one_bit(picture: Image) -> Image:
    """Lines and text become solid, with a clear edge. All else is dithered."""
    if picture.mode == "1":
        return picture
    greys = greys_of(picture)
    if not any(greys.histogram()[1:255]):
        return greys.convert("1")
    brightness = with_colours_lit_on_black(picture, greys)
    darkness = ImageChops.invert(brightness)
    is_drawn = drawn_parts(greys)
    lit = ImageChops.darker(bright_lines(brightness), is_drawn)
    dark = ImageChops.darker(bright_lines(darkness), is_drawn)
    result = greys.copy()
    result.paste(255, mask=edges_of(dark, darkness))
    result.paste(0, mask=ImageChops.lighter(edges_of(lit, brightness), dark))
    result.paste(255, mask=lit)
    return result.convert("1")
