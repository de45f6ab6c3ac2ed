"""What a stop and a reload do to the panel, and to requests that are under way."""

import json
import signal

import pytest
from harness import PATIENCE, bitmap, noise, same, until


def test_what_was_written_before_sigterm_is_carried_out_and_saved(start, tmp_path):
    daemon = start(f"--state-file={tmp_path}/state")
    daemon.do({"cmd": "sync"})
    with daemon.paused():
        daemon.write_and_close(b'{"cmd":"clear"}' * 300 + b'{"cmd":"sync"}{"cmd":"pixel","x":7}')
        daemon.write_and_close(b'{"cmd":"pixel","x":9}')
        daemon.process.terminate()
    daemon.stop()
    daemon.start()
    assert daemon.frame().getbbox() == (7, 0, 10, 1)


def test_a_sync_that_came_before_the_stop_is_true(start):
    daemon = start("--on-exit=keep")
    script = bitmap(noise((128, 64))), {"cmd": "sync"}, {"cmd": "screenshot", "source": "sim"}
    daemon.do({"cmd": "sync"})
    with daemon.paused():
        daemon.client.send("".join(map(json.dumps, script)).encode())
        daemon.process.terminate()
    replies = [daemon.client.read() for _ in script]
    assert replies[1] == {"ok": True} and replies[2]["data"] == script[0]["data"]


@pytest.mark.parametrize("on_exit", ["keep", "off"])
def test_a_sync_that_the_stop_overtakes_says_offline(start, on_exit):
    daemon = start(f"--on-exit={on_exit}")
    daemon.client.send(b'{"cmd":"reset"}{"cmd":"sync"}' * 100)
    daemon.client.read()
    daemon.process.terminate()
    last = [daemon.client.read() for _ in range(199)][-1]
    assert last["error"] == "offline" and "stopping" in last["message"]
    assert daemon.process.wait(PATIENCE) == 0


@pytest.mark.parametrize("on_exit, is_cut", [("keep", False), ("off", True)])
def test_on_exit_says_whether_the_supplies_are_cut(start, on_exit, is_cut):
    daemon = start(f"--on-exit={on_exit}", "--vcc-gpio=C", "--vdd-gpio=D", "--log-level=debug")
    daemon.do({"cmd": "sync"})
    before = len(daemon.log())
    daemon.stop()
    assert ("VCC low" in daemon.log()[before:]) == is_cut
    assert ("VDD low" in daemon.log()[before:]) == is_cut


def test_a_reload_powers_the_old_panel_down_before_the_new_one_up(start, tmp_path):
    file = tmp_path / "a.conf"
    file.write_text("")
    daemon = start(f"--config={file}", "--vcc-gpio=C", "--vdd-gpio=D", "--log-level=debug")
    picture = daemon.drawn({"cmd": "text", "text": "Kept"})
    daemon.do({"cmd": "sync"})
    file.write_text("panel = sh1106-128x64")
    daemon.process.send_signal(signal.SIGHUP)
    until(lambda: daemon.status()["controller"] == "SH1106")
    assert same(daemon.glass(), picture)
    log = daemon.log().partition("reloading")[2]
    assert log.index("VCC low") < log.index("VDD low") < log.index("VDD high")
