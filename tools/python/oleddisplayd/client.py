"""A connection that outlasts a restart of the daemon."""

from __future__ import annotations

import logging
import os
import threading
from collections.abc import Iterator
from typing import Any

from .connection import Connection, Error, Reply, encode, explain, socket_path

logger = logging.getLogger("oleddisplayd")

# Whoever answered or pressed once should not be taken to have done so twice.
NEVER_REPEATED = ("menu", "press")


class Client:
    def __init__(self, socket: str | os.PathLike[str] | None = None, patience: float = 10) -> None:
        """`patience` is the seconds to wait for a daemon that was there before to come back."""
        self.path = socket_path(socket)
        self.patience = patience
        self._connection: Connection | None = None
        self._has_connected = False
        self._last_warning: str | None = None
        self._lock = threading.RLock()

    def close(self) -> None:
        """Hangs up, which removes this client's transient layers. A request connects again."""
        with self._lock:
            if self._connection:
                self._connection.close()
            self._connection = None

    def __del__(self) -> None:
        self.close()

    def send(self, request: dict[str, Any] | list[dict[str, Any]]) -> Reply:
        """Sends one command or a batch, as the protocol has them, and returns the reply."""
        line = encode(request)
        may_repeat = isinstance(request, list) or request.get("cmd") not in NEVER_REPEATED
        with self._lock:
            reply = self._ask(line, may_repeat)
        if reply.get("warning", self._last_warning) != self._last_warning:
            self._last_warning = reply["warning"]
            logger.warning("oleddisplayd: %s", reply["warning"])
        return reply

    def _connect(self) -> Connection:
        if self._connection and self._connection.has_ended():
            self.close()
        if not self._connection:
            self._connection = Connection(self.path, self.patience if self._has_connected else 0)
            self._has_connected = True
        return self._connection

    def _ask(self, line: bytes, may_repeat: bool) -> Reply:
        try:
            return self._connect().ask(line)
        except Error:
            raise
        except OSError as error:
            self.close()
            if not may_repeat:
                raise explain(self.path, error) from None
        except BaseException:
            # After an interruption, its reply would be taken for the next request's.
            self.close()
            raise
        return self._ask(line, may_repeat=False)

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
