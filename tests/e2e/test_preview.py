"""oledctl preview, which brings its own simulated panel."""

import os
import pty
import select
import signal
import subprocess
import termios

import pytest
from harness import environment, run, until
from PIL import Image


@pytest.fixture
def env(tmp_path_factory):
    """No daemon is at the socket, and nothing may be left in the folder or run on from it."""
    folder = tmp_path_factory.mktemp("t")
    yield {**environment(), "TMPDIR": str(folder), "OLEDDISPLAYD_SOCKET": "/nonexistent"}
    assert not os.listdir(folder)
    assert subprocess.run(["pgrep", "-f", f"{folder}/"]).returncode == 1


def sheet_of(env, tmp_path, *words, **options):
    run("oledctl", "preview", "--png", tmp_path / "sheet.png", *words, env=env, **options)
    sheet = Image.open(tmp_path / "sheet.png").convert("1")
    return sheet.resize((sheet.width // 2, sheet.height // 2), Image.NEAREST)


def holds(sheet, screen):
    return any(sheet.crop((x, y, x + screen.width, y + screen.height)).tobytes() == screen.tobytes()
               for x in range(9, sheet.width, screen.width + 12) for y in range(sheet.height))


def test_a_sheet_has_every_page_on_every_panel(start, env, tmp_path):
    (tmp_path / "pages").write_text(
        "[page a]\nrow = A: {slow}\n[page b]\nwhen = {slow} = 0\npriority = urgent\nrow = {line}\n"
        "[page c]\ndefault = no\nrow = C\n"
        "[value slow]\ncommand = sleep 0.6; echo 7\n[value line]\nfollow = echo B; sleep 999")
    panels = "ssd1306-128x64", "st7315-72x40"
    sheet = sheet_of(env, tmp_path, "--panel", ", ".join(panels), "--file", tmp_path / "pages")
    for panel in panels:
        daemon = start(f"--panel={panel}")
        for row in "A: 7", "B", "C":
            assert holds(sheet, daemon.after("rows", row)), (panel, row)


def test_a_verb_gets_the_input_on_each_panel(start, env, tmp_path):
    panels = "ssd1306-128x32", "ssd1306-64x48"
    sheet = sheet_of(env, tmp_path, "--panel", ",".join(panels), "rows", "--tiles", stdin=b"A: 5%")
    for panel in panels:
        assert holds(sheet, start(f"--panel={panel}").after("rows", "--tiles", "A: 5%"))


def test_a_script_that_runs_on_has_main_and_its_pages_on_the_sheet(daemon, env, tmp_path):
    script = "oledctl show --layer a A; oledctl show Main; sleep 999"
    sheet = sheet_of(env, tmp_path, "sh", "-c", script)
    assert holds(sheet, daemon.after("show", "A")) and holds(sheet, daemon.after("show", "Main"))


@pytest.mark.parametrize("words, status, message", [
    ("--file pages", 2, "pages:2: there is no value"),
    ("--panel ssd1306-128x65", 2, "ssd1306-128x64"),
    ("--fahrenheit show Hi", 2, "is for the monitor"),
    ("no-such-program", 1, "cannot run no-such-program"),
    ("true", 1, "nothing was drawn"),
])
def test_a_mistake_writes_no_sheet(env, tmp_path, words, status, message):
    (tmp_path / "pages").write_text("[page a]\nrow = {cpuu}")
    assert message in run("oledctl", "preview", "--png", "sheet.png", *words.split(), env=env,
                          cwd=tmp_path, status=status)
    assert not (tmp_path / "sheet.png").exists()


@pytest.mark.parametrize("ending", ["q", signal.SIGINT, signal.SIGHUP])
def test_the_terminal_follows_the_file_and_shows_its_mistakes(env, tmp_path, ending):
    def comes(text):
        while select.select([ours], [], [], 0)[0]:
            seen.extend(os.read(ours, 65536))
        last_frame = bytes(seen).rpartition(b"\033[H")[2]
        return text in last_frame and last_frame.endswith(b"q quits") and last_frame

    def save(text):
        (tmp_path / "new").write_text(text)
        (tmp_path / "new").rename(tmp_path / "pages")

    ours, theirs = pty.openpty()
    usual, seen = termios.tcgetattr(theirs), bytearray()
    save("[page a]\nrow = {cpuu}")
    with subprocess.Popen(["oledctl", "preview", "--file", "pages"], env=env, cwd=tmp_path,
                          stdin=theirs, stdout=theirs, start_new_session=True) as preview:
        try:
            until(lambda: comes(b"pages:2"))
            save("[page a]\nlarge = 8")
            assert b"pages:2" not in until(lambda: comes("█".encode()))
            save("[page a]\n\nrwo = 8")
            assert "█".encode() in until(lambda: comes(b"pages:3"))
        finally:
            os.write(ours, b"q") if ending == "q" else preview.send_signal(ending)
            until(lambda: comes(b"") is not None and preview.poll() is not None)
    assert preview.returncode == (0 if ending == "q" else -ending)
    assert termios.tcgetattr(theirs) == usual
    os.close(ours)
    os.close(theirs)


def test_the_built_in_pages_of_a_panel_can_be_printed(start, env):
    printed = run("oledctl", "preview", "--panel=ssd1306-128x32", "--print-pages", env=env)
    own = start("--panel=ssd1306-128x32").env
    assert printed == run("oled-monitor", "--print-pages", env=own)
    assert printed != run("oled-monitor", "--print-pages", env=env)
