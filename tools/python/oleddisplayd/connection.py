"""Requests and replies on the daemon's socket."""

from __future__ import annotations

import json
import os
import select
import socket
import time
from typing import Any

Reply = dict[str, Any]

DEFAULT_SOCKET = "/run/oleddisplayd.sock"
RETRY_INTERVAL = 0.1
READ_SIZE = 65536


class Error(Exception):
    """A refusal. `code` is the protocol's error, or "connection" if the daemon is out of reach."""

    def __init__(self, message: str, code: str = "connection", index: int | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.index = index


def socket_path(path: str | os.PathLike[str] | None) -> str:
    return os.fspath(path or os.environ.get("OLEDDISPLAYD_SOCKET") or DEFAULT_SOCKET)


def explain(path: str, error: OSError) -> Error:
    # oledctl knows the remedies of each system, and this module only those of Debian.
    if not os.path.exists("/bin/systemctl"):
        return Error(f"no daemon can be reached at {path} ({error.strerror or error}); "
                     "oledctl status says what to do")
    if isinstance(error, PermissionError):
        return Error(f"no permission to use {path}; run sudo adduser $USER oled, and log in again")
    return Error(f"no daemon answers at {path} ({error.strerror or error}); "
                 "start it with sudo systemctl start oleddisplayd")


def encode(request: object) -> bytes:
    try:
        # A file's name that is not UTF-8 comes with surrogates, which the daemon would refuse.
        text = json.dumps(request, ensure_ascii=False, allow_nan=False, default=as_plain_value)
        return text.encode(errors="replace") + b"\n"
    except (TypeError, ValueError) as error:
        raise Error(f"{error}; give only texts, finite numbers and lists", "invalid") from None


def as_plain_value(value: Any) -> object:
    """For a deque, a range or a generator, and for numbers such as NumPy's and Decimal."""
    try:
        return list(value)
    except TypeError:
        return float(value)


def check_reply(reply: Reply) -> Reply:
    if not reply["ok"]:
        raise Error(reply["message"], reply["error"], reply.get("index"))
    return reply


class Connection:
    """One connection. Its methods raise OSError once the daemon has gone."""

    def __init__(self, path: str, patience: float = 0, timeout: float | None = None) -> None:
        deadline = time.monotonic() + patience
        while True:
            self.socket = socket.socket(socket.AF_UNIX)
            # Scripts set a default time-out for their downloads, but a menu may take any time.
            self.socket.settimeout(timeout)
            try:
                self.socket.connect(path)
                break
            except OSError as error:
                self.socket.close()
                if isinstance(error, PermissionError) or time.monotonic() >= deadline:
                    raise explain(path, error) from None
                time.sleep(RETRY_INTERVAL)
        # A file object would refuse to be closed by a signal handler while it is being read.
        self._input = bytearray()

    def close(self) -> None:
        self.socket.close()

    def has_ended(self) -> bool:
        """Between requests, the daemon only has something to say by hanging up."""
        poller = select.poll()
        poller.register(self.socket, select.POLLIN)
        return bool(poller.poll(0))

    def receive(self) -> Reply:
        while b"\n" not in self._input:
            received = self.socket.recv(READ_SIZE)
            if not received:
                raise ConnectionResetError("it has hung up")
            self._input += received
        line, _, self._input = self._input.partition(b"\n")
        reply: Reply = json.loads(line)
        return reply

    def ask(self, request: bytes) -> Reply:
        try:
            self.socket.sendall(request)
        except BrokenPipeError:
            # It may have said why before it hung up, as it does for a request that is too large.
            pass
        return check_reply(self.receive())
