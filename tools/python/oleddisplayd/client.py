"""A connection that outlasts a restart of the daemon."""

from __future__ import annotations

import contextlib
import logging
import os
import threading
from collections.abc import Callable, Iterator
from socket import timeout
from typing import Any

from .connection import Connection, Error, Reply, check_reply, encode, explain, socket_path

logger = logging.getLogger("oleddisplayd")

# Whoever answered or pressed once should not be taken to have done so twice.
NEVER_REPEATED = ("menu", "number", "press")


class Client:
    _timeout: float | None = None  # for a reply

    def __init__(self, socket: str | os.PathLike[str] | None = None, patience: float = 10) -> None:
        """`patience` is the seconds to wait for a daemon that was there before to come back."""
        self.path = socket_path(socket)
        self.patience = patience
        # A signal handler that draws interrupts a request, and so needs a connection of its own.
        self._connections: dict[int, Connection] = {}
        self._depth = 0  # how many requests are under way
        self._has_connected = False
        self._last_warning: str | None = None
        self._lock = threading.RLock()

    def close(self) -> None:
        """Hangs up, which removes this client's transient layers. A request connects again."""
        with self._lock:
            for depth in list(self._connections):
                self._disconnect(depth)

    def _disconnect(self, depth: int) -> None:
        if connection := self._connections.pop(depth, None):
            connection.close()

    def __del__(self) -> None:
        self.close()

    def send(self, request: dict[str, Any] | list[dict[str, Any]]) -> Reply:
        """Sends one command or a batch, as the protocol has them, and returns the reply."""
        line = encode(request)
        may_repeat = isinstance(request, list) or request.get("cmd") not in NEVER_REPEATED
        with self._lock:
            depth = self._depth
            try:
                self._depth = depth + 1
                reply = self._ask(depth, line, may_repeat)
            finally:
                self._depth = depth
        if reply.get("warning", self._last_warning) != self._last_warning:
            self._last_warning = reply["warning"]
            logger.warning("oleddisplayd: %s", reply["warning"])
        return reply

    def _connect(self, depth: int) -> Connection:
        connection = self._connections.get(depth)
        if not connection or connection.has_ended():
            self._disconnect(depth)
            connection = Connection(self.path, self.patience if self._has_connected else 0,
                                    self._timeout)
            self._connections[depth] = connection
            self._has_connected = True
        return connection

    def _ask(self, depth: int, line: bytes, may_repeat: bool) -> Reply:
        try:
            return self._connect(depth).ask(line)
        except Error:
            raise
        except OSError as error:
            self._disconnect(depth)
            if not may_repeat or isinstance(error, timeout):
                raise explain(self.path, error) from None
        except BaseException:
            # After an interruption, its reply would be taken for the next request's.
            self._disconnect(depth)
            raise
        return self._ask(depth, line, may_repeat=False)

    def _ask_with_events(self, request: dict[str, Any], name: str,
                         take_event: Callable[[Reply], object]) -> Reply:
        """Passes on the events that come before the reply. Their taker may send requests too."""
        with contextlib.closing(Connection(self.path)) as connection:
            with self._explaining():
                connection.ask(encode({"cmd": "subscribe", "events": [name]}))
                connection.socket.sendall(encode(request))
            while True:
                with self._explaining():
                    line = connection.receive()
                if "event" not in line:
                    return check_reply(line)
                take_event(line)

    @contextlib.contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise explain(self.path, error) from None

    def events(self, *names: str) -> Iterator[Reply]:
        """The events of those names from now on, without end. They have their own connection."""
        request = encode({"cmd": "subscribe", "events": names} if names else {"cmd": "subscribe"})
        return self._follow(self._subscribe(request, 0), request)

    def _subscribe(self, request: bytes, patience: float) -> Connection:
        connection = Connection(self.path, patience)
        try:
            connection.ask(request)
        except OSError:
            # The next attempt to read finds that it has ended.
            pass
        except Error:
            connection.close()
            raise
        return connection

    def _follow(self, connection: Connection, request: bytes) -> Iterator[Reply]:
        try:
            while True:
                try:
                    event = connection.receive()
                except OSError:
                    connection.close()
                    connection = self._subscribe(request, self.patience)
                else:
                    yield event
        finally:
            connection.close()
