"""luma.oled's devices, and the interfaces that they are given."""

from __future__ import annotations

import inspect
import sys
from types import ModuleType
from typing import Any

from ..page import Page
from . import imports
from .deferred import Deferred, defer
from .panels import Panels

USUAL_PLACE = 1, 0x3C  # of a device that is given no interface


class Interface(Deferred):
    """One that is given to another kind of display, such as an LED matrix, becomes real."""

    _page: Page

    def _place(self) -> tuple[object, object]:
        return self._argument("port"), self._argument("address") or self._argument("device")

    def _pass_on(self, method: str, *arguments: Any) -> None:
        if self._is_displays:
            self._page.ignore_command()
        else:
            getattr(self._make_real(), method)(*arguments)

    def command(self, *command: int) -> None:
        self._pass_on("command", *command)

    def data(self, data: Any) -> None:
        self._pass_on("data", data)

    def cleanup(self) -> None:
        self._end("cleanup")


def patch_interfaces(module: ModuleType) -> None:
    # The real classes look themselves up in their module, so importers get a changed copy.
    copy = ModuleType(module.__name__)
    vars(copy).update(vars(module))
    defer(copy, Interface, *(name for name in module.__all__ if name != "noop"))
    sys.modules[module.__name__] = copy


def stand_in_for(real: type, panels: Panels, constants: Any) -> type:
    from ..luma import Device

    signature = inspect.signature(real)
    has_colours = any(base.__name__ == "color_device" for base in real.__mro__)

    class StandIn(Device):
        _const: Any

        def __init__(self, *arguments: Any, **options: Any) -> None:
            bound = signature.bind(*arguments, **options)
            bound.apply_defaults()
            given = bound.arguments
            interface = given["serial_interface"]
            place = interface._place() if isinstance(interface, Interface) else USUAL_PLACE
            page = panels.open(place, interface)
            if isinstance(interface, Interface):
                interface._page = page
            super().__init__(page, given["width"], given["height"], given["rotate"],
                             given.get("mode", "RGB" if has_colours else "1"))
            self._const = getattr(constants, real.__name__, self._const)

    StandIn.__name__ = StandIn.__qualname__ = real.__name__
    return StandIn


def install(panels: Panels) -> None:
    def patch_devices(module: ModuleType) -> None:
        from luma.core.device import parallel_device  # type: ignore[import]
        from luma.oled import const  # type: ignore[import]

        for name in module.__all__:
            real = getattr(module, name)
            # Those are displays of characters, which no panel of the daemon's is.
            if not issubclass(real, parallel_device):
                setattr(module, name, stand_in_for(real, panels, const))

    imports.patch_module("luma.core.interface.serial", patch_interfaces)
    imports.patch_module("luma.core.interface.parallel", patch_interfaces)
    imports.patch_module("luma.oled.device", patch_devices)
