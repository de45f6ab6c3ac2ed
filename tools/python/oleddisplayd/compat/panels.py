"""The pages of a script's displays."""

from __future__ import annotations

from collections.abc import Hashable

from ..page import Page, open_page
from . import deferred


class Panels:
    def __init__(self, name: str, seconds: float) -> None:
        self._name = name
        self._seconds = seconds
        self._names: dict[Hashable, str] = {}

    def open(self, place: Hashable, *wiring: object) -> Page:
        """The page of the display at that place, whose bus and lines are then left alone."""
        deferred.give_to_display(wiring)
        suffix = f"-{len(self._names) + 1}" if self._names else ""
        name = self._names.setdefault(place, self._name + suffix)
        return open_page(name, self._seconds, knows_board=True)
