"""Changes a module as it is imported, or stands in for one that cannot be."""

from __future__ import annotations

import importlib.abc
import importlib.machinery
import sys
from collections.abc import Callable, Sequence
from types import ModuleType
from typing import Any, NamedTuple

Filler = Callable[[ModuleType], None]


class ModulePatch(NamedTuple):
    patch: Filler | None  # for the real module
    stand_in: Filler | None  # fills an empty one, if the real one is missing or cannot work here
    ignores_real: bool = False


class Loader(importlib.abc.Loader):
    def __init__(self, real: Any, change: ModulePatch) -> None:
        self._real = real
        self._change = change

    def __getattr__(self, name: str) -> Any:
        return getattr(self._real, name)

    def create_module(self, spec: importlib.machinery.ModuleSpec) -> ModuleType | None:
        """Only the real loader can make a module that is written in C."""
        return self._real.create_module(spec) if self._real else None

    def exec_module(self, module: ModuleType) -> None:
        patch, stand_in, _ = self._change
        try:
            if self._real:
                self._real.exec_module(module)
        except NotImplementedError:
            # Adafruit's libraries say so on a board that they do not know.
            if not stand_in:
                raise
            self._real = None
        fill = patch if self._real else stand_in
        if fill:
            fill(module)


class Finder(importlib.abc.MetaPathFinder):
    def __init__(self) -> None:
        self.patches: dict[str, ModulePatch] = {}

    def find_spec(self, name: str, path: Sequence[str] | None,
                  target: ModuleType | None = None) -> importlib.machinery.ModuleSpec | None:
        change = self.patches.get(name)
        if not change:
            return None
        spec = None if change.ignores_real else self._find_real(name, path)
        if spec and spec.loader:
            spec.loader = Loader(spec.loader, change)
            return spec
        if not change.stand_in:
            return None
        return importlib.machinery.ModuleSpec(name, Loader(None, change), is_package=True)

    def _find_real(self, name: str,
                   path: Sequence[str] | None) -> importlib.machinery.ModuleSpec | None:
        specs = (finder.find_spec(name, path) for finder in sys.meta_path if finder is not self)
        return next(filter(None, specs), None)


_finder = Finder()


def patch_module(name: str, patch: Filler | None = None, stand_in: Filler | None = None,
                 ignores_real: bool = False) -> None:
    _finder.patches[name] = ModulePatch(patch, stand_in, ignores_real)
    if _finder not in sys.meta_path:
        sys.meta_path.insert(0, _finder)
