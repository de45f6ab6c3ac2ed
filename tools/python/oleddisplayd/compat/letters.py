"""The letters of Adafruit's text(), as a byte for each column."""

from __future__ import annotations

import base64
from pathlib import Path

from ..page import Page
from .framebuffer import CELL_HEIGHT, CELL_WIDTH

# In the daemon's font these look like crosses, which spoils an address or a time.
DOTS = {".": bytes([0, 0x60, 0x60, 0, 0, 0]), ":": bytes([0, 0x36, 0x36, 0, 0, 0])}


class Letters:
    """From the script's own font file if it has one, and else from the daemon."""

    def __init__(self, page: Page) -> None:
        self._page = page
        self._known: dict[tuple[str, str], bytes] = {}

    def columns_of(self, letter: str, font_name: str) -> bytes:
        if (letter, font_name) not in self._known:
            columns = from_file(letter, font_name) or DOTS.get(letter) or self._from_daemon(letter)
            if not columns:
                return bytes(CELL_WIDTH)
            self._known[letter, font_name] = columns
        return self._known[letter, font_name]

    def _from_daemon(self, letter: str) -> bytes | None:
        reply = self._page.ask({"cmd": "measure", "text": letter, "font": "6x10", "pixels": True})
        if not reply or reply["w"] == 0:
            return None
        rows = base64.b64decode(reply["data"])[::(reply["w"] + 7) // 8]
        # Of its ten rows the first is empty, and a tail needs the last more than the second.
        rows = rows[2:] if rows[-1] else rows[1:]
        return bytes(sum((rows[y] >> 7 - x & 1) << y for y in range(CELL_HEIGHT))
                     for x in range(CELL_WIDTH))


def from_file(letter: str, name: str) -> bytes | None:
    """Such a file has a letter's width, its height, and then the columns of 256 letters."""
    try:
        font = Path(name).read_bytes()
    except OSError:
        return None
    if not font:
        return None
    columns = font[2 + ord(letter) * font[0]:][:font[0]]
    return columns + b"\0" if columns else None
