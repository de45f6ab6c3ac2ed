"""Warns of a script that drives the panel by itself, which this launcher cannot divert."""

from __future__ import annotations

import fcntl
import functools
import sys
from collections.abc import Callable
from types import ModuleType
from typing import Any

from ..page import warn_once
from . import imports

PANEL_ADDRESSES = 0x3C, 0x3D
AIMING_REQUESTS = 0x0703, 0x0706  # I2C_SLAVE and I2C_SLAVE_FORCE
IS_WRITTEN_IN_PYTHON = 1 << 9  # Py_TPFLAGS_HEAPTYPE

# Scripts also scan the bus through these, so there it is the writing that counts.
SMBUS_MODULES = "smbus", "smbus2", "Adafruit_PureIO.smbus"
WRITING_METHODS = ("write_byte_data", "write_word_data", "write_block_data", "write_bytes",
                   "write_i2c_block_data")


def check_address(address: object) -> None:
    if address in PANEL_ADDRESSES:
        warn_once("the script drives the panel at 0x3c or 0x3d by itself, so two pictures will "
                  "mix; run it with oled-run python3 instead of python3 -m oleddisplayd")


def checking_address(function: Callable[..., Any]) -> Callable[..., Any]:
    """For a function whose second argument is the address."""
    @functools.wraps(function)
    def checked(*arguments: Any, **named: Any) -> Any:
        for address in *arguments[1:2], *(named[name] for name in named if "addr" in name):
            check_address(address)
        return function(*arguments, **named)

    return checked


def checking_messages(function: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(function)
    def checked(bus: Any, *messages: Any) -> Any:
        for message in messages:
            if getattr(message, "len", 0) > 1 and not message.flags:
                check_address(message.addr)
        return function(bus, *messages)

    return checked


def wrap_c_class(real: Any) -> type:
    """The class of python3-smbus can be neither changed nor derived from."""
    def forward(name: str) -> Any:
        if not callable(getattr(real, name)):
            return property(lambda self: getattr(self._real, name),
                            lambda self, value: setattr(self._real, name, value))
        return lambda self, *arguments, **named: getattr(self._real, name)(*arguments, **named)

    def __init__(self: Any, *arguments: Any, **named: Any) -> None:
        self._real = real(*arguments, **named)

    members = {name: forward(name) for name in vars(real) if not name.startswith("_")}
    return type("SMBus", (), {**members, "__init__": __init__})


def patch_smbus(module: ModuleType) -> None:
    bus = getattr(module, "SMBus", None)
    if not isinstance(bus, type):
        return
    if not bus.__flags__ & IS_WRITTEN_IN_PYTHON:
        bus = vars(module)["SMBus"] = wrap_c_class(bus)
    for name in WRITING_METHODS:
        if hasattr(bus, name):
            setattr(bus, name, checking_address(getattr(bus, name)))
    if hasattr(bus, "i2c_rdwr"):
        bus.i2c_rdwr = checking_messages(bus.i2c_rdwr)


def patch_lgpio(module: ModuleType) -> None:
    if hasattr(module, "i2c_open"):
        vars(module).update(i2c_open=checking_address(module.i2c_open))


def install() -> None:
    real_ioctl: Callable[..., Any] = fcntl.ioctl

    def ioctl(fd: Any, request: int, *rest: Any) -> Any:
        if request in AIMING_REQUESTS and rest:
            caller = sys._getframe(1).f_globals.get("__name__", "")
            if not caller.startswith(SMBUS_MODULES):
                check_address(rest[0])
        return real_ioctl(fd, request, *rest)

    vars(fcntl).update(ioctl=ioctl)
    for name in SMBUS_MODULES:
        imports.patch_module(name, patch_smbus)
    imports.patch_module("lgpio", patch_lgpio)
