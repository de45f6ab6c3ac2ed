"""pretend_to_play.py JSON: runs oled-player with that track and made-up music, until SIGTERM.

It is for the demo, the manual's picture and the benchmark.
"""

import array
import itertools
import math
import os
import random
import signal
import subprocess
import sys
import tempfile
import time

RATE = 44100
PIECES_A_SECOND = 50


def one_second() -> bytes:
    """Two beats of a drum and of dull noise, under four notes."""
    chance, noise, samples = random.Random(1), 0.0, array.array("h")
    for n in range(RATE):
        moment = n / RATE
        noise = 0.96 * noise + chance.uniform(-0.1, 0.1)
        beat = math.exp(-5 * (moment % 0.5)) * (noise + math.sin(2 * math.pi * 70 * moment) / 4)
        note = math.sin(2 * math.pi * (330, 495, 880, 1320)[int(4 * moment)] * moment) / 8
        samples.extend([round(15000 * (beat + note))] * 2)
    return samples.tobytes()


def play(fifo: int, player: "subprocess.Popen[bytes]") -> None:
    sound = one_second()
    size = len(sound) // PIECES_A_SECOND
    due = time.monotonic()
    for start in itertools.cycle(range(0, len(sound), size)):
        if player.poll() is not None:
            return
        try:
            os.write(fifo, sound[start:start + size])
        except BlockingIOError:
            pass  # the page is out of sight, so nobody reads
        due += 1 / PIECES_A_SECOND
        time.sleep(max(0, due - time.monotonic()))


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        os.mkfifo(path := f"{folder}/sound")
        fifo = os.open(path, os.O_RDWR | os.O_NONBLOCK)
        reader, writer = os.pipe()
        os.write(writer, sys.argv[1].encode() + b"\n")
        with subprocess.Popen(["oled-player", "--source=stdin", f"--spectrum={path}"],
                              stdin=reader) as player:
            signal.signal(signal.SIGTERM, lambda *_: player.terminate())
            play(fifo, player)
    return player.returncode


if __name__ == "__main__":
    sys.exit(main())
