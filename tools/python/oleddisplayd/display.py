"""A method for each command. oleddisplayd-protocol(7) has their fields."""

from __future__ import annotations

import base64
import contextlib
import os
import threading
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, Union

from .bitmap import Bitmap, grey_fields, shrink_to_fit
from .client import Client
from .connection import Reply

if TYPE_CHECKING:
    from PIL.Image import Image

Length = Union[float, str, None]  # pixels, or a share such as "50%"
PICTURE_SIDE = 128  # the most that a dashboard takes


def open_picture(path: str | os.PathLike[str]) -> Image:
    import PIL.Image  # only those who draw pictures need Pillow

    with PIL.Image.open(os.fspath(path)) as picture:
        return picture.copy()


class Display(Client):
    """The daemon at a socket: by default $OLEDDISPLAYD_SOCKET, or else the usual one."""

    _batch: list[dict[str, Any]] | None = None

    def __enter__(self) -> Display:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _command(self, command: str, fields: dict[str, Any], **given: Any) -> Reply:
        request = {name: value for name, value in given.items() if value is not None}
        request.update(fields, cmd=command)
        with self._lock:
            if self._batch is None:
                return self.send(request)
            self._batch.append(request)
            return {}

    @contextlib.contextmanager
    def batch(self) -> Iterator[Display]:
        """What is drawn inside takes effect at its end, as one frame or not at all."""
        with self._lock:
            if self._batch is not None:
                yield self
                return
            commands: list[dict[str, Any]] = []
            self._batch = commands
            try:
                yield self
            finally:
                self._batch = None
            self.send(commands)

    def image(self, picture: Image | str | os.PathLike[str], x: Length = None, y: Length = None, *,
              layer: str = "main", **properties: Any) -> None:
        """A Pillow picture, or the path of a file that Pillow can open, dithered.

        With `x` or `y` it is drawn at that place. Without, it replaces all that the layer holds,
        in the middle and shrunk to fit. Further arguments, such as `ttl`, are the layer's.
        """
        if isinstance(picture, (str, os.PathLike)):
            picture = open_picture(picture)
        with self.batch():
            if x is None and y is None:
                w, h = self._size_of(layer)
                picture = shrink_to_fit(picture, properties.get("w", w), properties.get("h", h))
                x = (properties.get("w", w) - picture.width) // 2
                y = (properties.get("h", h) - picture.height) // 2
                properties.setdefault("holds", "picture")
                self.clear(layer=layer)
            self.layer(layer, **properties)
            self._command("bitmap", Bitmap.from_pillow(picture).fields(), x=x, y=y, layer=layer)

    def _size_of(self, name: str) -> tuple[int, int]:
        status = self.send({"cmd": "status"})
        layer = next((layer for layer in status["layers"] if layer["name"] == name), status)
        return layer["w"], layer["h"]

    def subscribe(self, events: Iterable[str] = ()) -> Iterator[Reply]:
        """The same as events(), under the command's name."""
        return self.events(*events)

    def show(self, text: object = None, **fields: Any) -> Reply:
        """A text or a list of lines, as large as fits; or with `qr` a QR code."""
        if isinstance(text, (list, tuple)):
            text = "\n".join(map(str, text))
        return self._command("show", fields, text=text)

    def rows(self, rows: Iterable[str | dict[str, Any]], **fields: Any) -> Reply:
        """A dashboard of rows such as "CPU: 12%". A `picture` may be what image() takes."""
        picture = fields.get("picture")
        if isinstance(picture, (str, os.PathLike)):
            picture = open_picture(picture)
        if picture is not None and not isinstance(picture, dict):
            fields["picture"] = grey_fields(shrink_to_fit(picture, PICTURE_SIDE, PICTURE_SIDE))
        return self._command("rows", fields, rows=rows)

    def row(self, row: str | dict[str, Any] | None = None, **fields: Any) -> Reply:
        """Changes the row with that label, or at `index`; or adds it."""
        return self._command("row", fields, row=row)

    def tail(self, text: object, **fields: Any) -> Reply:
        """A console with the newest lines."""
        return self._command("tail", fields, text=text)

    def notify(self, text: object, **fields: Any) -> Reply:
        """A framed message in front, for a while."""
        return self._command("notify", fields, text=text)

    def menu(self, items: Iterable[str], **fields: Any) -> Reply:
        """Waits for a person. The reply has `item` and `index`, or None for both."""
        return self._command("menu", fields, items=items)

    def number(self, value: float | None = None, *,
               on_change: Callable[[float], object] | None = None, **fields: Any) -> Reply:
        """Waits for a person. The reply has `value`, or None.

        `on_change` gets each value on the way, and the starting one if the person leaves.
        """
        if not on_change:
            return self._command("number", fields, value=value)
        start = fields.get("min", 0) if value is None else value
        layer = fields.setdefault("layer", f"number-{os.getpid()}-{threading.get_native_id()}")
        take_value = on_change
        reply = self._ask_with_events(
            {**fields, "cmd": "number", "value": start}, "number",
            lambda event: event["layer"] == layer and take_value(event["value"]))
        if reply["value"] is None:
            on_change(start)
        return reply

    def press(self, key: str, **fields: Any) -> Reply:
        """Acts as that key does."""
        return self._command("press", fields, key=key)

    def page(self, to: str, **fields: Any) -> Reply:
        """Turns to "next", "previous" or a layer."""
        return self._command("page", fields, to=to)

    def text(self, text: object, x: Length = None, y: Length = None, **fields: Any) -> Reply:
        """Text at a place."""
        return self._command("text", fields, text=text, x=x, y=y)

    def clear(self, x: Length = None, y: Length = None, w: Length = None, h: Length = None,
              **fields: Any) -> Reply:
        """Empties a layer, or a box of it."""
        return self._command("clear", fields, x=x, y=y, w=w, h=h)

    def pixel(self, x: Length = None, y: Length = None, **fields: Any) -> Reply:
        """One pixel."""
        return self._command("pixel", fields, x=x, y=y)

    def line(self, x1: Length, y1: Length, x2: Length, y2: Length, **fields: Any) -> Reply:
        """A line with both of its ends."""
        return self._command("line", fields, x1=x1, y1=y1, x2=x2, y2=y2)

    def rect(self, x: Length = None, y: Length = None, w: Length = None, h: Length = None,
             **fields: Any) -> Reply:
        """A rectangle."""
        return self._command("rect", fields, x=x, y=y, w=w, h=h)

    def circle(self, x: Length = None, y: Length = None, r: Length = None, **fields: Any) -> Reply:
        """A circle round a point."""
        return self._command("circle", fields, x=x, y=y, r=r)

    def polygon(self, points: Iterable[Iterable[float]], **fields: Any) -> Reply:
        """A closed shape."""
        return self._command("polygon", fields, points=points)

    def bitmap(self, data: bytes | str, w: int, h: int, **fields: Any) -> Reply:
        """Rows of pixels, each padded to whole bytes; as bytes or in base64."""
        encoded = data if isinstance(data, str) else base64.b64encode(data).decode()
        return self._command("bitmap", fields, data=encoded, w=w, h=h)

    def bar(self, value: float, **fields: Any) -> Reply:
        """A progress bar."""
        return self._command("bar", fields, value=value)

    def graph(self, values: Iterable[float], **fields: Any) -> Reply:
        """A graph of some numbers."""
        return self._command("graph", fields, values=values)

    def icon(self, name: str, x: Length = None, y: Length = None, **fields: Any) -> Reply:
        """One of the built-in icons."""
        return self._command("icon", fields, name=name, x=x, y=y)

    def qr(self, text: str, **fields: Any) -> Reply:
        """A QR code."""
        return self._command("qr", fields, text=text)

    def layer(self, name: str, **fields: Any) -> Reply:
        """Makes a layer, or changes its properties."""
        return self._command("layer", fields, name=name)

    def remove(self, layer: str, **fields: Any) -> Reply:
        """Drops a layer."""
        return self._command("remove", fields, layer=layer)

    def power(self, state: str, **fields: Any) -> Reply:
        """Switches the panel to "on", "sleep" or "off"."""
        return self._command("power", fields, state=state)

    def wake(self, **fields: Any) -> Reply:
        """Ends dimming, and sleep from idleness."""
        return self._command("wake", fields)

    def set(self, **fields: Any) -> Reply:
        """Changes `contrast`, `invert`, `rotation` or `mirror`."""
        return self._command("set", fields)

    def scroll(self, direction: str, **fields: Any) -> Reply:
        """Lets the controller move the picture."""
        return self._command("scroll", fields, direction=direction)

    def fade(self, state: str | None = None, **fields: Any) -> Reply:
        """Lets the controller fade the picture out."""
        return self._command("fade", fields, state=state)

    def blink(self, state: str | None = None, **fields: Any) -> Reply:
        """Lets the controller fade the picture out and in."""
        return self._command("blink", fields, state=state)

    def zoom(self, state: str | None = None, **fields: Any) -> Reply:
        """Lets the controller stretch the top half."""
        return self._command("zoom", fields, state=state)

    def refresh(self, **fields: Any) -> Reply:
        """Sends the panel everything again."""
        return self._command("refresh", fields)

    def reset(self, **fields: Any) -> Reply:
        """Powers the panel down and up."""
        return self._command("reset", fields)

    def sync(self, **fields: Any) -> Reply:
        """Waits until all that was drawn is on the panel."""
        return self._command("sync", fields)

    def status(self, **fields: Any) -> Reply:
        """The panel, its settings and its layers."""
        return self._command("status", fields)

    def screenshot(self, **fields: Any) -> Reply:
        """The picture, as `w`, `h` and `data` in base64."""
        return self._command("screenshot", fields)

    def read(self, **fields: Any) -> Reply:
        """The `texts` of the views that are in sight."""
        return self._command("read", fields)

    def measure(self, text: object, **fields: Any) -> Reply:
        """The room that a text would take."""
        return self._command("measure", fields, text=text)
