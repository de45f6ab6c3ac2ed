"""oled-player's pages, fed through --source stdin."""

import json
import os
import re
import subprocess

import pytest
from harness import PATIENCE, run, until

SONG = {"state": "pause", "title": "Ebb", "artist": "Moth", "album": "Shore", "elapsed": 77,
        "duration": 3725, "volume": 42, "format": "FLAC 44.1/16"}
ON_SCREEN = "Ebb", "Moth", "Shore", "1:17", "1:02:05", "FLAC 44.1/16", "42%"


def feed(player, *lines):
    for line in lines:
        player.stdin.write((line if isinstance(line, bytes) else json.dumps(line).encode()) + b"\n")
    return player


def hook(daemon, *words):
    return daemon.spawn("oled-player", "--source=stdin", *words, stderr=subprocess.PIPE)


def finish(player):
    log = player.communicate(timeout=PATIENCE)[1].decode()
    assert player.returncode == 0, log
    return log.splitlines()


@pytest.mark.parametrize("panel, texts", [
    ("ssd1306-128x64", ON_SCREEN),
    ("ssd1306-128x32", ("Ebb", "Moth", "42%", "1:17", "1:02:05")),
    ("st7315-72x40", ("Ebb", "Moth", "1:17", "1:02:05")),
    ("ssd1306-96x16", ("Ebb",))])
def test_smaller_screens_give_up_more(start, panel, texts):
    daemon = start(f"--panel={panel}")
    player = feed(hook(daemon), SONG)
    daemon.sees(*texts)
    assert finish(player) == []
    until(lambda: not daemon.layers())


def test_the_state_decides_the_page_and_its_priority(daemon):
    def pages():
        return [(name, layer["priority"], layer["passive"], layer["keys"] or [])
                for name, layer in daemon.layers().items()]

    player = feed(hook(daemon, "--clock=24"), SONG)
    until(lambda: pages() == [("player", "normal", True, [])])
    feed(player, {"state": "play"})
    until(lambda: pages() == [("player", "high", False, [])] and "1:17" not in daemon.texts())
    feed(player, {"state": "stop"})
    until(lambda: pages() == [("player-clock", "low", True, [])])
    assert re.fullmatch(r"\d\d:\d\d", daemon.texts()[0])


def test_radio_has_its_station_and_no_times(daemon):
    feed(hook(daemon), {**SONG, "station": "Kelp FM"})
    daemon.sees("Kelp FM", "42%", "Ebb", "Moth")


def test_only_a_change_of_volume_gives_a_notice(daemon):
    events = daemon.connect()
    events.do({"cmd": "subscribe", "events": ["layer"]})
    player = feed(hook(daemon), SONG)
    daemon.sees(*ON_SCREEN)
    assert list(daemon.layers()) == ["player"]
    feed(player, {"volume": 44})
    until(lambda: events.read()["name"] == "player-volume")
    daemon.sees(*ON_SCREEN[:-1], "44%")


def test_a_wrong_line_is_logged_and_changes_nothing(daemon):
    player = feed(hook(daemon), b"\xef\xbb\xbf" + json.dumps(SONG).encode() + b"\r", b"", b"{",
                  b"[]", {"title": "No", "volume": 101}, {"titel": "No"}, {"state": 1},
                  b"x" * 70000, b'{"Artist": "[cpu] Caf\xe9: %n", "elapsed": "5"}')
    daemon.sees("Ebb", "[cpu] Café: %n", "Shore", "0:05", *ON_SCREEN[4:])
    log = finish(player)
    assert [re.search(r"line (\d) is left out", line)[1] for line in log] == list("345678")
    assert "from 0 to 100" in log[2] and "unknown" in log[3]


def test_a_volume_alone_is_no_music(daemon):
    feed(hook(daemon), {"volume": 5})
    assert list(until(daemon.layers)) == ["player-clock"]


def test_a_wide_screen_has_the_album_beside_the_artist_above_a_spectrum(start, tmp_path):
    daemon = start("--panel=ssd1322-256x64")
    os.mkfifo(tmp_path / "fifo")
    feed(hook(daemon, "--spectrum", tmp_path / "fifo"), SONG)
    daemon.sees("Ebb", "Moth · Shore", *ON_SCREEN[3:])


def test_a_long_tag_is_cut(daemon):
    feed(hook(daemon), {"title": "é" * 5000})
    assert until(daemon.texts) and until(lambda: re.fullmatch("é{100,128}…", daemon.texts()[0]))


def test_the_page_comes_back_after_a_restart_or_a_removal(daemon):
    player = feed(hook(daemon), SONG)
    daemon.sees(*ON_SCREEN)
    daemon.do({"cmd": "remove", "layer": "player"})
    daemon.sees(*ON_SCREEN)
    daemon.stop()
    daemon.start()
    daemon.sees(*ON_SCREEN)
    assert len(finish(player)) == 1


def test_it_says_at_once_that_there_is_no_daemon():
    assert "not running" in run("oled-player", "--source=stdin", "--socket=/nonexistent", status=3)
