"""The recipes, with Debian's real programs on loopback. Home Assistant itself is not run."""

import getpass
import json
import math
import os
import socket
import struct
import subprocess

import pytest
from harness import TOP, lit, run, same, until

RECIPES = TOP / "docs/recipes"
TITLE = 'Re: "A title" that is far too long to fit on the panel at once'


def test_the_weather_recipe(daemon):
    run(RECIPES / "weather.sh", stdin=b'{"celsius":21.5,"humidity":48}', env=daemon.env)
    assert daemon.layers()["weather"]["ttl"] == 900
    assert daemon.texts() == ["21.5°C", "Humidity", "48%"]


def test_the_openssh_recipe(daemon, tmp_path):
    for key in ("host", "user"):
        run("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", tmp_path / key)
    (tmp_path / "sshd.conf").write_text(
        f"HostKey {tmp_path}/host\nAuthorizedKeysFile {tmp_path}/user.pub\nStrictModes no\n")
    (tmp_path / "known").write_text("far " + (tmp_path / "host.pub").read_text())
    if os.getuid() == 0:
        os.makedirs("/run/sshd", exist_ok=True)
    daemon.env["REMOTE_SOCKET"] = str(daemon.path)
    daemon.spawn(RECIPES / "remote.sh", tmp_path / "near", "-F", "/dev/null",
                 "-i", tmp_path / "user",
                 "-o", f"ProxyCommand=/usr/sbin/sshd -i -f {tmp_path}/sshd.conf",
                 "-o", f"UserKnownHostsFile={tmp_path}/known", "-o", "BatchMode=yes",
                 f"{getpass.getuser()}@far")
    until((tmp_path / "near").exists)
    assert same(daemon.after("--socket", tmp_path / "near", "show", "Far"),
                daemon.after("show", "Far"))


def is_listening(family, address):
    with socket.socket(family) as visitor:
        return visitor.connect_ex(address) == 0


@pytest.fixture
def broker(daemon, tmp_path):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    (tmp_path / "broker.conf").write_text(f"listener {port} 127.0.0.1\nallow_anonymous true\n")
    daemon.spawn("mosquitto", "-c", tmp_path / "broker.conf")
    until(lambda: is_listening(socket.AF_INET, ("127.0.0.1", port)))
    return "-h", "127.0.0.1", "-p", port


def ends_with_the_daemon(daemon, script):
    daemon.stop()
    until(lambda: script.poll() is not None)
    daemon.start()


def test_the_fleet_recipe(daemon, broker):
    request = {"cmd": "text", "text": "Fleet"}
    run("mosquitto_pub", *broker, "-r", "-t", "oled/all", "-m", json.dumps(request))
    script = daemon.spawn(RECIPES / "fleet.sh", *broker)
    assert script.stdout.readline() == b'{"ok":true}\n'
    assert same(daemon.frame(), daemon.drawn(request))
    ends_with_the_daemon(daemon, script)


def test_the_home_assistant_recipe(daemon, broker):
    def discover(component):
        topic = f"homeassistant/{component}/+/config"
        return json.loads(run("mosquitto_sub", *broker, "-C", 1, "-t", topic))

    script = daemon.spawn(RECIPES / "home-assistant.sh", *broker)
    notify, event = discover("notify"), discover("event")
    assert notify["device"] == event["device"] and notify["unique_id"] != event["unique_id"]

    message = 'Door "open"\n$(now)'
    until(lambda: run("mosquitto_pub", *broker, "-t", notify["command_topic"], "-m", message)
          or "\n".join(daemon.texts()) == message)

    listener = daemon.spawn("mosquitto_sub", *broker, "-C", 1, "-t", event["state_topic"])
    until(lambda: daemon.oledctl("press", "a", "long") or listener.poll() is not None)
    assert json.loads(listener.stdout.read()) == {"event_type": "a_long"}
    assert "a_long" in event["event_types"]
    ends_with_the_daemon(daemon, script)


def chunk(name, content):
    return name + struct.pack("<I", len(content)) + content + b"\0" * (len(content) % 2)


def write_song(path):
    """Five minutes of a tone of 100 Hz that swells each second, as a WAV file with tags."""
    second = [round((8000 + 2 * n) * math.sin(2 * math.pi * n / 80)) for n in range(8000)]
    tags = chunk(b"INAM", TITLE.encode() + b"\0") + chunk(b"IART", b"The Band\0")
    path.write_bytes(chunk(b"RIFF", b"".join([
        b"WAVE", chunk(b"fmt ", struct.pack("<HHIIHH", 1, 1, 8000, 16000, 2, 16)),
        chunk(b"LIST", b"INFO" + tags), chunk(b"data", struct.pack("<8000h", *second) * 300)])))


@pytest.fixture
def player(daemon, tmp_path):
    """The options with which mpc reaches an mpd that is playing."""
    write_song(tmp_path / "song.wav")
    (tmp_path / "mpd.conf").write_text(f"""
        bind_to_address "{tmp_path}/mpd"
        zeroconf_enabled "no"
        audio_output {{
            type "fifo"
            name "spectrum"
            path "{tmp_path}/fifo"
            format "44100:16:2"
        }}
        """)
    daemon.spawn("mpd", "--no-daemon", tmp_path / "mpd.conf", stderr=subprocess.DEVNULL)
    until(lambda: is_listening(socket.AF_UNIX, f"{tmp_path}/mpd"))
    options = "--host", tmp_path / "mpd"
    run("mpc", *options, "add", tmp_path / "song.wav")
    run("mpc", *options, "play")
    return options


def test_the_now_playing_recipe(daemon, player):
    daemon.spawn(RECIPES / "now-playing.sh", *player)
    until(lambda: daemon.texts()[:2] == ["The Band", TITLE])
    run("mpc", *player, "pause")
    run("mpc", *player, "seek", "2:30")
    daemon.sees("The Band", TITLE, "2:30", "5:00")
    paused = daemon.frame()
    until(lambda: not same(daemon.frame(), paused))  # only the title can move
    run("mpc", *player, "stop")
    until(lambda: not daemon.layers())


def test_the_spectrum_recipe(daemon, player, tmp_path):
    def bass_stands_alone():
        frame = daemon.frame()
        return lit(frame.crop((0, 0, 64, 48))) > 0 and lit(frame.crop((64, 0, 128, 48))) == 0

    daemon.spawn(RECIPES / "spectrum.sh", tmp_path / "fifo")
    until(bass_stands_alone)
    assert daemon.texts() == []
    run("mpc", *player, "pause")
    until(lambda: not daemon.layers())


def test_the_recipe_for_a_script_of_ones_own(daemon):
    """tests/vm runs its unit under systemd."""
    daemon.env["PYTHONPATH"] = str(TOP / "tools/python")
    script = daemon.spawn(RECIPES / "my-screen.py")
    until(lambda: daemon.texts()[:2] == ["My screen", "Disk"])
    script.kill()
    until(lambda: not daemon.layers())
