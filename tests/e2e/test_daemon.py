"""Starting, stopping, reloading and remembering."""

import datetime
import signal
import socket
import subprocess

import pytest
from harness import PATIENCE, TOP, bitmap, environment, noise, run, same, until

PANELS = [line.split()[0] for line in run("oleddisplayd", "--list-panels").splitlines()[1:]]


@pytest.mark.parametrize("panel", PANELS)
def test_each_panel_shows_the_frame_in_every_rotation(start, panel):
    daemon = start(f"--panel={panel}", "--refresh=100ms")
    for rotation in (0, 90, 180, 270):
        daemon.do({"cmd": "set", "rotation": rotation})
        picture = noise(daemon.frame().size, rotation)
        daemon.do(bitmap(picture))
        assert same(daemon.glass(), picture.rotate(-rotation, expand=True))
    assert daemon.status()["counters"]["sim_breaches"] == 0


SHIPPED = [TOP / "conf/oleddisplayd.conf", *sorted((TOP / "conf/examples").glob("*.conf"))]


@pytest.mark.parametrize("file", SHIPPED, ids=lambda file: file.name)
def test_the_shipped_configurations_are_valid(file):
    assert "is valid" in run("oleddisplayd", "--check", "--config", file)


def test_a_wrong_configuration_exits_with_2_and_prints_no_escape(tmp_path):
    (tmp_path / "a.conf").write_text("\ncontrast = \033[2J\n")
    message = run("oleddisplayd", "--config", tmp_path / "a.conf", status=2)
    assert 'a.conf:2: contrast cannot be "?[2J"; it takes 0 to 255' in message


def test_check_prints_no_escape_either():
    assert run("oleddisplayd", "--config=/dev/null", "--check", "--device=/dev/\033[2J") \
        .endswith("on i2c /dev/?[2J\n")


def test_without_a_bus_it_runs_offline_and_logs_once(start, tmp_path):
    daemon = start("--bus=i2c", f"--device={tmp_path}/i2c-9")
    daemon.do({"cmd": "pixel"})
    assert daemon.client.ask({"cmd": "sync"})["error"] == "offline"
    assert "i2c-9" in daemon.status()["fault"] and daemon.frame().getbbox()
    errors = daemon.status()["counters"]["bus_errors"]
    until(lambda: daemon.status()["counters"]["bus_errors"] >= errors + 2)
    assert daemon.log().count("\n") == 1


def test_the_debug_log_has_power_steps_and_bytes(start):
    daemon = start("--log-level=debug")
    daemon.do({"cmd": "sync"}, {"cmd": "pixel", "x": 3, "y": 9}, {"cmd": "sync"})
    assert "power: wake: supply_on is done; 100 ms to wait\n" in daemon.log()
    assert daemon.log().endswith("commands: b1 03 10\noleddisplayd: data: 02\n")


@pytest.mark.parametrize("flags, advice", [
    ("--sim-panel=sh1106-128x64", "set panel = sh1106-128x64"),
    ("--sim-panel=ssd1306-128x64 --panel=sh1106-128x64", "set panel = ssd1306-128x64"),
])
def test_a_chip_that_answers_as_another_gets_one_hint(start, flags, advice):
    daemon = start(*flags.split())
    daemon.do({"cmd": "sync"}, {"cmd": "reset"}, {"cmd": "sync"})
    assert advice in daemon.status()["hint"] and daemon.log().count(advice) == 1


def test_the_right_chip_gets_no_hint(daemon):
    assert daemon.do({"cmd": "sync"}, {"cmd": "status"})["hint"] is None


def test_only_the_owner_and_the_group_may_use_the_socket(start):
    daemon = start(wrapper=["sh", "-c", 'umask 0; exec "$@"', "sh"])
    assert daemon.path.stat().st_mode & 0o777 == 0o660


def test_a_second_daemon_leaves_the_socket_alone(daemon):
    assert str(daemon.path) in run(*daemon.command, status=1)
    daemon.oledctl("sync")


def test_the_picture_outlives_a_crash(start, tmp_path):
    state = tmp_path / "state"
    daemon = start(f"--state-file={state}")
    daemon.do([bitmap(noise((128, 64))), {"cmd": "set", "contrast": 9}])
    until(state.exists)
    daemon.process.kill()
    daemon.process.wait()
    daemon.client.close()
    daemon.start()
    assert same(daemon.glass(), noise((128, 64))) and daemon.status()["contrast"] == 9


def test_a_damaged_state_file_is_set_aside(start, tmp_path):
    (tmp_path / "state").write_text("garbage")
    daemon = start(f"--state-file={tmp_path}/state")
    assert not daemon.status()["layers"]
    assert (tmp_path / "state.damaged").read_text() == "garbage" and "damaged" in daemon.log()


def test_a_reload_applies_a_good_file_and_refuses_a_bad_one(start, tmp_path):
    file = tmp_path / "a.conf"
    file.write_text("contrast = 1")
    daemon = start(f"--config={file}")
    picture = daemon.drawn({"cmd": "text", "text": "Kept"})
    file.write_text("contrast = 2\npanel = ssd1306-64x32")
    daemon.process.send_signal(signal.SIGHUP)
    until(lambda: daemon.status()["w"] == 64)
    assert same(daemon.glass(), picture.crop((0, 0, 64, 32)))
    file.write_text("contrast = 3\npanel = nonsense")
    daemon.process.send_signal(signal.SIGHUP)
    until(lambda: "the old configuration stays" in daemon.log())
    assert daemon.status()["contrast"] == 2


def test_night_follows_the_local_time_zone(start):
    hour = datetime.datetime.now(datetime.timezone.utc).hour + 6
    night = f"--night={(hour - 2) % 24}:00-{(hour + 2) % 24}:00"
    assert start(night, env={"TZ": "UTC0"}).status()["dark"] is None
    assert start(night, env={"TZ": "EAST-6"}).status()["dark"] == "night"


def test_systemd_is_told_of_readiness_status_and_life(tmp_path):
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as manager, \
            socket.socket(socket.AF_UNIX) as listener:
        manager.bind(str(tmp_path / "notify"))
        manager.settimeout(PATIENCE)
        listener.bind(str(tmp_path / "socket"))
        listener.listen()
        env = {**environment(), "NOTIFY_SOCKET": str(tmp_path / "notify"),
               "WATCHDOG_USEC": "200000", "LISTEN_FDS": "1"}
        script = "LISTEN_PID=$$ exec oleddisplayd --config=/dev/null --bus=sim 3<&0"
        with subprocess.Popen(["sh", "-c", script], env=env, stdin=listener) as process:
            try:
                run("oledctl", "--socket", tmp_path / "socket", "sync")
                wanted = {"READY=1", "WATCHDOG=1", "STATUS=ssd1306-128x64 on sim"}
                until(lambda: wanted.discard(manager.recv(999).decode()) or not wanted)
            finally:
                process.terminate()
        assert process.returncode == 0 and (tmp_path / "socket").exists()


def test_a_layers_contrast_is_in_status_outlasts_a_restart_and_can_be_taken_back(start, tmp_path):
    daemon = start(f"--state-file={tmp_path}/state")
    daemon.oledctl("layer", "a", "--contrast", "50%")
    daemon.stop()
    daemon.start()
    assert daemon.layers()["a"]["contrast"] == 128
    daemon.oledctl("layer", "a", "--contrast", "none")
    assert daemon.layers()["a"]["contrast"] is None


def test_settings_are_told_at_once_and_when_they_change(start):
    daemon = start("--panel=ssd1306-128x32", "--contrast=90")
    listener = daemon.connect()
    listener.do({"cmd": "subscribe", "events": ["settings"]})
    told = {"event": "settings", "panel": "ssd1306-128x32", "w": 128, "h": 32, "contrast": 90,
            "rotation": 0, "mirror": False}
    assert listener.read() == told
    for change, size in (({"contrast": 7}, {}), ({"mirror": True}, {}),
                         ({"rotation": 90}, {"w": 32, "h": 128})):
        daemon.do({"cmd": "show", "text": "no news"}, {"cmd": "set", **change})
        told |= change | size
        assert listener.read() == told
    listener.close()
