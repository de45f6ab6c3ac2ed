"""oled-player with a real mpd."""

import http.server
import signal
import socket
import threading
import time

import pytest
from harness import lit, until
from music import Mpd, press, shows, start_player, stop_player, write_song
from PIL import Image


@pytest.fixture
def mpd(daemon, tmp_path):
    mpd = Mpd(daemon, tmp_path)
    write_song(mpd.music / "a.wav", "Ebb")
    write_song(mpd.music / "Tapes/no.2 rain.wav")
    mpd.play("a.wav", "Tapes/no.2 rain.wav")
    return mpd


def test_it_shows_tags_or_else_the_name_of_the_file(daemon, mpd):
    player = start_player(daemon, "--source=mpd")
    mpd("pause")
    mpd("seek", "2:30")
    daemon.sees("Ebb", "Moth", "2:30", "5:00", "WAV 8/16", "40%")
    mpd("next")
    until(lambda: daemon.texts()[0] == "no.2 rain" and "Moth" not in daemon.texts())
    assert stop_player(player) == []


def test_the_keys_work_it(daemon, mpd):
    start_player(daemon, "--source=mpd")
    shows(daemon, "Ebb")
    press(daemon, "right")
    shows(daemon, "no.2 rain")
    press(daemon, "left", "up", "up", "up", "down")
    press(daemon, "down", knob=True)
    shows(daemon, "Ebb", "46%")
    until(lambda: list(daemon.layers()) == ["player"])
    daemon.do({"cmd": "show", "layer": "other", "text": "Other", "page": 0.1})
    press(daemon, "select")
    until(lambda: daemon.layers()["player"]["passive"])
    events = daemon.connect()
    events.do({"cmd": "subscribe", "events": ["page"]})
    assert events.read()["seconds"] > 10
    daemon.do({"cmd": "remove", "layer": "other"})
    mpd("stop")
    until(lambda: list(daemon.layers()) == ["player-clock"])
    press(daemon, "select")
    shows(daemon, "Ebb")


def test_the_keys_can_be_left_alone(daemon, mpd):
    start_player(daemon, "--source=mpd", "--no-keys")
    shows(daemon, "Ebb")
    assert not daemon.layers()["player"]["keys"]


def test_a_hung_mpd_holds_nothing_up_and_a_lost_one_is_logged_once(daemon, mpd):
    player = start_player(daemon, "--source=mpd")
    shows(daemon, "Ebb")
    mpd.process.send_signal(signal.SIGSTOP)
    press(daemon, "up")
    for _ in range(2):
        before = daemon.texts()
        until(lambda: daemon.texts() != before)
    mpd.process.send_signal(signal.SIGCONT)
    shows(daemon, "42%")
    mpd.stop()
    until(lambda: list(daemon.layers()) == ["player-clock"])
    mpd.start()
    shows(daemon, "Ebb")
    [line] = stop_player(player)
    assert "waiting for it" in line


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost", "LocalHost"])
def test_it_is_reached_over_tcp_with_a_password(daemon, mpd, host):
    """The last name is looked up."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    mpd.stop()
    with open(mpd.folder / "mpd.conf", "a") as config:
        config.write(f'bind_to_address "127.0.0.1:{port}"\npassword "sesame@read,control"\n')
    mpd.start()
    daemon.env.update(MPD_HOST=host, MPD_PORT=str(port))
    player = start_player(daemon, "--source=mpd")
    assert b"MPD_HOST=PASSWORD@HOST" in player.stderr.readline()
    assert stop_player(player) == []
    daemon.env["MPD_HOST"] = f"sesame@{host}"
    start_player(daemon, "--source=mpd")
    shows(daemon, "Ebb")


def test_what_is_not_mpd_is_logged_once_however_often_it_is_tried(daemon, tmp_path):
    daemon.env["MPD_HOST"] = str(tmp_path / "other")
    with socket.socket(socket.AF_UNIX) as server:
        server.bind(daemon.env["MPD_HOST"])
        server.listen()
        player = start_player(daemon, "--source=mpd")
        for answer in b"hello\n", b"OK MPD 0.23.0\n" + b"x" * (1 << 19), b"":
            with server.accept()[0] as link:
                link.sendall(answer)
        [line] = stop_player(player)
    assert "what answers there is not mpd" in line


def test_a_cover_is_shown_and_a_broken_one_is_logged(start, tmp_path):
    daemon = start("--panel=ssd1322-256x64")
    mpd = Mpd(daemon, tmp_path)
    for name in "good", "bad":
        write_song(mpd.music / name / "a.wav", name)
    Image.new("L", (900, 900), 255).save(mpd.music / "good/cover.png", compress_level=0)
    (mpd.music / "bad/cover.png").write_bytes(b"\x89PNG\r\n\x1a\nbroken")
    mpd.play("good/a.wav", "bad/a.wav")
    player = start_player(daemon, "--source=mpd")
    until(lambda: lit(daemon.frame().crop((8, 8, 56, 56))) == 48 * 48)
    mpd("next")
    assert b"the cover of bad/a.wav is left out" in player.stderr.readline()
    until(lambda: "bad" in daemon.texts() and lit(daemon.frame().crop((8, 8, 56, 56))) < 1000)
    assert stop_player(player) == []


class Station(http.server.BaseHTTPRequestHandler):
    """Silent MP3, with the song's name after each block."""

    def do_GET(self):
        block = (b"\xff\xfb\x90\x64" + bytes(413)) * 40
        self.wfile.write(b"HTTP/1.0 200 OK\r\nContent-Type: audio/mpeg\r\nicy-name: Kelp FM\r\n"
                         b"icy-metaint: %d\r\n\r\n" % len(block))
        try:
            while True:
                self.wfile.write(block + b"\2" + b"StreamTitle='Moth - Ebb';".ljust(32, b"\0"))
                time.sleep(0.2)
        except OSError:
            pass


def test_radio(daemon, mpd):
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Station) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        mpd.play(f"http://127.0.0.1:{server.server_port}/live")
        start_player(daemon, "--source=mpd")
        daemon.sees("Kelp FM", "40%", "Ebb", "Moth")
        server.shutdown()


def tallest_bar(daemon):
    """Where it stands in the band between the artist and the times; None if no bar is up."""
    texts = {text["text"]: text for text in daemon.do({"cmd": "read"})["texts"]}
    if "5:00" not in texts:
        return None
    top = texts["Moth"]["y"] + texts["Moth"]["h"]
    box = daemon.frame().crop((0, top, 128, (top + texts["5:00"]["y"]) // 2)).getbbox()
    return box and (box[0] + box[2]) // 2


def test_the_spectrum_follows_the_pitch_and_a_new_fifo(daemon, mpd):
    for hertz in 100, 3000:
        write_song(mpd.music / f"{hertz}.wav", "Ebb", hertz)
    mpd.play("100.wav", "3000.wav")
    player = start_player(daemon, "--source=mpd", "--spectrum", mpd.fifo)
    until(lambda: tallest_bar(daemon) in range(5, 25))
    mpd.stop()
    mpd.start()
    mpd("next")
    until(lambda: tallest_bar(daemon) in range(80, 100))
    mpd("pause")
    until(lambda: tallest_bar(daemon) is None)
    assert len(stop_player(player)) <= 2


def test_the_spectrum_from_alsa(daemon, mpd, tmp_path):
    tone = (b"\0\x20" * 2 * 220 + b"\0\xe0" * 2 * 220) * 20000
    (tmp_path / "tone").write_bytes(tone)
    (tmp_path / "alsa").write_text(f"""pcm.tone {{ type file; slave.pcm {{ type null }}
        file "/dev/null"; infile "{tmp_path}/tone" }}""")
    daemon.env["ALSA_CONFIG_PATH"] = str(tmp_path / "alsa")
    start_player(daemon, "--source=mpd", "--spectrum=alsa:tone")
    until(lambda: tallest_bar(daemon) in range(5, 64))


@pytest.mark.parametrize("name, words", [("/dev/null", "is no FIFO"), ("alsa:no", "arecord -L")])
def test_a_wrong_spectrum_is_logged_once(daemon, mpd, name, words):
    player = start_player(daemon, "--source=mpd", "--spectrum", name)
    shows(daemon, "Ebb")
    mpd("next")
    shows(daemon, "no.2 rain")
    [line] = stop_player(player)
    assert words in line
