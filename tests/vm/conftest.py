"""One machine for all the tests, which run in order."""

import base64
import io
import json
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import pytest
from panels import Board
from PIL import Image, ImageChops

FOLDER = Path(__file__).resolve().parents[2] / "build" / "vm"
PATIENCE = 600  # without KVM the guest is slow


class Machine:
    def __init__(self, scratch):
        record = FOLDER / "record"
        record.write_bytes(b"")
        self.board = Board(record)
        with socket.socket(socket.AF_UNIX) as listener:
            listener.bind(f"{scratch}/agent")
            listener.listen()
            listener.settimeout(PATIENCE)
            self.qemu = subprocess.Popen([
                "qemu-system-x86_64", "-nodefaults", "-display", "none", "-m", "1024",
                "-accel", "tcg", "-kernel", FOLDER / "kernel", "-initrd", FOLDER / "initrd",
                "-append", "root=/dev/vda rw console=ttyS0",
                "-drive", f"file={FOLDER / 'disk'},format=raw,if=virtio,snapshot=on",
                "-serial", f"file:{FOLDER / 'console'}", "-serial", f"unix:{scratch}/agent",
                "-debugcon", f"file:{record}"])
            link = listener.accept()[0]
        link.settimeout(PATIENCE)
        self.agent = link.makefile("rwb")

    def await_boot(self):
        while b"ready" not in (line := self.agent.readline()):
            assert line, "the machine stopped; see build/vm/console"

    def start(self, script):
        self.agent.write(base64.b64encode(script.encode()) + b"\n")
        self.agent.flush()

    def attempt(self, script):
        self.start(script)
        status, _, output = self.agent.readline().partition(b" ")
        return int(status), base64.b64decode(output)

    def run(self, script, status=0):
        got, output = self.attempt(script)
        text = output.decode(errors="replace")
        assert got == status, f"{script}\n{text}\n{self.journal()}"
        return text.strip()

    def journal(self):
        return self.attempt("journalctl -n 30 --no-pager")[1].decode(errors="replace")

    def status(self):
        return json.loads(self.run("oledctl --json status"))

    def property(self, name):
        return self.run(f"systemctl show --value -p {name} oleddisplayd.service")

    def frame(self, options=""):
        return Image.open(io.BytesIO(self.attempt(f"oledctl {options} screenshot -")[1]))

    def until(self, condition):
        deadline = time.monotonic() + PATIENCE / 5
        while not condition():
            assert time.monotonic() < deadline, self.journal()
            time.sleep(0.2)

    def comes_to_show(self, picture, panel=0x3C):
        assert picture.getbbox(), "the expected picture is blank"
        self.until(lambda: self.shows(picture, panel))

    def shows(self, picture, panel=0x3C):
        """After a minute, a view lies up to two pixels further right and down."""
        return self.board.glass(panel).tobytes() in (
            ImageChops.offset(picture, x, y).tobytes() for x in range(3) for y in range(3))

    def configure(self, text, name="oleddisplayd"):
        self.run(f"cat >/etc/oleddisplayd/{name}.conf <<'END'\n{text}\nEND")

    def set_board(self, parameter, value):
        self.run(f"echo {value} >/sys/module/oled_board/parameters/{parameter}")


@pytest.fixture(scope="session")
def vm():
    with tempfile.TemporaryDirectory() as scratch:
        machine = Machine(scratch)
        try:
            machine.await_boot()
            machine.run("apt-get install -y /root/vm/oleddisplayd.deb")
            yield machine
        finally:
            machine.qemu.kill()
            machine.qemu.wait()
