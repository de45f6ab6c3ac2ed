"""Finding the panel among I2C adapters, on a stand-in for i2c-dev."""

import json
import signal
import time

import pytest
from harness import PATIENCE, TOP, environment, run, until

SSD1306, SH1106, UNREADABLE = b"\x46", b"\x48", b""


class Board:
    def __init__(self, folder):
        self.folder = folder
        (folder / "dev").mkdir()
        self.env = {"FAKE_I2C": str(folder), "ASAN_OPTIONS": "verify_asan_link_order=0",
                    "LD_PRELOAD": str(TOP / "build/test/tests/libfake_i2c.so")}

    def add(self, number, name, chips=None):
        entry = self.folder / f"sys/class/i2c-dev/i2c-{number}"
        entry.mkdir(parents=True, exist_ok=True)
        (entry / "name").write_text(name + "\n")
        (self.folder / f"dev/i2c-{number}").touch()
        for address, status in (chips or {}).items():
            (self.folder / f"dev/i2c-{number}.{address:02x}").write_bytes(status)

    def was_written_to(self):
        return (self.folder / "writes").exists()

    def detect(self, status=0):
        return run("oledctl", "detect", "--json", "--sysfs", self.folder / "sys", status=status,
                   env={**environment(), **self.env})

    def panels(self):
        return [(panel["device"], panel["address"], panel["panel"])
                for panel in json.loads(self.detect())["panels"]]


@pytest.fixture
def board(tmp_path):
    return Board(tmp_path)


def test_detect_finds_readable_and_unreadable_panels_and_no_phantom(board):
    board.add(1, "bcm2835", {0x3c: SH1106, 0x3d: UNREADABLE})
    board.add(13, "107d508200.i2c")
    board.add(20, "fef04500.i2c", {0x3c: SSD1306})
    assert board.panels() == [("/dev/i2c-1", 0x3c, "sh1106-128x64"),
                              ("/dev/i2c-1", 0x3d, "ssd1306-128x64")]


def test_detect_recognises_a_multiplexer_that_has_no_driver(board):
    board.add(1, "bcm2835", {0x71: b"\0"})
    assert "i2c-mux,pca9548,addr=0x71" in board.detect(status=1)


def test_detect_lists_a_panel_once_on_either_side_of_a_multiplexer(board):
    board.add(1, "bcm2835", {0x3c: SSD1306, 0x3d: SSD1306})
    board.add(22, "i2c-1-mux (chan_id 0)", {0x3d: SSD1306})
    board.add(23, "i2c-1-mux (chan_id 1)", {0x3c: SSD1306, 0x3d: SSD1306})
    assert [panel[:2] for panel in board.panels()] == [("/dev/i2c-1", 0x3d), ("/dev/i2c-23", 0x3c)]


def test_a_monitors_bus_is_only_written_to_once_a_panel_answers(start, board):
    board.add(1, "i915 gmbus vga")
    daemon = start("--bus=i2c", env=board.env)
    assert "set device" in daemon.client.ask({"cmd": "sync"})["message"]
    assert not board.was_written_to()
    board.add(1, "i915 gmbus vga", {0x3c: SSD1306})
    until(lambda: daemon.status()["online"])


def test_a_monitors_bus_that_was_asked_for_is_used(start, board):
    board.add(1, "i915 gmbus vga", {0x3c: UNREADABLE})
    start("--bus=i2c", "--device=/dev/i2c-1", env=board.env).do({"cmd": "sync"})


def test_not_even_the_first_status_says_that_a_missing_panel_is_online(start, board, tmp_path):
    board.add(1, "bcm2835")
    conf = tmp_path / "conf"
    conf.write_text("")
    daemon = start("--bus=i2c", f"--config={conf}", env=board.env)
    for _ in range(10):
        daemon.stop()
        daemon.start()
        assert not daemon.status()["online"]
    for address in ["0x3d", "0x3c"] * 5:
        conf.write_text(f"address = {address}")
        daemon.process.send_signal(signal.SIGHUP)
        deadline = time.monotonic() + PATIENCE
        while f"at {address}" not in (fault := daemon.status()["fault"]):
            assert time.monotonic() < deadline, fault
