"""What oledctl does for a person at a terminal."""

import os
import pty
import re
import select
import signal
import termios

import pytest
from harness import bitmap, noise, run, same, until
from PIL import Image

BRAILLE_DOTS = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]


class Terminal:
    def __init__(self):
        self.ours, self.theirs = pty.openpty()
        self.resize(80, 24)

    def resize(self, columns, rows):
        termios.tcsetwinsize(self.theirs, (rows, columns))

    def start(self, daemon, *words):
        self.seen = b""
        self.child = daemon.spawn("oledctl", *words, stdin=self.theirs, stdout=self.theirs,
                                  stderr=self.theirs)

    def lines(self):
        """What has been printed since the screen was last cleared."""
        while select.select([self.ours], [], [], 0.05)[0]:
            self.seen += os.read(self.ours, 65536)
        text = self.seen.decode(errors="replace").split("\033[J")[-1]
        return re.sub(r"\033\[[0-9;]*[A-Za-z]|\r", "", text).splitlines()

    def wait_for(self, text):
        until(lambda: text in "\n".join(self.lines()))
        return self.lines()

    def run(self, daemon, *words):
        self.start(daemon, *words)
        until(lambda: self.lines() is not None and self.child.poll() is not None)
        assert self.child.returncode == 0
        return self.lines()


@pytest.fixture
def terminal():
    opened = Terminal()
    yield opened
    os.close(opened.ours)
    os.close(opened.theirs)


def fits(lines, rows=23):
    return len(lines) <= rows and max(map(len, lines)) <= 80


def test_help_fits_and_names_every_verb():
    lines = run("oledctl", "--help").splitlines()
    assert fits(lines) and lines[3].startswith("  show ")
    verbs = set(run("oledctl", "complete", "--", "").split())
    assert verbs <= set(" ".join(lines).split())
    assert verbs <= set(re.findall(r"^  (\S+)  +\w", run("oledctl", "help", "all"), re.M))
    assert "or: oledctl line [OPTION]... X1 Y1 X2 Y2\n" in run("oledctl", "line", "-h")


def test_status_says_first_whether_all_is_well_and_fits(daemon, terminal):
    assert "All is well" in terminal.run(daemon, "status")[0]
    daemon.do([{"cmd": "show", "text": "a", "layer": f"{n}" + "x" * 60} for n in range(30)])
    daemon.do({"cmd": "power", "state": "off"})
    lines = terminal.run(daemon, "status")
    assert "switched off" in lines[0] and fits(lines)
    listed = sum("x" * 60 in line for line in lines)
    assert f" {30 - listed} more" in lines[-1]


def test_status_gives_the_whole_fault_at_the_top(start, terminal):
    daemon = start("--bus=i2c", "--device=/nowhere/i2c-1")
    fault = until(lambda: "/nowhere" in daemon.status()["fault"] and daemon.status()["fault"])
    lines = terminal.run(daemon, "status")
    assert "offline" in lines[0] and fits(lines)
    assert " ".join(" ".join(lines[1:]).split()).startswith(f"Fault: {fault} ")


def test_what_covers_the_pages_is_pointed_out(daemon, terminal):
    assert terminal.run(daemon, "text", "Hi", "--layer", "badge") == []
    daemon.do({"cmd": "show", "text": "A page", "layer": "page"})
    assert "draws over the pages" in terminal.run(daemon, "text", "Hi")[0]
    assert terminal.run(daemon, "text", "Again") == []
    assert "hides them" not in terminal.run(daemon, "status")[1]
    daemon.do({"cmd": "show", "text": "In front"})
    assert "hides them" in terminal.run(daemon, "status")[1]


def test_show_says_that_it_waits_for_the_keyboard(daemon, terminal):
    terminal.start(daemon, "show")
    terminal.wait_for("Ctrl-D")
    os.write(terminal.ours, b"Typed\n\x04")
    assert terminal.child.wait() == 0
    assert daemon.texts() == ["Typed"]


@pytest.mark.parametrize("words", ["show Hi", "notify Hi", "text Hi", "test-card"])
def test_drawing_on_a_panel_that_is_off_says_so(daemon, terminal, words):
    assert not any("power on" in line for line in terminal.run(daemon, *words.split()))
    daemon.oledctl("power", "off")
    assert "oledctl power on" in terminal.run(daemon, *words.split())[0]


def read_braille(lines, size):
    strips = zip(*(re.findall("│(.*?)│", line) for line in lines if line.startswith("│")))
    picture = Image.new("1", size)
    for row, cells in enumerate(cells for strip in strips for cells in strip):
        for column, cell in enumerate(cells):
            for bit, (x, y) in enumerate(BRAILLE_DOTS):
                if ord(cell) >> bit & 1:
                    picture.putpixel((2 * column + x, 4 * row + y), 1)
    return picture


@pytest.mark.parametrize("flags", ["", "--rotation=90", "--rotation=270 --panel=ssd1306-128x32"])
def test_watch_shows_every_pixel_in_a_usual_terminal(start, terminal, flags):
    daemon = start(*flags.split())
    picture = daemon.drawn(bitmap(noise(daemon.frame().size)))
    terminal.start(daemon, "watch")
    lines = terminal.wait_for("q quits")
    assert fits(lines, 24) and same(read_braille(lines, picture.size), picture)


@pytest.mark.parametrize("panel, needed", [("sh1107-128x128", (66, 35)),
                                           ("ssd1322-256x64", (130, 19))])
def test_watch_shrinks_a_large_panel_until_the_terminal_grows(start, terminal, panel, needed):
    daemon = start(f"--panel={panel}")
    picture = daemon.drawn(bitmap(noise(daemon.frame().size)))
    terminal.start(daemon, "watch")
    lines = terminal.wait_for("q quits")
    assert fits(lines, 24) and lines[-2] == "Shrunk; it needs a terminal of %d×%d" % needed
    terminal.resize(*needed)
    terminal.child.send_signal(signal.SIGWINCH)
    until(lambda: same(read_braille(terminal.lines(), picture.size), picture))
