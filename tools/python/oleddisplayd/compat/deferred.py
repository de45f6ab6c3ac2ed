"""Buses and lines that are only opened once it is clear that they are not the display's.

A script makes its bus and its reset line before its display, in the same way as it makes a fan's
line or a sensor's bus. So each is a stand-in at first, and becomes real when it is used.
"""

from __future__ import annotations

import atexit
import inspect
import threading
from collections.abc import Callable, Iterable
from types import ModuleType
from typing import Any

from ..page import warn_once

# A script that has no display after this long gets its lines all the same.
SECONDS_TO_MAKE_A_DISPLAY = 3.0

_lock = threading.RLock()
_undecided: list[Line] = []
_holds_lines_back = True


class Absent:
    """What is left when the real library is not installed."""

    value = True  # as a button with a pull-up reads while it is not pressed

    def __getattr__(self, name: str) -> Callable[..., object]:
        answers = {"scan": [0x3C], "try_lock": True}
        return lambda *arguments, **options: answers.get(name)

    def __enter__(self) -> Absent:
        return self

    def __exit__(self, *exception: object) -> None:
        pass


class Deferred:
    _real_class: Any = None  # None if the library is not installed

    def __init__(self, *arguments: Any, **options: Any) -> None:
        vars(self).update(_arguments=arguments, _options=options, _real=None, _is_displays=False)

    def _make_real(self) -> Any:
        with _lock:
            if self._real is None:
                vars(self)["_real"] = self._construct()
            return self._real

    def _construct(self) -> Any:
        if self._real_class:
            return type(self)._real_class(*self._arguments, **self._options)
        warn_once(f"{type(self).__name__} does nothing, as its library is not installed")
        return Absent()

    def _give_to_display(self) -> None:
        vars(self)["_is_displays"] = True

    def _argument(self, name: str) -> object:
        """What the real class would have been given under that name, or None."""
        try:
            signature = inspect.signature(type(self)._real_class)
            bound = signature.bind(*self._arguments, **self._options)
        except TypeError:
            return None
        bound.apply_defaults()
        return bound.arguments.get(name)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__") or "_real" not in vars(self):
            raise AttributeError(name)
        return getattr(self._make_real(), name)

    def __enter__(self) -> Any:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._real is not None:
            self._real.__exit__(*exception)

    def _end(self, method: str) -> None:
        if self._real is not None:
            getattr(self._real, method)()

    def deinit(self) -> None:
        self._end("deinit")

    def close(self) -> None:
        self._end("close")


class Line(Deferred):
    """One that is switched to and fro before there is a display is taken for its reset."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        vars(self).update(_steps=[], _levels=set())
        with _lock:
            if not _holds_lines_back:
                return
            if not _undecided:
                timer = threading.Timer(SECONDS_TO_MAKE_A_DISPLAY, release_lines, [False])
                timer.daemon = True
                timer.start()
            _undecided.append(self)

    def _construct(self) -> Any:
        real = super()._construct()
        for step in self._steps:
            step(real)
        return real

    def _do(self, step: Callable[[Any], object], level: bool | None = None) -> None:
        with _lock:
            if self._is_displays:
                return
            if self._real is not None or self not in _undecided:
                step(self._make_real())
                return
            self._steps.append(step)
            if level is not None:
                self._levels.add(level)

    def __setattr__(self, name: str, value: Any) -> None:
        if "_steps" not in vars(self):
            vars(self)[name] = value
            return
        self._do(lambda real: setattr(real, name, value), bool(value) if name == "value" else None)

    def on(self) -> None:
        self._do(lambda real: real.on(), True)

    def off(self) -> None:
        self._do(lambda real: real.off(), False)

    def switch_to_output(self, value: bool = False, *arguments: Any, **options: Any) -> None:
        self._do(lambda real: real.switch_to_output(value, *arguments, **options), bool(value))


def release_lines(has_display: bool) -> None:
    global _holds_lines_back
    with _lock:
        _holds_lines_back = False
        while _undecided:
            line = _undecided.pop()
            is_reset = has_display and len(line._levels) > 1
            if is_reset:
                # Should it be used again after all, it is no reset, and takes up from there.
                continue
            if not line._is_displays and (line._real_class or line._steps):
                line._make_real()


def give_to_display(wiring: Iterable[object]) -> None:
    for part in wiring:
        if isinstance(part, Deferred):
            part._give_to_display()
    release_lines(has_display=True)


atexit.register(release_lines, False)


def defer(module: ModuleType, base: type[Deferred], *names: str) -> None:
    """Replaces those classes of a module, or makes them up if it has none."""
    for name in names:
        setattr(module, name, type(name, (base,), {"_real_class": vars(module).get(name)}))
