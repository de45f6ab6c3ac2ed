"""The Python package's own interface, and how it is installed."""

import collections
import json
import socket
import sys
import threading

import pytest
from harness import TOP, noise, run, same, until
from PIL import Image

sys.path.insert(0, str(TOP / "tools/python"))
import oleddisplayd  # noqa: E402


@pytest.fixture
def display(daemon):
    with oleddisplayd.Display(daemon.path) as connected:
        yield connected


def test_every_command_has_a_method_that_sends_it(daemon, display):
    commands = json.loads(run("oledctl", "schema"))["$defs"]
    needed = {"text": "a", "x1": 0, "y1": 0, "x2": 0, "y2": 0, "r": 1, "points": [(0, 0)], "w": 8,
              "h": 1, "data": b"\xff", "value": 1, "values": range(3), "name": "cpu", "key": "c",
              "layer": "main", "state": "on", "direction": "stop", "rows": ["a"], "to": "next",
              "items": ["a"]}
    extra = {"show": {"text": "a"}, "row": {"row": "a"}, "menu": {"timeout": 0.01},
             "number": {"timeout": 0.01}}
    sent, send = [], display.send
    display.send = lambda request: sent.append(request["cmd"]) or send(request)
    for name in set(commands) - {"subscribe"}:
        fields = {field: needed[field] for field in commands[name]["required"] if field != "cmd"}
        assert getattr(display, name)(**fields, **extra.get(name, {}))["ok"] and sent[-1] == name


def test_a_refusal_is_an_error_and_a_batch_is_whole_or_nothing(daemon, display):
    display.rows(["CPU: 12%", {"graph": collections.deque([1, 2])}], title="nas")
    with pytest.raises(oleddisplayd.Error, match="no-such-icon") as refusal, display.batch():
        display.clear()
        display.icon("no-such-icon")
    assert (refusal.value.code, refusal.value.index) == ("not_found", 1)
    with pytest.raises(oleddisplayd.Error, match="finite"):
        display.bar(float("nan"))
    with pytest.raises(oleddisplayd.Error, match="256 KiB"):
        display.text("x" * 5_000_000)
    assert [text["text"] for text in display.read()["texts"]] == ["nas", "CPU", "12%"]


def test_a_picture_is_centred_shrunk_or_placed(daemon, display):
    picture = noise((16, 8))
    display.image(picture, ttl=60)
    assert same(daemon.frame().crop((56, 28, 72, 36)), picture) and daemon.layers()["main"]["ttl"]
    display.image(Image.new("RGB", (640, 640), "white"))
    assert daemon.frame().getbbox() == (32, 0, 96, 64)
    display.image(Image.new("RGBA", (8, 8), (255, 255, 255, 0)), 32, 0)
    assert not daemon.frame().crop((32, 0, 40, 8)).getbbox() and daemon.frame().getbbox()


def test_a_path_is_a_picture_and_a_list_is_lines(daemon, display, tmp_path):
    noise((128, 64)).save(tmp_path / "a.png")
    display.image(tmp_path / "a.png")
    assert same(daemon.frame(), noise((128, 64)))
    display.show(["One", 2])
    assert daemon.texts() == ["One", "2"]


def test_requests_and_events_go_on_after_a_restart(daemon, display):
    events, heard = display.events("key"), []
    listener = threading.Thread(target=lambda: heard.append(next(events)))
    display.show("Before")
    listener.start()
    daemon.stop()
    daemon.start()
    display.show("After")
    until(lambda: display.press("a") and heard)
    assert daemon.texts() == ["After"] and heard[0]["key"] == "a"
    listener.join()
    events.close()


def test_a_request_that_was_cut_off_is_sent_again_but_a_press_is_not(tmp_path):
    heard = []

    def answer_only_the_second(listener):
        for attempt in range(3):
            with listener.accept()[0] as connection, connection.makefile("rb") as lines:
                heard.append(json.loads(lines.readline())["cmd"])
                if attempt == 1:
                    connection.sendall(b'{"ok":true}\n')

    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(str(tmp_path / "socket"))
        listener.listen()
        server = threading.Thread(target=answer_only_the_second, args=[listener], daemon=True)
        server.start()
        with oleddisplayd.Display(tmp_path / "socket") as display:
            assert display.wake()["ok"]
        with pytest.raises(oleddisplayd.Error):
            oleddisplayd.Display(tmp_path / "socket").press("a")
        server.join()
    assert heard == ["wake", "wake", "press"]


def test_no_daemon_is_an_error_with_a_remedy(tmp_path):
    with pytest.raises(oleddisplayd.Error, match="systemctl start"):
        oleddisplayd.Display(tmp_path / "nothing").status()


def test_it_installs_from_a_git_address_and_works_elsewhere(daemon, tmp_path):
    clone, venv = tmp_path / "clone", tmp_path / "venv"
    run("sh", "-ec", """mkdir -p "$1/tools"; cp -r tools/python "$1/tools"; cd "$1"; git init -q
        git add .; git -c user.name=a -c user.email=a@b.invalid commit -qm a""",
        "-", clone, cwd=TOP)
    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", venv)
    run(venv / "bin/python", "-m", "pip", "install", "--no-index", "--no-build-isolation",
        f"git+file://{clone}#subdirectory=tools/python")
    assert list(venv.glob("lib/*/site-packages/oleddisplayd/py.typed"))
    (tmp_path / "old.py").write_text("import adafruit_ssd1306, oleddisplayd\n"
                                     "oleddisplayd.Display().show('Installed')")
    run(venv / "bin/python", "-m", "oleddisplayd", "old.py", env=daemon.env, cwd=tmp_path)
    assert daemon.texts() == ["Installed"]
