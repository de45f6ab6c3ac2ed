"""What oled-run costs, beside the luma.oled program that it runs at ten frames a second.

With "draw" as its argument, this is that program. Its adapter is a plain file.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from simulator import process_cpu_seconds, simulator

FRAME_TIME = 0.1
FRAMES = 100


class FrameCost(NamedTuple):
    program: float
    oled_run: float


def draw(adapter: str, way: str) -> None:
    import smbus2
    from luma.core.interface.serial import i2c  # type: ignore[import]
    from luma.core.render import canvas  # type: ignore[import]
    from luma.oled.device import ssd1306  # type: ignore[import]

    class Bus(smbus2.SMBus):
        def __init__(self, port: int) -> None:
            super().__init__(adapter)

        def _get_funcs(self) -> int:
            return 0

    vars(smbus2).update(SMBus=Bus)
    # On a bus that it has not opened itself, luma sends blocks of 32 bytes.
    device = ssd1306(i2c(bus=Bus(1) if way == "blocks" else None))
    for frame in range(10 * FRAMES):
        with canvas(device) as pen:
            for line in range(4):
                pen.text((0, 16 * line), f"Line {line}: {frame}", fill="white")
        print(frame, flush=True)
        time.sleep(FRAME_TIME - time.monotonic() % FRAME_TIME)


def child_of(pid: int) -> int:
    return int(subprocess.check_output(["pgrep", "-P", str(pid)]))


def frame_cost(way: str) -> FrameCost:
    with simulator() as daemon, tempfile.TemporaryDirectory() as folder:
        adapter = Path(folder, "i2c-1")
        adapter.touch()
        with subprocess.Popen(["oled-run", "--socket", daemon.path, sys.executable, __file__,
                               "draw", str(adapter), way], stdout=subprocess.PIPE) as guard:
            assert guard.stdout and guard.stdout.readline()
            server = child_of(guard.pid)
            pids = child_of(server), server, guard.pid
            before = list(map(process_cpu_seconds, pids))
            for _ in range(FRAMES):
                guard.stdout.readline()
            program, *ours = (process_cpu_seconds(pid) - then for pid, then in zip(pids, before))
            guard.terminate()
    return FrameCost(program / FRAMES, sum(ours) / FRAMES)


if __name__ == "__main__":
    draw(*sys.argv[2:])
