"""oled-player with a real mpv on a bus of its own, and with stand-ins for moOde and Volumio."""

import http.server
import io
import json
import threading

import pytest
from harness import lit, run, until
from music import Mpd, listens, press, shows, start_player, stop_player, write_song
from PIL import Image


def start_bus(daemon, folder, kind):
    rules = '<allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>'
    (folder / "bus.conf").write_text(f"<busconfig><listen>unix:path={folder}/bus</listen>"
                                     f'<policy context="default">{rules}</policy></busconfig>')
    for name in "SYSTEM", "SESSION":
        path = folder / ("bus" if name == kind else "none")
        daemon.env[f"DBUS_{name}_BUS_ADDRESS"] = f"unix:path={path}"
    daemon.spawn("dbus-daemon", "--nofork", f"--config-file={folder}/bus.conf")
    until(lambda: listens(folder / "bus"))


def start_mpv(daemon, folder, *songs):
    return daemon.spawn("env", f"DBUS_SESSION_BUS_ADDRESS=unix:path={folder}/bus", "mpv",
                        "--no-config", "--script=/etc/mpv/scripts/mpris.so", "--ao=null",
                        "--no-video", "--no-terminal", "--volume=30", *songs)


@pytest.mark.parametrize("kind", ["SYSTEM", "SESSION"])
def test_mpris(daemon, tmp_path, kind):
    start_bus(daemon, tmp_path, kind)
    player = start_player(daemon, "--source=mpris")
    mpv = start_mpv(daemon, tmp_path, write_song(tmp_path / "a.wav", "Ebb"),
                    write_song(tmp_path / "b.wav", "Flow"))
    shows(daemon, "Ebb", "Moth", "5:00", "WAV", "30%")
    press(daemon, "right", "up", "up")
    shows(daemon, "Flow", "34%")
    until(lambda: list(daemon.layers()) == ["player"])
    press(daemon, "select")
    until(lambda: daemon.layers()["player"]["passive"])
    mpv.kill()
    until(lambda: list(daemon.layers()) == ["player-clock"])
    assert len(stop_player(player)) == 1


def test_with_no_option_the_player_that_began_last_is_shown(daemon, tmp_path):
    start_bus(daemon, tmp_path, "SESSION")
    mpd = Mpd(daemon, tmp_path)
    mpd.play(write_song(mpd.music / "a.wav", "Ebb").name)
    start_player(daemon)
    shows(daemon, "Ebb")
    start_mpv(daemon, tmp_path, write_song(tmp_path / "b.wav", "Flow"))
    shows(daemon, "Flow")
    for is_paused in True, False:
        press(daemon, "select")
        until(lambda: daemon.layers()["player"]["passive"] == is_paused)
        assert "Flow" in daemon.texts() and "playing" in mpd("status")
    until(lambda: mpd("stop") and mpd("play") and "Ebb" in daemon.texts())


def test_moode(daemon, tmp_path):
    mpd, path = Mpd(daemon, tmp_path), tmp_path / "www/currentsong.txt"
    mpd.play(write_song(mpd.music / "a.wav", "From mpd").name)
    mpd("pause")
    mpd("seek", "1:00")
    player = start_player(daemon, "--file", path)
    daemon.sees("From mpd", "Moth", "1:00", "5:00", "WAV 8/16")
    path.parent.mkdir()
    path.write_text("file=a.wav\r\nartist=Moth\r\ntitle=E=mc2\r\nencoded=FLAC 24/96 kHz, 2ch\r\n"
                    "volume=58\r\nmute=0\r\nstate=pause\r\n")
    daemon.sees("E=mc2", "Moth", "1:00", "5:00", "FLAC 96/24", "58%")
    press(daemon, "up", "select")
    until(lambda: "playing" in mpd("status"))
    assert mpd("status", "%volume%") == "40%"
    (tmp_path / "new").write_text("file=http://a/b\nartist=Radio station\nalbum=Kelp FM\n"
                                  "title=Moth - Ebb\nstate=play\n")
    (tmp_path / "new").rename(path)
    daemon.sees("Kelp FM", "Ebb", "Moth")
    path.write_text("file=AirPlay Active\noutrate=PCM 16/44.1 kHz, 2ch\n")
    until(lambda: daemon.texts()[0] == "AirPlay Active" and not daemon.layers()["player"]["keys"])
    [line] = stop_player(player)
    assert "Metadata file" in line


class Volumio(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        body = io.BytesIO()
        if self.path.startswith("/albumart?"):
            Image.new("L", (90, 90), 255).save(body, "JPEG")
        else:
            body.write(json.dumps(self.server.state).encode())
        if self.path.startswith("/api/v1/commands/?"):
            self.server.commands.append(self.path.partition("?")[2])
        self.wfile.write(b"HTTP/1.0 200 OK\r\n\r\n" + body.getvalue())


def test_volumio(start):
    daemon = start("--panel=ssd1322-256x64")
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Volumio) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        server.commands = []
        server.state = {"status": "pause", "title": "Ebb", "artist": "Moth", "album": None,
                        "seek": 77000, "duration": 222, "trackType": "flac", "volume": 37,
                        "samplerate": "44.1 kHz", "bitdepth": "16 bit", "albumart": "/albumart?a"}
        player = start_player(daemon, f"--url=http://127.0.0.1:{server.server_port}")
        shows(daemon, "Ebb", "Moth", "1:17", "3:42", "FLAC 44.1/16", "37%")
        until(lambda: lit(daemon.frame().crop((8, 8, 56, 56))) == 48 * 48)
        press(daemon, "left", "select", "down")
        until(lambda: server.commands == ["cmd=prev", "cmd=toggle", "cmd=volume&volume=35"])
        server.state = {"status": "play", "service": "webradio", "artist": "Kelp FM",
                        "title": "Moth - Flow", "seek": None, "duration": 0, "volume": None}
        daemon.sees("Kelp FM", "Flow", "Moth")
        server.state = []
        until(lambda: list(daemon.layers()) == ["player-clock"])
        [line] = stop_player(player)
        assert "is not Volumio" in line
        server.shutdown()


@pytest.mark.parametrize("words, message", [
    (["--source=mpd", "--url=http://a"], "--url for volumio"), (["--url=a"], "give one such as")])
def test_options_that_do_not_fit(words, message):
    assert message in run("oled-player", "--socket=/nonexistent", *words, status=2)
