"""Draws on an OLED panel through oleddisplayd.

    display = oleddisplayd.Display()
    display.rows(["CPU: 12%"], title="nas")

See oleddisplayd-python(7).
"""

import importlib
from types import ModuleType

from .connection import Error
from .display import Display

__all__ = ["Display", "Error"]


def __getattr__(name: str) -> ModuleType:
    # Only those who ask for oleddisplayd.luma need to have luma installed.
    if name == "luma":
        return importlib.import_module(".luma", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
