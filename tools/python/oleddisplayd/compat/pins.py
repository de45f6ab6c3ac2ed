"""Adafruit's board, busio and digitalio, and gpiozero's OutputDevice."""

from __future__ import annotations

import importlib
from types import ModuleType, SimpleNamespace
from typing import Any

from . import imports
from .deferred import Deferred, Line, defer


def fill_board(module: ModuleType) -> None:
    def pin(name: str) -> str:
        if not name[0].isupper():
            raise AttributeError(f"module 'board' has no attribute {name!r}")
        return name

    def bus(kind: str, *pins: str) -> Any:
        return getattr(importlib.import_module("busio"), kind)(*pins)

    vars(module).update(__getattr__=pin, SCL="SCL", SDA="SDA", I2C=lambda: bus("I2C", "SCL", "SDA"),
                        SPI=lambda: bus("SPI", "SCK", "MOSI", "MISO"))
    # Blinka's board also has the module of its processor's pins.
    pins = ModuleType("board.pin")
    vars(pins).update(__getattr__=pin, Pin=lambda number: f"D{number}")
    vars(module).update(STEMMA_I2C=module.I2C, pin=pins)


def patch_busio(module: ModuleType) -> None:
    defer(module, Deferred, "I2C", "SPI")


def patch_digitalio(module: ModuleType) -> None:
    defer(module, Line, "DigitalInOut")


def fill_digitalio(module: ModuleType) -> None:
    vars(module).update(Direction=SimpleNamespace(INPUT="input", OUTPUT="output"),
                        Pull=SimpleNamespace(UP="up", DOWN="down"),
                        DriveMode=SimpleNamespace(PUSH_PULL="push-pull", OPEN_DRAIN="open drain"))
    patch_digitalio(module)


def patch_gpiozero(module: ModuleType) -> None:
    defer(module, Line, "OutputDevice")


def fill_gpiozero(module: ModuleType) -> None:
    def missing(name: str) -> None:
        if name.startswith("__"):
            raise AttributeError(name)
        raise ImportError(f"{name} needs gpiozero; install python3-gpiozero")

    vars(module).update(__getattr__=missing)
    patch_gpiozero(module)


def install() -> None:
    imports.patch_module("board", stand_in=fill_board)
    imports.patch_module("busio", patch_busio, patch_busio)
    imports.patch_module("digitalio", patch_digitalio, fill_digitalio)
    imports.patch_module("gpiozero", patch_gpiozero, fill_gpiozero)
