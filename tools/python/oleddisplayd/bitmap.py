"""Pictures of one bit, as the protocol has them."""

from __future__ import annotations

import base64
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from PIL.Image import Image

INVERSE = bytes(range(255, -1, -1))


class Bitmap(NamedTuple):
    w: int
    h: int
    rows: bytes  # each padded to whole bytes, with the leftmost pixel in the top bit

    @classmethod
    def from_pillow(cls, picture: Image) -> Bitmap:
        """Greys and colours are dithered."""
        if picture.mode != "1":
            picture = greys_of(picture).convert("1")
        return cls(picture.width, picture.height, picture.tobytes())

    def is_blank(self) -> bool:
        return not any(self.rows)

    def inverted(self) -> Bitmap:
        return self._replace(rows=self.rows.translate(INVERSE))

    def rotated(self, degrees: int) -> Bitmap:
        """Clockwise, by a multiple of 90."""
        if degrees % 360 == 0:
            return self
        stride = (self.w + 7) // 8 * 8
        digits = format(int.from_bytes(self.rows, "big"), f"0{stride * self.h}b")
        rows = [digits[y * stride:][:self.w] for y in range(self.h)]
        if degrees % 360 >= 180:
            rows = [row[::-1] for row in reversed(rows)]
        if degrees % 180:
            rows = ["".join(column) for column in zip(*reversed(rows))]
        padding = "0" * (-len(rows[0]) % 8)
        digits = padding.join([*rows, ""])
        return Bitmap(len(rows[0]), len(rows), int(digits, 2).to_bytes(len(digits) // 8, "big"))

    def fields(self) -> dict[str, Any]:
        return {"w": self.w, "h": self.h, "data": base64.b64encode(self.rows).decode()}


def greys_of(picture: Image) -> Image:
    """What is transparent becomes black."""
    from PIL import ImageChops

    if picture.mode not in ("LA", "PA", "RGBA") and "transparency" not in picture.info:
        return picture.convert("L")
    with_alpha = picture.convert("RGBA")
    return ImageChops.multiply(with_alpha.convert("L"), with_alpha.getchannel("A"))


def grey_fields(picture: Image) -> dict[str, Any]:
    """The picture of a dashboard, which the daemon dithers."""
    data = base64.b64encode(greys_of(picture).tobytes()).decode()
    return {"w": picture.width, "h": picture.height, "depth": 8, "data": data}


def shrink_to_fit(picture: Image, w: int, h: int) -> Image:
    if picture.width <= w and picture.height <= h:
        return picture
    greys = greys_of(picture)
    greys.thumbnail((w, h))
    return greys
