#!/usr/bin/python3
"""record_release.py CHECKOUT FOLDER: records what a release does, for test_releases.py.

The checkout must have been built in build/release. Write FOLDER/every-key.conf by hand.
"""

import hashlib
import json
import random
import re
import shutil
import sys
import tempfile
from pathlib import Path

from harness import Daemon, bitmap, noise, program_path, run

FONTS = ["4x6", "5x8", "6x10", "6x13", "10x20"]
TEXTS = ["Grüße, 192.0.2.1", "Two\nlines", "a\ttab", "Some words that need more room", "Ωж…", "好"]


def digest(picture):
    return hashlib.sha256(repr(picture.size).encode() + picture.tobytes()).hexdigest()[:16]


def drawings(rng, icons):
    def place():
        return {"x": rng.randint(-9, 99), "y": rng.randint(-9, 50)}

    def box():
        return {**place(), "w": rng.randint(1, 80), "h": rng.randint(1, 40)}

    def corners():
        return [list(place().values()) for _ in range(4)]

    for fill in (False, True):
        yield {"cmd": "rect", **box(), "fill": fill, "radius": rng.randint(0, 9)}
        yield {"cmd": "circle", **place(), "r": rng.randint(0, 30), "fill": fill}
        yield {"cmd": "polygon", "points": corners(), "fill": fill}
    for overflow in ("clip", "wrap", "ellipsis"):
        yield {"cmd": "text", "text": rng.choice(TEXTS), **box(), "overflow": overflow,
               "font": rng.choice(FONTS), "align": rng.choice(["left", "center", "right"]),
               "valign": rng.choice(["top", "middle", "bottom"])}
    yield {"cmd": "text", "text": rng.choice(TEXTS), **place(), "size": rng.randint(1, 45)}
    yield {"cmd": "text", "text": rng.choice(TEXTS), **box(), "size": "fit"}
    yield {"cmd": "pixel", **place()}
    yield {"cmd": "line", **dict(zip(["x1", "y1", "x2", "y2"], sum(corners(), [])))}
    yield {"cmd": "bar", **box(), "value": rng.randint(-9, 109)}
    yield {"cmd": "graph", **box(), "values": sum(corners(), []),
           "style": rng.choice(["line", "bars"])}
    yield {"cmd": "icon", "name": rng.choice(icons), **place(), "size": rng.choice([8, 16])}
    yield {**bitmap(noise((13, 7), rng.random())), **place()}
    yield {"cmd": "clear", **box()}


def requests(icons):
    rng = random.Random(1)
    for turn in range(8):
        yield {"cmd": "layer", "name": "side", "x": turn, "w": 90, "z": turn % 3 - 1,
               "opaque": turn % 2 == 0, "passive": True}
        yield {"cmd": "set", "rotation": turn % 4 * 90, "contrast": 30 * turn, "mirror": turn > 4}
        for command in drawings(rng, icons):
            yield {**command, "layer": rng.choice(["main", "side"]),
                   "color": rng.choice(["on", "on", "off", "xor"])}
        yield {"cmd": "measure", "text": rng.choice(TEXTS), "font": FONTS[turn % 5], "id": turn}
    for size in (8, 16):
        yield [{"cmd": "icon", "name": name, "size": size, "layer": "icons",
                "x": n % 4 * size, "y": n // 4 * size} for n, name in enumerate(icons)]
    yield {"cmd": "remove", "layer": "icons"}
    yield {"cmd": "qr", "text": "http://192.0.2.1/", "size": 40}
    yield from ({"cmd": "nothing"}, {"cmd": "rect", "unheard": 1}, {"cmd": "remove", "layer": "x"},
                [{"cmd": "clear"}, {"cmd": "icon", "name": "unheard"}])
    yield {"cmd": "layer", "name": "hidden", "visible": False, "page": 60, "blink": 2}
    yield {"cmd": "sync"}
    yield {"cmd": "status"}


# A view's pixels may change between releases, but not what it says. Each fits a single screen.
VIEWS = [
    {"cmd": "rows", "layer": "nas", "title": "nas", "icon": "home", "page": 500,
     "rows": ["CPU: 12%", {"label": "Fan", "value": "900", "bar": 30, "icon": None},
              {"graph": [3, 1, 4], "min": 0, "max": 9, "style": "bars"}]},
    {"cmd": "rows", "layer": "cellar", "page": 500, "passive": True,
     "rows": [{"value": "12.5°C", "icon": "temperature", "large": True}, {"text": "Dry"}]},
    {"cmd": "show", "layer": "clock", "text": "12:34", "size": 20, "align": "right", "page": 500},
    {"cmd": "show", "layer": "code", "qr": "http://192.0.2.17/", "text": "Scan", "page": 500},
    {"cmd": "tail", "layer": "log", "text": "one\ntwo", "font": "5x8", "overflow": "clip",
     "page": 500},
    {"cmd": "notify", "layer": "alert", "text": "Disk full", "icon": "warning", "urgent": True,
     "ttl": 0},
]


def take_what_views_say(daemon):
    """The texts of each layer from the front. It removes the notices, to see what is behind."""
    said = {}
    for name, layer in reversed(daemon.layers().items()):
        if layer["page"]:
            daemon.do({"cmd": "page", "to": name})
        texts = daemon.do({"cmd": "read"})["texts"]
        said[name] = [layer, sorted([text["role"], text["text"]] for text in texts)]
        if not layer["page"]:
            daemon.do({"cmd": "remove", "layer": name})
    return said


def record_views(scratch, folder, env):
    state = scratch / "views-state"
    daemon = Daemon(scratch, "--font-dirs=/nonexistent", f"--state-file={state}", env=env)
    daemon.do(*VIEWS)
    daemon.stop()
    shutil.copy(state, folder)
    daemon.start()
    (folder / "views.json").write_text(json.dumps([VIEWS, take_what_views_say(daemon)]) + "\n")
    daemon.stop()


def record_pages(checkout, folder):
    shutil.copytree(checkout / "conf/examples/pages", folder / "pages", dirs_exist_ok=True)
    shutil.copy(checkout / "conf/pages.conf", folder / "pages/built-in.conf")
    shutil.copy(checkout / "tests/fuzz/seeds/pages/every-key.conf", folder / "pages")


def promised(reply):
    """Without what describes the run or is meant for people."""
    return {key: value for key, value in reply.items()
            if key not in ("message", "version", "counters", "fonts")}


def record(checkout, folder):
    env = {"PATH": program_path(checkout / "build/release")}
    with tempfile.TemporaryDirectory() as scratch:
        daemon = Daemon(Path(scratch), "--font-dirs=/nonexistent", f"--state-file={folder}/state",
                        env=env)
        with open(folder / "requests.jsonl", "w") as out:
            for request in requests(re.findall(r"^[a-z]\S+", daemon.oledctl("icons"), re.M)):
                reply = promised(daemon.client.ask(request))
                print(json.dumps([request, reply, digest(daemon.frame())]), file=out)
        verbs = run("oledctl", "complete", "--", "", env=env).split()
        options = {verb: run("oledctl", "complete", "--", verb, "-", env=env).split()
                   for verb in verbs}
        (folder / "options.json").write_text(json.dumps(options) + "\n")
        daemon.stop()
        record_views(Path(scratch), folder, env)
    record_pages(checkout, folder)


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
