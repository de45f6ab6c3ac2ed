"""The real programs, on the simulated bus."""

import base64
import contextlib
import json
import os
import random
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

from PIL import Image

TOP = Path(__file__).resolve().parents[2]
PATIENCE = 60  # only ever reached by a failure


def program_path(folder):
    """The folders of a build that hold programs, as a PATH."""
    return ":".join(map(str, [folder / "src", *sorted(folder.glob("tools/oled*"))]))


def environment(build="test"):
    path = program_path(TOP / "build" / build) + ":/usr/sbin:/usr/bin:/bin"
    return {**os.environ, "PATH": path, "LC_ALL": "C.UTF-8"}


def run(*words, stdin=b"", status=0, env=None, cwd=None):
    done = subprocess.run(list(map(str, words)), input=stdin, capture_output=True,
                          env=env or environment(), cwd=cwd, timeout=PATIENCE)
    assert done.returncode == status, done.stderr.decode(errors="replace")
    assert b"Sanitizer" not in done.stderr and b"runtime error" not in done.stderr, done.stderr
    return (done.stderr if status else done.stdout).decode(errors="replace")


def what_it_sees(condition):
    """Runs a condition once more, and lists what each of its own calls returned."""
    seen = []

    def note(frame, event, value):
        if event == "return" and frame.f_back and frame.f_back.f_code is condition.__code__:
            seen.append(f"{frame.f_code.co_name}() gave {describe(value)}")

    sys.setprofile(note)
    try:
        seen.append(f"the condition gave {describe(condition())}")
    finally:
        sys.setprofile(None)
    return "\n".join(seen)


def describe(value):
    if not isinstance(value, Image.Image):
        return repr(value)[:2000]
    marks = "".join(".#"[pixel > 0] for pixel in value.convert("L").getdata())
    return "".join("\n" + marks[at:at + value.width] for at in range(0, len(marks), value.width))


def until(condition, patience=PATIENCE):
    deadline = time.monotonic() + patience
    while not (result := condition()):
        assert time.monotonic() < deadline, f"not within {patience} s:\n{what_it_sees(condition)}"
        time.sleep(0.02)
    return result


def noise(size, seed=0):
    return Image.frombytes("1", size, random.Random(seed).randbytes((size[0] + 7) // 8 * size[1]))


def bitmap(picture):
    data = base64.b64encode(picture.tobytes()).decode()
    return {"cmd": "bitmap", "w": picture.width, "h": picture.height, "data": data}


def picture_of(reply):
    return Image.frombytes("1", (reply["w"], reply["h"]), base64.b64decode(reply["data"]))


def lit(picture):
    return picture.convert("L").histogram()[255]


def same(one, other):
    return one.size == other.size and one.convert("1").tobytes() == other.convert("1").tobytes()


class Client:
    def __init__(self, path):
        self.socket = socket.socket(socket.AF_UNIX)
        try:
            self.socket.connect(str(path))
        except OSError:
            self.socket.close()
            raise
        self.socket.settimeout(PATIENCE)
        self.lines = self.socket.makefile("rb")

    def send(self, request):
        self.socket.sendall(request if isinstance(request, bytes) else json.dumps(request).encode())

    def read(self):
        return json.loads(self.lines.readline())

    def ask(self, request):
        self.send(request)
        return self.read()

    def do(self, *requests):
        for request in requests:
            reply = self.ask(request)
            assert reply["ok"], reply
        return reply

    def close(self):
        self.lines.close()
        self.socket.close()


class Daemon:
    def __init__(self, folder, *flags, env=None, build="test", wrapper=()):
        self.path, self.log_path = folder / "socket", folder / "log"
        self.env = {**environment(build), "OLEDDISPLAYD_SOCKET": str(self.path), **(env or {})}
        self.command = [*wrapper, "oleddisplayd", "--config=/dev/null", "--bus=sim",
                        f"--socket={self.path}", *flags]
        self.children = []
        self.start()

    def start(self):
        with open(self.log_path, "ab") as log:
            self.process = subprocess.Popen(self.command, env=self.env, stderr=log)
        self.client = until(self.try_to_connect)
        self.do = self.client.do

    def try_to_connect(self):
        assert self.process.poll() is None, self.log()
        try:
            return self.connect()
        except OSError:
            return None

    def stop(self):
        self.client.close()
        self.process.terminate()
        assert self.process.wait(PATIENCE) == 0, self.log()

    def connect(self):
        return Client(self.path)

    def write_and_close(self, script):
        client = self.connect()
        client.send(script)
        client.close()

    @contextlib.contextmanager
    def paused(self):
        """What is done meanwhile reaches the daemon all at once."""
        self.process.send_signal(signal.SIGSTOP)
        os.waitpid(self.process.pid, os.WUNTRACED)
        try:
            yield
        finally:
            self.process.send_signal(signal.SIGCONT)

    def log(self):
        return self.log_path.read_text()

    def status(self):
        return self.do({"cmd": "status"})

    def layers(self):
        return {layer["name"]: layer for layer in self.status()["layers"]}

    def texts(self):
        return [text["text"] for text in self.do({"cmd": "read"})["texts"]]

    def sees(self, *texts):
        deadline = time.monotonic() + PATIENCE
        while (seen := self.texts()) != list(texts):
            assert time.monotonic() < deadline, seen
            time.sleep(0.02)

    def frame(self):
        return picture_of(self.do({"cmd": "screenshot"}))

    def glass(self):
        return picture_of(self.do({"cmd": "sync"}, {"cmd": "screenshot", "source": "sim"}))

    def drawn(self, *commands):
        """What the commands draw on an empty layer "main"."""
        self.do([{"cmd": "clear"}, *commands])
        return self.frame()

    def oledctl(self, *words, **options):
        return run("oledctl", *words, env=self.env, **options)

    def after(self, *words, **options):
        self.do({"cmd": "clear"})
        self.oledctl(*words, **options)
        return self.frame()

    def spawn(self, *words, **options):
        options = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0, **options}
        self.children.append(subprocess.Popen(list(map(str, words)), env=self.env,
                                              start_new_session=True, **options))
        return self.children[-1]
