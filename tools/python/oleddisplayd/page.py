"""The layer that stands for the panel of a script which thinks that it has one to itself."""

from __future__ import annotations

import atexit
import contextlib
import math
import sys
import threading
import time
from collections.abc import Hashable
from pathlib import Path
from typing import Any

from .bitmap import Bitmap
from .client import Client, logger
from .connection import Connection, Error, Reply, encode, socket_path

MAX_NAME_LENGTH = 60  # bytes, which leaves room for a number
NAMES_IN_USE = ("main", "notify", "menu")
USUAL_SIZE = 128, 64
ABOVE_PAGES = 1  # a z, or pages that are made later would be drawn over it

# A script with no pause of its own was held back by its bus, and would now spin.
MIN_FRAME_TIME = 0.01
MIN_UNSEEN_FRAME_TIME = 0.04
MAX_BLANK_TIME = 2  # seconds, after which the script is taken to have nothing to show
SECONDS_BETWEEN_LOOKS = 2  # at the screen's size, and for a daemon that has gone
REPLY_TIMEOUT = 5  # seconds, after which the daemon is taken to hang

_warned: set[Hashable] = set()


def warn_once(message: str, kind: Hashable = None) -> None:
    if (kind or message) not in _warned:
        _warned.add(kind or message)
        logger.warning("oleddisplayd: %s", message)


def name_of_script(path: str) -> str:
    name = Path(path).stem if Path(path).stem not in NAMES_IN_USE else Path(path).name
    name = "".join(letter for letter in name if letter.isprintable())
    return name.encode()[:MAX_NAME_LENGTH].decode(errors="ignore") or "python"


def start_in_background(thread: threading.Thread) -> None:
    thread.daemon = True
    with contextlib.suppress(RuntimeError):  # none starts while Python is ending
        thread.start()


class ImpatientClient(Client):
    _timeout = REPLY_TIMEOUT


class Page:
    """No trouble with the daemon reaches the script, which may be what keeps a fan running."""

    def __init__(self, name: str, seconds: float, socket: str | None = None,
                 knows_board: bool = False) -> None:
        """A script that `knows_board` turns its picture for the way its panel is mounted."""
        self.name = name
        self.seconds = seconds
        self.has_failed = False  # the last request did
        self._client = ImpatientClient(socket, patience=0)
        self._daemon_hangs = False  # so the script does not wait for it again
        self._lock = threading.RLock()
        self._picture: Bitmap | None = None
        self._is_visible = True
        self._is_inverted = False
        self._contrast: int | None = None
        self._is_in_sight = True
        self._is_new = True
        self._has_ended = False
        self._blank_since = math.inf
        self._screen = USUAL_SIZE
        self._may_have_board = self._knows_board = knows_board
        self._board_rotation = 0
        self._screen_due = self._next_frame = 0.0
        self._watcher = threading.Thread(target=self._watch)

    def ask(self, request: dict[str, Any] | list[dict[str, Any]]) -> Reply | None:
        if self._daemon_hangs:
            return None
        started = time.monotonic()
        try:
            # If the client's lock came first, a signal handler and a thread could wait for ever.
            with self._lock:
                reply = self._client.send(request)
        except Error as error:
            # A loose wire is the daemon's to report, and it keeps the picture meanwhile.
            self.has_failed = error.code != "offline"
            warn_once(str(error), error.code)
            if error.code == "connection" and time.monotonic() - started >= REPLY_TIMEOUT:
                self._daemon_hangs = True
                start_in_background(threading.Thread(target=self._await_daemon))
            return None
        self.has_failed = False
        return reply

    def _look_at_screen(self) -> None:
        if time.monotonic() < self._screen_due:
            return
        self._screen_due = time.monotonic() + SECONDS_BETWEEN_LOOKS
        # Only status tells of a board, but it takes the daemon much longer.
        if reply := self.ask({"cmd": "status" if self._may_have_board else "screenshot"}):
            self._screen = reply["w"], reply["h"]
            self._may_have_board = bool(reply.get("board"))
            self._board_rotation = reply["rotation"] if self._may_have_board else 0

    def show(self, picture: Bitmap) -> None:
        """Returns once the panel has the picture, if it is in sight."""
        with self._lock:
            is_news = picture != self._picture and self._is_visible and self._is_in_sight
            self._picture = picture
            self._send()
        if is_news and not self.has_failed:
            self.ask({"cmd": "sync"})
        time.sleep(max(self._next_frame - time.monotonic(), 0))
        self._next_frame = time.monotonic() + (MIN_FRAME_TIME if is_news else MIN_UNSEEN_FRAME_TIME)

    def set_visible(self, is_visible: bool) -> None:
        with self._lock:
            self._is_visible = is_visible
            self._send()

    def set_inverted(self, is_inverted: bool) -> None:
        with self._lock:
            self._is_inverted = is_inverted
            self._send()

    def set_contrast(self, level: int) -> None:
        with self._lock:
            self._contrast = int(level) & 0xFF  # as the controller would get it
            self._send()

    def ignore_command(self) -> None:
        warn_once("the script's raw commands to the controller are ignored")

    def _send(self) -> None:
        if not self._picture or self._has_ended:
            return
        picture = self._picture.inverted() if self._is_inverted else self._picture
        self._note_blankness(picture.is_blank())
        if self._is_new and picture.is_blank():
            return
        # A new screen is shown at once. A picture keeps its turn through a blank frame.
        holds, self._is_new = "screen" if self._is_new else "picture", False
        is_visible = self._is_visible and time.monotonic() < self._blank_since + MAX_BLANK_TIME
        self._look_at_screen()
        picture = picture.rotated(-self._board_rotation)
        w, h = self._screen
        if (picture.w, picture.h) != (w, h) and not self.has_failed:
            warn_once(f"the script draws {picture.w}x{picture.h} pixels, which are centred on "
                      f"the {w}x{h} screen; any that do not fit are cut off", "size")
        self.ask([
            {"cmd": "layer", "name": self.name, "holds": holds, "page": self.seconds,
             "opaque": True, "transient": True, "visible": is_visible, "contrast": self._contrast,
             **({"z": ABOVE_PAGES} if self.seconds == 0 else {})},
            {"cmd": "rect", "layer": self.name, "fill": True, "color": "off"},
            {"cmd": "bitmap", "layer": self.name, "x": (w - picture.w) // 2,
             "y": (h - picture.h) // 2, **picture.fields()},
        ])
        if not self._watcher.ident:
            start_in_background(self._watcher)

    def _note_blankness(self, is_blank: bool) -> None:
        if not is_blank:
            self._blank_since = math.inf
        elif self._blank_since == math.inf:
            self._blank_since = time.monotonic()
            start_in_background(threading.Timer(MAX_BLANK_TIME, self._send_if_still_blank))

    def _send_if_still_blank(self) -> None:
        with self._lock:
            if time.monotonic() >= self._blank_since + MAX_BLANK_TIME:
                self._send()

    def _await_daemon(self) -> None:
        with contextlib.suppress(Error):
            Client(self._client.path).send([])
        with self._lock:
            self._daemon_hangs = False
            self._send()

    def _watch(self) -> None:
        """A script may draw once and then sleep, so a new daemon gets its picture from here."""
        has_lost_daemon = self.has_failed
        while not self._has_ended:
            try:
                with contextlib.closing(Connection(self._client.path)) as connection:
                    connection.ask(encode({"cmd": "subscribe", "events": ["page"]}))
                    if has_lost_daemon:
                        with self._lock:
                            self._screen_due = 0
                            self._may_have_board = self._knows_board
                            self._send()
                    while True:
                        event = connection.receive()
                        is_its_turn = event["page"] == self.name or self.seconds == 0
                        self._is_in_sight = event["lit"] and is_its_turn
            except (Error, OSError):
                has_lost_daemon = True
                time.sleep(SECONDS_BETWEEN_LOOKS / 4)

    def end(self, may_stay: bool) -> None:
        """The picture stays as it would on a panel, unless there is nothing to see."""
        with self._lock:
            if self._has_ended:
                return
            # Setting a display up clears it, so a script may do no more than that.
            is_blank = not self._picture or (self._picture.is_blank() and not self._is_inverted)
            if may_stay and self._is_visible and not is_blank:
                self._send()
                self.ask({"cmd": "layer", "name": self.name, "transient": False})
            elif not self.has_failed:
                # An earlier run may have left its picture there.
                self.ask([{"cmd": "layer", "name": self.name},
                          {"cmd": "remove", "layer": self.name}])
            self._has_ended = True
            self._client.close()


_pages: dict[tuple[str, str], Page] = {}


def open_page(name: str, seconds: float, socket: str | None = None,
              knows_board: bool = False) -> Page:
    """Many scripts set their display up again in each round, and get the same page each time."""
    key = socket_path(socket), name
    if key not in _pages:
        _pages[key] = Page(name, seconds, socket, knows_board)
    page = _pages[key]
    page.seconds = seconds
    page.set_visible(True)
    return page


def end_all(may_stay: bool = True) -> bool:
    """Returns whether the daemon has taken the last request of each."""
    for page in _pages.values():
        page.end(may_stay)
    return not any(page.has_failed for page in _pages.values())


def end_all_at_exit() -> None:
    end_all(may_stay=not isinstance(getattr(sys, "last_value", None), KeyboardInterrupt))


# Handlers run in reverse, so this comes after those with which luma and scripts clear the panel.
atexit.register(end_all_at_exit)
