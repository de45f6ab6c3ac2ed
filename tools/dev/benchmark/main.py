"""Prints the figures of docs/performance.md, as its tables."""

import json
import os
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import old_script
import own_driver
from simulator import Client, Command, Simulator, process_cpu_seconds, process_kilobytes, simulator
from workloads import SLOWEST, HUGE, WORDS, WORKLOADS, ZIGZAG

FRAMES = 100
PLAYER_SECONDS = 10
WHOLE_FRAME_CLOCKS = 9310
LARGE_PANELS = "sh1107-128x128", "sh1107-128x64", "ssd1327-128x128", "ssd1322-256x64"
SYNC = {"cmd": "sync"}
CLEAR: Command = {"cmd": "clear"}


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    print("|---" * len(cells) + "|")


def compact(request: object) -> bytes:
    return json.dumps(request, separators=(",", ":"), ensure_ascii=False).encode()


def frame_cost(workload: Callable[[int], list[Command]], *flags: str) -> tuple[float, float]:
    """The bus clocks and the CPU seconds of one frame."""
    with simulator(*flags) as daemon:
        daemon.do({"cmd": "layer", "name": "main", "w": 128, "h": 64}, workload(0), SYNC)
        clocks, cpu = daemon.counter("sim_clocks"), daemon.cpu_seconds()
        for frame in range(1, FRAMES + 1):
            daemon.do([CLEAR, *workload(frame)], SYNC)
        cpu = daemon.cpu_seconds() - cpu
        return (daemon.counter("sim_clocks") - clocks) / FRAMES, cpu / FRAMES


def frames() -> None:
    heading("Workload", "Clocks a frame", "Frames/s at 100 kHz", "at 400 kHz", "CPU a frame")
    for workload in WORKLOADS:
        each, cpu = frame_cost(workload)
        row(workload.__name__, round(each), round(1e5 / each), round(4e5 / each),
            f"{cpu * 1e6:.0f} µs")


def refresh_clocks(*flags: str) -> int:
    with simulator("--refresh=2s", *flags) as daemon:
        readings = []
        for rounds in (1, 2):
            while daemon.counter("refreshes") < rounds:
                time.sleep(0.01)
            readings.append(daemon.counter("sim_clocks"))
    return readings[1] - readings[0]


def large_panels() -> None:
    heading("Panel", "Clocks a frame", "clock", "log", "noise", "CPU a frame", "The refresh")
    for panel in LARGE_PANELS:
        flag = f"--panel={panel}"
        clocks, cpu = zip(*(frame_cost(workload, flag) for workload in WORKLOADS))
        named = {workload.__name__: round(each) for workload, each in zip(WORKLOADS, clocks)}
        row(panel, round(statistics.geometric_mean(clocks)), named["clock"], named["log"],
            named["noise"], f"{statistics.geometric_mean(cpu) * 1e6:.0f} µs", refresh_clocks(flag))


def one_shot_seconds(daemon: Simulator) -> float:
    started = time.perf_counter()
    subprocess.run(["oledctl", "--socket", daemon.path, "text", "Hello"], check=True)
    return time.perf_counter() - started


def request_seconds(request: list[Command]) -> float:
    with simulator() as daemon:
        cpu = daemon.cpu_seconds()
        reply = daemon.send(compact(request))
        daemon.do(SYNC)
        if not reply["ok"] and "too much drawing" not in reply["message"]:
            raise RuntimeError(reply["message"])
        return daemon.cpu_seconds() - cpu


def peak_kilobytes() -> int:
    """Every layer at its largest and being changed, while every client holds a request."""
    with simulator() as daemon:
        layers = [{**HUGE[0], "name": n} for n in range(64)]
        daemon.do(layers, {"cmd": "text", "layer": 0, "text": "你好 Aa", "size": 400})
        for n in range(4):
            daemon.do({"cmd": "text", "layer": n, "text": "word " * 3000, "overflow": "marquee"})
        clients = [Client(daemon.path) for _ in range(127)]
        for client in clients:
            client.socket.sendall(b'{"cmd":"text","text":"' + b"x" * 250_000)
        for _ in range(3):
            daemon.send(compact([*({**layer, "z": 1} for layer in layers),
                                 {"cmd": "polygon", "layer": 0, "points": ZIGZAG}]))
            time.sleep(1)
        return daemon.figure("VmHWM")


def press_frames() -> float:
    """The slowest press, behind the slowest step of a marquee that was already on its way."""
    items = [f"{n} {' '.join(WORDS[n:] + WORDS[:n])}" for n in range(10)]
    with simulator() as daemon:
        asker = Client(daemon.path)
        asker.socket.sendall(compact({"cmd": "menu", "items": items}))
        time.sleep(0.1)
        slowest_press = slowest_step = 0.0
        for _ in items:
            clocks = daemon.counter("sim_clocks")
            daemon.do({"cmd": "press", "key": "down"}, SYNC)
            slowest_press = max(slowest_press, daemon.counter("sim_clocks") - clocks)
            clocks, steps = daemon.counter("sim_clocks"), daemon.counter("frames")
            time.sleep(1.3)
            step = (daemon.counter("sim_clocks") - clocks) / (daemon.counter("frames") - steps)
            slowest_step = max(slowest_step, step)
    return (slowest_press + slowest_step) / WHOLE_FRAME_CLOCKS


def spectrum_instructions(count: int) -> int:
    """Those of a daemon's whole life, in which it shows a song and so many frames of a spectrum."""
    chance, levels = random.Random(1), [50] * 16
    song = ["Largo", {"graph": []}, {"label": "0:42", "value": "4:10", "bar": 17}]
    with tempfile.TemporaryDirectory() as folder:
        counter = ("valgrind", "--quiet", "--tool=callgrind", f"--callgrind-out-file={folder}/out",
                   "--toggle-collect=daemon_run", "--toggle-collect=sim_chip_*")
        with simulator("--state-file=none", wrapper=counter) as daemon:
            daemon.do({"cmd": "rows", "title": "New World", "rows": song}, SYNC)
            for _ in range(count):
                levels = [max(0, min(level + chance.randint(-15, 15), 100)) for level in levels]
                spectrum = {"graph": levels, "style": "bars", "min": 0, "max": 100}
                daemon.do({"cmd": "row", "index": 1, "row": spectrum}, SYNC)
        return int(re.findall(r"^summary: (\d+)", Path(folder, "out").read_text(), re.M)[0])


def costs() -> None:
    heading("Figure", "Value")
    with simulator() as daemon:
        seconds = statistics.median(one_shot_seconds(daemon) for _ in range(51))
        row("`oledctl text`, start to exit", f"{seconds * 1e3:.1f} ms")
        row("Resident memory", f"{daemon.figure('VmRSS')} kB")
        row("Private memory", f"{daemon.figure('RssAnon')} kB")
        time.sleep(1.5)
        switches = daemon.figure("voluntary_ctxt_switches")
        time.sleep(2)
        switches = daemon.figure("voluntary_ctxt_switches") - switches
        row("Wake-ups of a still screen in 2 s", switches)
    row("One round of the refresh", f"{refresh_clocks()} clocks")
    row("From a press to the glass, under a marquee", f"{press_frames():.2f} whole frames")
    instructions = (spectrum_instructions(FRAMES) - spectrum_instructions(0)) / FRAMES
    row("A frame of a spectrum under a song", f"{instructions / 1000:.0f},000 instructions")
    row("Peak memory with every limit reached", f"{peak_kilobytes()} kB")
    seconds, name = max((request_seconds(request), name) for name, request in SLOWEST.items())
    row("The slowest request", f"{seconds * 1e3:.0f} ms ({name})")


def monitor() -> None:
    heading("The monitor", "CPU a second", "Clocks a second", "Resident memory")
    with simulator("--refresh=10s") as daemon, subprocess.Popen(
            ["oledctl", "--socket", daemon.path, "monitor", "--interval", "1"]) as process:
        for name, state, seconds in ("Lit", "on", 35), ("Asleep", "sleep", 10):
            daemon.do({"cmd": "power", "state": state})
            time.sleep(2)
            clocks = daemon.counter("sim_clocks")
            cpu = daemon.cpu_seconds() + process_cpu_seconds(process.pid)
            time.sleep(seconds)
            cpu = daemon.cpu_seconds() + process_cpu_seconds(process.pid) - cpu
            row(name, f"{cpu / seconds * 1e6:.0f} µs",
                round((daemon.counter("sim_clocks") - clocks) / seconds),
                f"{daemon.figure('VmRSS') + process_kilobytes(process.pid)} kB")
        process.terminate()


def player() -> None:
    heading("The player", "CPU a second", "Frames a second", "Clocks a frame", "Resident memory")
    pretender = [sys.executable, str(Path(__file__).parent.parent / "pretend_to_play.py")]
    song = {"artist": "Moth", "elapsed": 0, "duration": 222, "volume": 42}
    for name, track in (("Playing", {"title": "Ebb"}),
                        ("With a moving title", {"title": " ".join(WORDS[:12])}),
                        ("Paused", {"title": "Ebb", "state": "pause"})):
        with simulator("--refresh=10s") as daemon, subprocess.Popen(
                [*pretender, json.dumps({**song, **track})],
                env={**os.environ, "OLEDDISPLAYD_SOCKET": str(daemon.path)}) as process:
            time.sleep(3)
            pid = int(subprocess.check_output(["pgrep", "-P", str(process.pid)]))
            readings = []
            for pause in PLAYER_SECONDS, 0:
                readings.append((daemon.cpu_seconds() + process_cpu_seconds(pid),
                                 daemon.counter("frames"), daemon.counter("sim_clocks")))
                time.sleep(pause)
            cpu, count, clocks = (after - before for before, after in zip(*readings))
            row(name, f"{cpu / PLAYER_SECONDS * 1e3:.1f} ms", round(count / PLAYER_SECONDS),
                round(clocks / count) if count >= PLAYER_SECONDS else "",
                f"{daemon.figure('VmRSS') + process_kilobytes(pid)} kB")
            process.terminate()


def luma_script() -> None:
    heading("A luma.oled script", "CPU a second", "Clocks a second", "Resident memory")
    for name, cost in (("On its own", old_script.on_its_own()),
                       ("Through the daemon", old_script.through_the_daemon())):
        row(name, f"{cost.cpu_seconds * 1e6:.0f} µs", round(cost.clocks), f"{cost.kilobytes} kB")


def oled_run() -> None:
    heading("luma.oled under oled-run", "Its own CPU a frame", "oled-run's")
    for name, way in ("A frame in one message", "whole"), ("In blocks of 32 bytes", "blocks"):
        row(name, *(f"{seconds * 1e6:.0f} µs" for seconds in own_driver.frame_cost(way)))


def with_layers(daemon: Simulator, scale: int) -> Callable[[int], object]:
    daemon.do([{"cmd": "text", "layer": n, "text": n, "x": 2 * n} for n in range(6 * scale)])
    return lambda n: daemon.do({"cmd": "text", "layer": 0, "text": n, "w": 30})


def with_clients(daemon: Simulator, scale: int) -> Callable[[int], object]:
    clients = [Client(daemon.path) for _ in range(12 * scale)]
    return lambda n: [client.do({"cmd": "pixel"}) for client in clients]


def with_batch(daemon: Simulator, scale: int) -> Callable[[int], object]:
    return lambda n: daemon.do([{"cmd": "circle", "r": 9, "x": n}] * 400 * scale)


def with_text(daemon: Simulator, scale: int) -> Callable[[int], object]:
    return lambda n: daemon.do({"cmd": "text", "text": "a bc " * 2000 * scale, "overflow": "wrap"})


def with_rows(daemon: Simulator, scale: int) -> Callable[[int], object]:
    disks = range(25 * scale)
    return lambda n: daemon.do({"cmd": "rows", "rows": [f"Disk {i}: {n}%" for i in disks]}, SYNC)


def growth() -> None:
    heading("Ten times the", "CPU grows by")
    for prepare in (with_layers, with_clients, with_batch, with_text, with_rows):
        seconds = []
        for scale in (1, 10):
            with simulator() as daemon:
                act = prepare(daemon, scale)
                cpu = daemon.cpu_seconds()
                for n in range(FRAMES):
                    act(n)
                seconds.append(daemon.cpu_seconds() - cpu)
        row(prepare.__name__.removeprefix("with_"), f"{seconds[1] / seconds[0]:.1f}")


if __name__ == "__main__":
    # Waking another core costs more than most requests, and would swamp the figures.
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    frames()
    large_panels()
    costs()
    monitor()
    luma_script()
    oled_run()
    player()
    growth()
