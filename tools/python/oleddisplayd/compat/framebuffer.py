"""The drawing of Adafruit's frame buffer. A byte is eight rows of a column, the top one lowest."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from ..bitmap import Bitmap

if TYPE_CHECKING:
    from PIL.Image import Image

# For each of a byte's bits, a table that turns the byte into that bit's digit.
DIGIT_OF_BIT = [bytes(b"01"[byte >> bit & 1] for byte in range(256)) for bit in range(8)]

CELL_WIDTH = 6
CELL_HEIGHT = 8


class FrameBuffer:
    def __init__(self, buf: memoryview, width: int, height: int,
                 columns_of: Callable[[str, str], bytes]) -> None:
        self.buf = buf
        self.width = self.stride = width
        self.height = height
        self.rotation = 0  # quarter turns, clockwise
        self._columns_of = columns_of

    def _bitmap(self) -> Bitmap:
        padding = b"0" * (-self.width % 8)
        pages = bytes(self.buf)
        rows = [pages[y // 8 * self.width:][:self.width].translate(DIGIT_OF_BIT[y % 8])
                for y in range(self.height)]
        digits = b"".join(row + padding for row in rows)
        return Bitmap(self.width, self.height, int(digits, 2).to_bytes(len(digits) // 8, "big"))

    def _turned(self, x: int, y: int) -> tuple[int, int]:
        right, bottom = self.width - 1, self.height - 1
        return [(x, y), (right - y, x), (right - x, bottom - y), (y, bottom - x)][self.rotation]

    def pixel(self, x: int, y: int, color: int | None = None) -> int | None:
        x, y = self._turned(int(x), int(y))
        if not (0 <= x < self.width and 0 <= y < self.height):
            return None
        index, bit = y // 8 * self.width + x, 1 << y % 8
        if color is None:
            return int(bool(self.buf[index] & bit))
        self.buf[index] = self.buf[index] | bit if color else self.buf[index] & ~bit
        return None

    def fill(self, color: int) -> None:
        self.buf[:] = (b"\xff" if color else b"\0") * len(self.buf)

    def fill_rect(self, x: int, y: int, width: int, height: int, color: int) -> None:
        side = max(self.width, self.height)
        for row in range(max(y, 0), min(y + height, side)):
            for column in range(max(x, 0), min(x + width, side)):
                self.pixel(column, row, color)

    def hline(self, x: int, y: int, width: int, color: int) -> None:
        self.fill_rect(x, y, width, 1, color)

    def vline(self, x: int, y: int, height: int, color: int) -> None:
        self.fill_rect(x, y, 1, height, color)

    def rect(self, x: int, y: int, width: int, height: int, color: int, *,
             fill: bool = False) -> None:
        if fill or width < 1 or height < 1:
            self.fill_rect(x, y, width, height, color)
            return
        for row in y, y + height - 1:
            self.hline(x, row, width, color)
        for column in x, x + width - 1:
            self.vline(column, y, height, color)

    def line(self, x_0: int, y_0: int, x_1: int, y_1: int, color: int) -> None:
        steps = max(int(abs(x_1 - x_0)), int(abs(y_1 - y_0)), 1)
        for step in range(steps + 1):
            self.pixel(round(x_0 + (x_1 - x_0) * step / steps),
                       round(y_0 + (y_1 - y_0) * step / steps), color)

    def circle(self, center_x: int, center_y: int, radius: int, color: int) -> None:
        """Adafruit's radius counts the centre's pixel, so the ring lies one further in."""
        for across in range(radius):
            along = round(((radius - 1) ** 2 - across ** 2) ** 0.5)
            if across > along:
                break
            for x, y in (across, along), (along, across):
                for right, down in (x, y), (-x, y), (x, -y), (-x, -y):
                    self.pixel(center_x + right, center_y + down, color)

    def scroll(self, delta_x: int, delta_y: int) -> None:
        """What nothing moves onto stays as it was."""
        sides = (self.height, self.width) if self.rotation % 2 else (self.width, self.height)
        old = {(x, y): self.pixel(x, y) for x in range(sides[0]) for y in range(sides[1])}
        for (x, y), color in old.items():
            self.pixel(x + delta_x, y + delta_y, color)

    def text(self, string: str, x: int, y: int, color: int, *, font_name: str = "font5x8.bin",
             size: int = 1) -> None:
        for line_number, line in enumerate(string.split("\n")):
            columns = b"".join(self._columns_of(letter, font_name) for letter in line)
            top = y + line_number * CELL_HEIGHT * size
            for column, bits in enumerate(columns):
                for row in range(CELL_HEIGHT):
                    if bits >> row & 1:
                        self.fill_rect(x + column * size, top + row * size, size, size, color)

    def image(self, img: Image) -> None:
        from ..legible import to_one_bit  # only scripts that draw pictures need Pillow

        picture = to_one_bit(img).rotate(-90 * self.rotation, expand=True)
        if picture.size != (self.width, self.height):
            width, height = img.size if self.rotation % 2 == 0 else img.size[::-1]
            raise ValueError(f"the picture is {width}x{height}; make it as large as the display, "
                             f"{self.width}x{self.height}")
        # Turned clockwise, each row holds a column's pages from the last to the first.
        pages = len(self.buf) // self.width
        columns = Bitmap.from_pillow(picture.rotate(-90, expand=True)).rows
        self.buf[:] = b"".join(columns[pages - 1 - page::pages] for page in range(pages))
