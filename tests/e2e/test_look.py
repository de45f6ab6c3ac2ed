"""Views, pixel for pixel. After a change of the look, tools/dev/gallery stores them anew."""

import json
import os
import platform
import re

import pytest
from harness import TOP, run, until
from PIL import Image

FOLDER = TOP / "tests/data/screens"
SCREENS = json.loads((FOLDER / "screens.json").read_text())
FLAGS = {"72x40": ["--panel=st7315-72x40"], "128x128": ["--panel=sh1107-128x128"],
         "256x64": ["--panel=ssd1322-256x64"], "band": ["--band=16"], "upright": ["--rotation=90"],
         "narrow": ["--panel=ssd1306-128x32", "--rotation=90"]}
GALLERY = re.findall(r"^\| !\[.*?\]\((.*?\.png)\) \| `(.*)` \|$", (TOP / "README.md").read_text(),
                     re.M)

pytestmark = pytest.mark.skipif(
    platform.freedesktop_os_release().get("VERSION_CODENAME") != "bookworm",
    reason="the pictures were stored with Debian 12's fonts and FreeType")


@pytest.mark.parametrize("name, screen", [(name, screen) for name in SCREENS
                                          for screen in SCREENS[name]["on"]])
def test_a_screen_is_as_it_was_stored(start, name, screen):
    daemon = start(*FLAGS.get(screen, [f"--panel=ssd1306-{screen}"]))
    sender = daemon.connect()
    sender.send(SCREENS[name]["request"])  # a menu gives no reply while it is open
    until(daemon.layers)
    frame, path = daemon.frame(), FOLDER / f"{name}-{screen}.png"
    if os.environ.get("STORE_SCREENS"):
        frame.save(path, optimize=True)
    assert frame.tobytes() == Image.open(path).tobytes()


@pytest.mark.parametrize("picture, command", GALLERY, ids=[picture for picture, _ in GALLERY])
def test_the_readme_shows_what_its_command_draws(daemon, picture, command):
    if command.endswith("&"):
        daemon.spawn("bash", "-ec", command[:-1])
    else:
        run("bash", "-ec", command.replace("\\|", "|"), env=daemon.env, cwd=TOP)
    stored = Image.open(TOP / picture).convert("1").resize((128, 64), Image.NEAREST)
    until(lambda: daemon.frame().tobytes() == stored.tobytes())
