"""The pages of a script's displays."""

from __future__ import annotations

from collections.abc import Hashable

from ..page import Page
from . import deferred


class Panels:
    """Many scripts set their display up again in each round, and keep their page for that."""

    def __init__(self, name: str, seconds: float) -> None:
        self._name = name
        self._seconds = seconds
        self._pages: dict[Hashable, Page] = {}

    def open(self, place: Hashable, *wiring: object) -> Page:
        """The page of the display at that place, whose bus and lines are then left alone."""
        deferred.give_to_display(wiring)
        if place not in self._pages:
            suffix = f"-{len(self._pages) + 1}" if self._pages else ""
            self._pages[place] = Page(self._name + suffix, self._seconds, knows_board=True)
        page = self._pages[place]
        page.set_visible(True)
        return page
