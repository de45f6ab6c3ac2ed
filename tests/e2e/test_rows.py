"""Tiles, asides, pictures and single rows, from oledctl and Python."""

import subprocess
import sys

import pytest
from harness import TOP
from PIL import Image


def test_tiles_from_words_and_from_a_pipe_are_those_of_the_protocol(daemon):
    wanted = daemon.drawn({"cmd": "rows", "aside": {"text": "9%", "icon": "wifi"}, "rows": [
        {"label": "In", "value": "21°C", "icon": "home", "tile": True},
        {"label": "Wet", "value": "64%", "tile": True}]})
    for words, stdin in (("[home] In: 21°C", "Wet: 64%"), b""), \
            ((), "\ufeff[Home] In: 21°C\r\nWet:\t64%\r\n".encode()):
        assert daemon.after("rows", "--tiles", "--aside", "[wifi] 9%", *words, stdin=stdin) \
            .tobytes() == wanted.tobytes()
    assert daemon.texts() == ["9%", "In", "21°C", "Wet", "64%"]


def test_row_takes_the_fields_of_a_row_as_options(daemon):
    wanted = daemon.drawn({"cmd": "rows", "rows": [
        {"text": "Song", "align": "right", "bold": True, "size": 15},
        {"label": "CPU", "value": "9%", "icon": None, "bar": None, "value_icon": "volume"},
        {"graph": [1, 5, 2], "style": "bars"}]})
    daemon.oledctl("rows", "Old", "CPU: 1%")
    daemon.oledctl("row", "--index", "0", "--align", "right", "--bold", "--size", "15", "Song")
    daemon.oledctl("row", "--icon", "none", "--bar", "none", "--value-icon", "volume", "CPU: 9%")
    daemon.oledctl("row", "--graph", "1,5,2", "--style", "bars")
    assert daemon.frame().tobytes() == wanted.tobytes()
    assert "at most 2" in daemon.oledctl("row", "--index", "3", "x", status=1)
    assert "no row" in daemon.oledctl("row", status=2)


@pytest.mark.parametrize("size", [(20, 10), (600, 300)])
def test_a_picture_file_keeps_its_shape_from_oledctl_and_from_python(daemon, tmp_path, size):
    Image.new("RGB", size, "white").save(path := tmp_path / "logo.png")
    frame = daemon.after("rows", "--picture", path, "A: 1", "B: 2")
    assert frame.crop((0, 0, 50, 64)).getbbox() == (0, 20, 47, 43)
    daemon.oledctl("clear")
    code = f"""import oleddisplayd
with oleddisplayd.Display("{daemon.path}") as display:
    display.rows(["A: 0", "B: 2"], picture="{path}")
    display.row("A: 1")"""
    subprocess.run([sys.executable, "-Bc", code], cwd=TOP / "tools/python", check=True)
    assert daemon.frame().tobytes() == frame.tobytes()


def test_a_wrong_picture_file_is_named_and_changes_nothing(daemon, tmp_path):
    daemon.oledctl("rows", "Old: 1")
    (tmp_path / "notes.png").write_text("no picture")
    for name in "notes.png", "missing.png":
        assert name in daemon.oledctl("rows", "--picture", tmp_path / name, "New: 2", status=1)
    assert daemon.texts() == ["Old", "1"]


def test_a_notice_with_a_bar_is_a_row(daemon):
    daemon.oledctl("notify", "--bar", "42", "Volume: 42%")
    assert daemon.texts() == ["Volume", "42%"]


def test_a_smoothed_logo_has_clean_edges_and_a_gradient_is_dithered(daemon, tmp_path):
    logo = Image.new("L", (500, 500))
    logo.paste(255, (101, 101, 395, 395))
    logo.save(tmp_path / "logo.png")
    frame = daemon.after("rows", "--picture", tmp_path / "logo.png", "A", "B").crop((0, 0, 50, 64))
    square = frame.crop(frame.getbbox())
    for x in 0, square.width - 1:  # a corner may be less than half white
        for y in 0, square.height - 1:
            square.putpixel((x, y), 255)
    assert square.getextrema() == (255, 255)
    Image.linear_gradient("L").save(tmp_path / "ramp.png")
    frame = daemon.after("rows", "--picture", tmp_path / "ramp.png", "A", "B")
    assert frame.crop((0, 25, 40, 26)).getextrema() == (0, 255)
