"""A daemon on the simulated bus, and what the kernel tells of it."""

import contextlib
import json
import os
import socket
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

Command = dict[str, Any]


def process_cpu_seconds(pid: int) -> float:
    """By the clock that clock_getcpuclockid() gives, which counts threads that have ended."""
    return time.clock_gettime(~pid << 3 | 2)


def process_kilobytes(pid: int) -> int:
    pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGESIZE") // 1024


class Client:
    def __init__(self, path: str) -> None:
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.connect(path)
        self.replies = self.socket.makefile("rb")

    def send(self, request: bytes) -> Any:
        self.socket.sendall(request)
        return json.loads(self.replies.readline())

    def do(self, *requests: object) -> Any:
        for request in requests:
            reply = self.send(json.dumps(request, separators=(",", ":")).encode())
            if not reply["ok"]:
                raise RuntimeError(reply["message"])
        return reply


class Simulator(Client):
    def __init__(self, path: str, pid: int) -> None:
        super().__init__(path)
        self.path, self.proc = path, Path(f"/proc/{pid}")

    def counter(self, name: str) -> int:
        return int(self.do({"cmd": "status"})["counters"][name])

    def cpu_seconds(self) -> float:
        # The kernel adds a slice's time when the process goes back to sleep.
        time.sleep(0.01)
        return int((self.proc / "schedstat").read_text().split()[0]) / 1e9

    def figure(self, name: str) -> int:
        lines = (self.proc / "status").read_text().splitlines()
        return int(next(line for line in lines if line.startswith(name + ":")).split()[1])


@contextlib.contextmanager
def simulator(*flags: str, wrapper: Sequence[str] = ()) -> Iterator[Simulator]:
    with tempfile.TemporaryDirectory() as folder:
        path = f"{folder}/socket"
        command = [*wrapper, "oleddisplayd", "--config=/dev/null", "--bus=sim", "--refresh=off",
                   "--panel=ssd1306-128x64",
                   f"--socket={path}", f"--state-file={folder}/state", *flags]
        with subprocess.Popen(command, stderr=subprocess.PIPE) as process:
            try:
                assert process.stderr and b"online" in process.stderr.readline()
                yield Simulator(path, process.pid)
            finally:
                process.terminate()
