"""The recipes, with Debian's real programs on loopback. Home Assistant itself is not run."""

import getpass
import json
import os
import socket

import pytest
from harness import TOP, run, same, until

RECIPES = TOP / "docs/recipes"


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


def test_the_recipe_for_a_script_of_ones_own(daemon):
    """tests/vm runs its unit under systemd."""
    daemon.env["PYTHONPATH"] = str(TOP / "tools/python")
    script = daemon.spawn(RECIPES / "my-screen.py")
    until(lambda: daemon.texts()[:2] == ["My screen", "Disk"])
    script.kill()
    until(lambda: not daemon.layers())
