"""What a luma.oled script costs on its own, and when it runs through the daemon."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from simulator import process_cpu_seconds, process_kilobytes, simulator

HERE = Path(__file__).parent
SCRIPT = HERE / "luma_status.py"
SECONDS_TO_START = 3.5
SECONDS = 20


class Cost(NamedTuple):
    cpu_seconds: float
    clocks: float
    kilobytes: int


def on_its_own() -> Cost:
    with tempfile.NamedTemporaryFile() as writes, subprocess.Popen(
            [sys.executable, HERE / "counted_bus.py", SCRIPT], stdout=writes) as script:
        def count_clocks() -> int:
            return sum(map(int, Path(writes.name).read_text().split()))

        time.sleep(SECONDS_TO_START)
        clocks, cpu = count_clocks(), process_cpu_seconds(script.pid)
        time.sleep(SECONDS)
        cost = Cost((process_cpu_seconds(script.pid) - cpu) / SECONDS,
                    (count_clocks() - clocks) / SECONDS, process_kilobytes(script.pid))
        script.terminate()
    return cost


def through_the_daemon() -> Cost:
    with simulator("--refresh=10s") as daemon, subprocess.Popen(
            [sys.executable, "-m", "oleddisplayd", SCRIPT],
            env={**os.environ, "OLEDDISPLAYD_SOCKET": daemon.path,
                 "PYTHONPATH": str(HERE.parents[1] / "python")}) as script:
        time.sleep(SECONDS_TO_START)
        clocks = daemon.counter("sim_clocks")
        cpu = daemon.cpu_seconds() + process_cpu_seconds(script.pid)
        time.sleep(SECONDS)
        cpu = daemon.cpu_seconds() + process_cpu_seconds(script.pid) - cpu
        cost = Cost(cpu / SECONDS, (daemon.counter("sim_clocks") - clocks) / SECONDS,
                    daemon.figure("VmRSS") + process_kilobytes(script.pid))
        script.terminate()
    return cost
