"""counted_bus.py SCRIPT: runs a luma.oled script with no panel, and prints each write's clocks."""

import runpy
import sys
from collections.abc import Sized

import smbus2


class CountedBus:
    def __init__(self, port: int) -> None:
        pass

    def write_i2c_block_data(self, address: int, register: int, data: Sized) -> None:
        self.count(1 + len(data))

    def i2c_rdwr(self, message: Sized) -> None:
        self.count(len(message))

    def count(self, size: int) -> None:
        """As the daemon's simulated bus does: nine for a byte, and eleven for a message."""
        print(9 * size + 11, flush=True)

    def close(self) -> None:
        pass


vars(smbus2).update(SMBus=CountedBus)
runpy.run_path(sys.argv[1], run_name="__main__")
