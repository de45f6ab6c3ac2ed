"""What people show, as a batch of commands for each frame of a 128x64 screen."""

import base64
import math
import random
from collections.abc import Callable

from simulator import Command

WORDS = "started mounted reached target network timer socket stopped link up".split()


def clock(frame: int) -> list[Command]:
    return [{"cmd": "text", "text": f"12:{34 + frame // 60}:{frame % 60:02}", "size": 32, "y": 16}]


def status(frame: int) -> list[Command]:
    rng = random.Random(frame)
    lines = ("IP 192.0.2.17", f"CPU {rng.randrange(40):2}% {rng.randrange(47, 53)}°C",
             f"Mem {rng.randrange(410, 415)}/3792 MB", "Disk 11/59 GB")
    return [{"cmd": "text", "text": "\n".join(lines), "font": "6x13", "line_height": 16}]


def dashboard(frame: int) -> list[Command]:
    rng = random.Random(frame)
    rows = ["IP: 192.0.2.17", f"CPU: {rng.randrange(40)}%",
            f"Temp: {rng.randrange(47, 53)}°C", "Disk: 61%"]
    return [{"cmd": "rows", "title": "nas", "rows": rows}]


def progress(frame: int) -> list[Command]:
    return [{"cmd": "text", "text": f"Copying {frame:3}%", "font": "6x13"},
            {"cmd": "bar", "value": frame, "y": 32, "h": 16}]


def marquee(frame: int) -> list[Command]:
    return [{"cmd": "text", "text": "Now playing"},
            {"cmd": "text", "text": " ".join(WORDS), "font": "6x13", "x": -frame, "y": 24}]


def graph(frame: int) -> list[Command]:
    values = [math.sin(x / 9) + random.Random(x).random() / 3 for x in range(frame, frame + 128)]
    return [{"cmd": "graph", "values": values, "y": 16, "min": -1, "max": 1.4}]


def log(frame: int) -> list[Command]:
    numbers = range(frame, frame + 8)
    lines = (f"{n:3} " + " ".join(random.Random(n).sample(WORDS, 3)) for n in numbers)
    return [{"cmd": "text", "text": "\n".join(lines), "font": "5x8"}]


def sprite(frame: int) -> list[Command]:
    x, y = 64 + 55 * math.sin(frame / 10), 32 + 24 * math.cos(frame / 7)
    return [{"cmd": "rect"}, {"cmd": "circle", "x": x, "y": y, "r": 6, "fill": True}]


def noise(frame: int) -> list[Command]:
    data = base64.b64encode(random.Random(frame).randbytes(1024)).decode()
    return [{"cmd": "bitmap", "w": 128, "h": 64, "data": data}]


WORKLOADS: list[Callable[[int], list[Command]]] = [
    clock, status, dashboard, progress, marquee, graph, log, sprite, noise]

HUGE: list[Command] = [{"cmd": "layer", "name": "main", "w": 512, "h": 512}]
ZIGZAG = [[x * 997 % 30000 - 15000, x * 7919 % 30000 - 15000] for x in range(5000)]
TRIANGLE = [[-999, 0], [999, 9], [0, 9999]]
HANZI = "".join(map(chr, range(0x4E00, 0x9F00)))

# The slowest requests that we know of within the stated sizes.
SLOWEST: dict[str, list[Command]] = {
    "polygons": HUGE + [{"cmd": "polygon", "points": TRIANGLE, "fill": 1}] * 4000,
    "corners": HUGE + [{"cmd": "polygon", "points": ZIGZAG, "fill": True}] * 3,
    "circles": HUGE + [{"cmd": "circle", "x": 256, "y": 256, "r": 255}] * 4095,
    "lines": HUGE + [{"cmd": "line", "x1": 0, "y1": 0, "x2": 511, "y2": 510}] * 4095,
    "clears": HUGE + [{"cmd": "clear", "color": "xor"}] * 4095,
    "graphs": HUGE + [{"cmd": "graph", "values": [0, 1] * 8000}] * 7,
    "icons": HUGE + [{"cmd": "icon", "name": "cpu", "size": 512}] * 4095,
    "codes": HUGE + [{"cmd": "qr", "text": "x" * 900}] * 270,
    "small codes": [{"cmd": "qr", "text": "x"}] * 4096,
    "fitted text": [{"cmd": "text", "text": "a bc " * 40000, "size": "fit", "overflow": "wrap"}],
    "fitted words": [{"cmd": "text", "text": n, "size": "fit"} for n in range(4096)],
    "large glyphs": HUGE + [{"cmd": "text", "text": "@&%", "size": n} for n in range(200, 512)],
    "fallback": [{"cmd": "text", "text": HANZI, "overflow": "wrap"}],
    "fonts": [{"cmd": "text", "text": "Ж", "font": font} for font in
              ("9x15", "9x18", "7x13", "8x13", "7x14", "18x18ja") * 600],
    "views": [command for n in range(64) for command in (
        {"cmd": "layer", "name": n, "z": n},
        {"cmd": "show", "layer": n, "text": HANZI[300 * n:][:1000]})],
    "resizing": [{"cmd": "layer", "name": n % 64, "w": 512 - n % 3, "h": 512} for n in range(4096)],
}
