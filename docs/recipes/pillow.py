#!/usr/bin/python3
"""A luma.oled script, moved over: the drawing stays, and this canvas() replaces luma's."""

import base64
import contextlib
import json
import os
import socket
from collections.abc import Iterator
from typing import Any

from PIL import Image, ImageDraw


def ask(request: dict[str, Any]) -> Any:
    with socket.socket(socket.AF_UNIX) as daemon:
        daemon.connect(os.environ.get("OLEDDISPLAYD_SOCKET", "/run/oleddisplayd.sock"))
        daemon.sendall(json.dumps(request).encode())
        reply = json.loads(daemon.makefile("rb").readline())
    if not reply["ok"]:
        raise RuntimeError(reply["message"])
    return reply


@contextlib.contextmanager
def canvas() -> Iterator[Any]:
    status = ask({"cmd": "status"})
    image = Image.new("1", (status["w"], status["h"]))
    yield ImageDraw.Draw(image)
    data = base64.b64encode(image.tobytes()).decode()
    ask({"cmd": "bitmap", "w": image.width, "h": image.height, "data": data})


with canvas() as draw:
    draw.rectangle((0, 0, 127, 63), outline="white")
    draw.text((30, 26), "Hello World", fill="white")
