"""A device for luma's canvas, terminal, viewport and sprites, which draws through the daemon."""

from __future__ import annotations

import sys
from typing import Any

from luma.core import const, device as luma_device  # type: ignore[import]
from luma.core.interface.serial import noop  # type: ignore[import]
from PIL.Image import Image

from .bitmap import Bitmap
from .display import Display
from .legible import to_one_bit
from .page import Page, name_of_script, open_page

__all__ = ["Device", "device"]


class Device(luma_device.device):  # type: ignore[misc]
    def __init__(self, page: Page, width: int, height: int, rotate: int, mode: str) -> None:
        super().__init__(const.common, noop())
        self.capabilities(width, height, rotate, mode)
        self._page = page

    def display(self, image: Image) -> None:
        self._page.show(Bitmap.from_pillow(to_one_bit(self.preprocess(image))))

    def show(self) -> None:
        self._page.set_visible(True)

    def hide(self) -> None:
        self._page.set_visible(False)

    def contrast(self, level: int) -> None:
        self._page.set_contrast(level)

    def command(self, *command: int, **options: Any) -> None:
        self._page.ignore_command()

    def data(self, data: Any) -> None:
        self._page.ignore_command()


def device(layer: str | None = None, *, page: float = 5, rotate: int = 0, mode: str = "1",
           socket: str | None = None) -> Device:
    """A device of the screen's size, on a page that is named after the script unless told."""
    own_page = open_page(layer or name_of_script(sys.argv[0]), page, socket)
    with Display(socket) as display:
        screen = display.screenshot()
    return Device(own_page, screen["w"], screen["h"], rotate, mode)
