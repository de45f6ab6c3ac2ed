"""Adafruit's adafruit_ssd1306, and the older Adafruit_SSD1306."""

from __future__ import annotations

from types import ModuleType

from ..page import Page
from . import imports
from .deferred import Deferred, defer
from .framebuffer import FrameBuffer
from .letters import Letters
from .panels import Panels

USUAL_ADDRESS = 0x3C
USUAL_CONTRAST = 0xCF


class Panel(FrameBuffer):
    panels: Panels

    def __init__(self, page: Page, width: int, height: int, spare_bytes: int = 0) -> None:
        self.pages = (height + 7) // 8
        self.buffer = bytearray(spare_bytes + self.pages * width)
        self.power = True
        self._page = page
        self._is_upside_down = False
        super().__init__(memoryview(self.buffer)[spare_bytes:], width, height,
                         Letters(page).columns_of)
        self.init_display()

    def init_display(self) -> None:
        self._page.set_inverted(False)
        self.fill(0)

    def show(self) -> None:
        self._page.show(self._bitmap().rotated(180 if self._is_upside_down else 0))

    def poweron(self) -> None:
        self.power = True
        self._page.set_visible(True)

    def poweroff(self) -> None:
        self.power = False
        self._page.set_visible(False)

    def contrast(self, contrast: int) -> None:
        self._page.set_contrast(contrast)

    def invert(self, invert: bool) -> None:
        self._page.set_inverted(bool(invert & 1))

    def rotate(self, rotate: bool) -> None:
        """As in Adafruit's library, True is how the panel starts, and False is upside down."""
        self._is_upside_down = not rotate & 1
        self.show()

    def write_cmd(self, cmd: int) -> None:
        self._page.ignore_command()

    write_framebuf = show


class SSD1306_I2C(Panel):
    def __init__(self, width: int, height: int, i2c: object, *, addr: int = USUAL_ADDRESS,
                 reset: object = None, **ignored: object) -> None:
        self.addr = addr
        # Scripts that write into the buffer know that a control byte comes first.
        super().__init__(self.panels.open(addr, reset), width, height, spare_bytes=1)


class SSD1306_SPI(Panel):
    def __init__(self, width: int, height: int, spi: object, dc: object, reset: object, cs: object,
                 **ignored: object) -> None:
        super().__init__(self.panels.open("spi", dc, reset, cs), width, height)


class OlderPanel(Panel):
    size = 128, 64

    def __init__(self, rst: object = None, *wiring: object, i2c_address: int = USUAL_ADDRESS,
                 **ignored: object) -> None:
        super().__init__(self.panels.open(i2c_address), *self.size)

    def begin(self, vccstate: int = 0) -> None:
        self.poweron()

    def clear(self) -> None:
        self.fill(0)

    def dim(self, dim: bool) -> None:
        self.contrast(0 if dim else USUAL_CONTRAST)

    display = Panel.show
    set_contrast = Panel.contrast
    command = data = Panel.write_cmd


def fill_current(module: ModuleType) -> None:
    def constant(name: str) -> int:
        """Their values do not matter, as raw commands are ignored."""
        if not name.startswith("SET_"):
            raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
        return 0

    chip = module.__name__.removeprefix("adafruit_").upper()
    vars(module).update({f"{chip}_I2C": SSD1306_I2C, f"{chip}_SPI": SSD1306_SPI,
                         "__getattr__": constant})


def fill_older(module: ModuleType) -> None:
    for width, height in (128, 64), (128, 32), (96, 16):
        name = f"SSD1306_{width}_{height}"
        setattr(module, name, type(name, (OlderPanel,), {"size": (width, height)}))
    vars(module).update(SSD1306_DISPLAYOFF=0xAE, SSD1306_DISPLAYON=0xAF, SSD1306_EXTERNALVCC=1,
                        SSD1306_SWITCHCAPVCC=2)


def patch_older_spi(module: ModuleType) -> None:
    defer(module, Deferred, "SpiDev")


def install(panels: Panels) -> None:
    Panel.panels = panels
    for name in "adafruit_ssd1306", "adafruit_ssd1305":
        imports.patch_module(name, stand_in=fill_current, ignores_real=True)
    imports.patch_module("Adafruit_SSD1306", stand_in=fill_older, ignores_real=True)
    imports.patch_module("Adafruit_GPIO", stand_in=lambda module: None)
    imports.patch_module("Adafruit_GPIO.SPI", patch_older_spi, patch_older_spi)
