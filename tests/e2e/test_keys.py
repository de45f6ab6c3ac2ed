"""Menus and keys from the shell, a terminal as the keys, and the menu that is shipped."""

import os
import pty
import re
import select
import signal
import socket
import subprocess
import termios
import time

import pytest
from harness import TOP, run, until


def marked(daemon):
    return [text["text"] for text in daemon.do({"cmd": "read"})["texts"] if text.get("selected")]


def press(daemon, *keys):
    for key in keys:
        daemon.do({"cmd": "press", "key": key.rstrip("!"),
                   "press": "long" if key.endswith("!") else "short"})


def test_the_choice_is_printed_as_it_was_given(daemon):
    menu = daemon.spawn("oledctl", "menu", "--title", "Pick", "--index", "1")
    menu.stdin.write(b"\xef\xbb\xbfOne\r\n\r\nTwo\r\n[home] Caf\xe9 \033[1m$(id)\r\n")
    menu.stdin.close()
    until(lambda: marked(daemon) == ["Two"])
    assert daemon.oledctl("read") == "Pick\nOne\n> Two\nCafé $(id)\n"
    press(daemon, "down", "select")
    assert (menu.stdout.read(), menu.wait()) == (b"[home] Caf\xe9 \033[1m$(id)\n", 0)


def test_no_choice_is_a_quiet_failure(daemon):
    assert daemon.oledctl("menu", "--timeout", "0.05", "One", status=1) == ""
    assert "nothing to choose" in daemon.oledctl("menu", status=1)
    assert "from 0 to 0" in daemon.oledctl("menu", "--index", "1", "One", status=1)
    assert not daemon.layers()


def test_later_requests_wait_and_closing_the_writing_side_is_not_going(daemon):
    client = daemon.connect()
    client.send(b'{"cmd":"menu","items":["a"],"id":7}{"cmd":"show","text":"After"}')
    client.socket.shutdown(socket.SHUT_WR)
    daemon.sees("a")
    assert list(daemon.layers()) == ["menu"]
    press(daemon, "select")
    assert client.read() == {"ok": True, "id": 7, "index": 0, "item": "a"} and client.read()["ok"]
    assert daemon.texts() == ["After"]
    client.close()


def test_a_menu_goes_with_its_client_and_chooses_nothing_at_a_stop(daemon):
    older = daemon.spawn("oledctl", "menu", "Older")
    daemon.sees("Older")
    newer = daemon.spawn("oledctl", "menu", "Newer")
    daemon.sees("Newer")
    newer.kill()
    daemon.sees("Older")
    daemon.stop()
    assert (older.stdout.read(), older.wait()) == (b"", 1)
    daemon.start()


def test_keys_prints_presses_and_can_leave_out_those_of_a_menu(daemon):
    every, free = (daemon.spawn("oledctl", "keys", *options) for options in ([], ["--free"]))

    def is_heard_by_both():
        press(daemon, "c")
        return len(select.select([every.stdout, free.stdout], [], [], 0.05)[0]) == 2

    def next_but_c(process):
        return next(line for line in process.stdout if not line.startswith(b"c "))

    until(is_heard_by_both)
    daemon.spawn("oledctl", "menu", "One")
    daemon.sees("One")
    press(daemon, "down", "a!")
    assert (next_but_c(every), next_but_c(free)) == (b"down short\n", b"a long\n")


def test_keys_prints_what_a_page_has_claimed_and_counts_a_knob_the_right_way_round(daemon):
    daemon.oledctl("show", "--layer", "song", "--priority", "high", "--keys", "Up,down,c", "Song")
    assert " priority=high keys=up,down,c " in daemon.oledctl("status")
    keys = daemon.spawn("oledctl", "keys", "--layer", "song", "--more-less")
    until(lambda: press(daemon, "c") or select.select([keys.stdout], [], [], 0.05)[0])
    press(daemon, "a", "c!", "down")
    daemon.oledctl("press", "down", "--knob")
    lines = (line for line in keys.stdout if line != b"c short\n")
    assert [next(lines), next(lines)] == [b"less short\n", b"more short\n"]
    daemon.oledctl("layer", "song", "--keys", "none")
    assert daemon.layers()["song"]["keys"] == []
    assert "only turns" in daemon.oledctl("press", "a", "--knob", status=1)


def test_a_menu_can_print_the_index_to_come_back_to(daemon):
    menu = daemon.spawn("oledctl", "menu", "--print-index", "Same", "Same")
    daemon.sees("Same", "Same")
    press(daemon, "down", "select")
    assert menu.stdout.read() == b"1\n"


@pytest.mark.parametrize("options, keys, printed, status", [
    (["-5", "--min=-10", "--step", "2,5"], "up select", "-2.5", 0),
    (["40%", "--unit", "%"], "up back", "", 1),
    (["40", "--live"], "up up down select", "41 42 41", 0),
    (["40", "--live"], "select", "40", 0),
    (["--min", "7", "--live"], "up select!", "8 7", 1)])
def test_a_number_is_printed_once_or_as_it_changes(daemon, options, keys, printed, status):
    number = daemon.spawn("oledctl", "number", *options)
    until(daemon.texts)
    other = daemon.spawn("oledctl", "number", "--live", "99")
    daemon.sees("99")
    press(daemon, "up", "select")
    assert other.communicate()[0] == b"100\n"
    press(daemon, *keys.split())
    assert (number.stdout.read().decode().split(), number.wait()) == (printed.split(), status)


def test_python_follows_a_number_and_may_draw_meanwhile(daemon):
    daemon.env["PYTHONPATH"] = str(TOP / "tools/python")
    script = daemon.spawn("python3", "-uc", """import oleddisplayd
display = oleddisplayd.Display()
print(display.number(20, on_change=lambda value: print(value, display.set(contrast=value))))""")
    daemon.sees("20")
    press(daemon, "up")
    until(lambda: daemon.status()["contrast"] == 21)
    press(daemon, "back")
    assert script.stdout.read().decode().splitlines() == [
        "21 {'ok': True}", "20 {'ok': True}", "{'ok': True, 'value': None}"]


def test_status_names_the_keys_that_cannot_be_had(start):
    daemon = start("--key-a=no-such-line", "--encoder=nor-this,nor-that")
    assert daemon.status()["key_fault"].startswith("key_a, encoder cannot be read")


@pytest.mark.skipif(os.getuid() != 0, reason="it takes root to be another user")
def test_another_user_may_not_press(daemon):
    daemon.path.parent.chmod(0o755)
    daemon.path.chmod(0o666)
    done = subprocess.run(["socat", "-", "UNIX-CONNECT:socket"], cwd=daemon.path.parent, user=65534,
                          input=b'{"cmd":"press","key":"select"}', capture_output=True)
    assert b'"denied"' in done.stdout


@pytest.mark.parametrize("ending", ["q", signal.SIGTERM])
def test_watch_is_the_keys_and_gives_the_terminal_back(daemon, ending):
    ours, theirs = pty.openpty()
    usual = termios.tcgetattr(theirs)
    menu = daemon.spawn("oledctl", "menu", "One", "Two", "Three")
    daemon.sees("One", "Two", "Three")
    watch = daemon.spawn("oledctl", "watch", stdin=theirs, stdout=theirs)
    seen = bytearray()

    def comes(condition):
        while select.select([ours], [], [], 0)[0]:
            seen.extend(os.read(ours, 65536))
        return condition()

    until(lambda: comes(lambda: seen.endswith(b"q quits")))
    os.write(ours, b"\033[B\033OB\033[A\r")
    until(lambda: comes(lambda: menu.poll() is not None))
    assert menu.stdout.read() == b"Two\n"
    os.write(ours, b"q") if ending == "q" else watch.send_signal(ending)
    until(lambda: comes(lambda: watch.poll() is not None))
    assert watch.returncode == (0 if ending == "q" else -ending)
    assert termios.tcgetattr(theirs) == usual
    os.close(ours)
    os.close(theirs)


def test_the_shipped_menu_works_with_one_button_and_asks_first(daemon, tmp_path):
    def open_and_choose(steps, item):
        until(lambda: press(daemon, "wake!") or has_opened())
        press(daemon, *["wake"] * steps)
        assert marked(daemon) == [item]
        press(daemon, "wake!")

    def has_opened():
        deadline = time.monotonic() + 1
        while not marked(daemon) and time.monotonic() < deadline:
            time.sleep(0.02)
        return marked(daemon) == ["Address"]

    for name, body in ("systemctl", f'echo "$@" >>{tmp_path}/ran'), ("ip", "echo x src 192.0.2.17"):
        (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
        (tmp_path / name).chmod(0o755)
    daemon.env["PATH"] = f"{tmp_path}:{daemon.env['PATH']}"
    daemon.spawn("sh", TOP / "conf/menu.sh")

    daemon.oledctl("set", "--contrast", "101")
    for ending, contrast in ("back", 101), ("wake!", 128):
        open_and_choose(1, "Brightness")
        daemon.sees("Brightness", "40%")
        press(daemon, "wake", "wake")
        until(lambda: daemon.status()["contrast"] == 128)
        press(daemon, ending)
        until(lambda: daemon.status()["contrast"] == contrast)
    for answer in [], ["wake"]:
        open_and_choose(2 + len(answer), "Shut down" if answer else "Reboot")
        until(lambda: marked(daemon) == ["No"])
        press(daemon, *answer, "wake!")
    until(lambda: (tmp_path / "ran").exists() and (tmp_path / "ran").read_text() == "poweroff\n")
    daemon.do([{"cmd": "show", "layer": name, "text": name, "page": 999} for name in "ab"])
    first = daemon.status()["page"]
    open_and_choose(4, "Next page")
    until(lambda: daemon.status()["page"] != first)
    daemon.do([{"cmd": "remove", "layer": name} for name in "ab"])
    open_and_choose(0, "Address")
    until(lambda: "".join(daemon.texts()) == "192.0.2.17")
    until(lambda: press(daemon, "wake") or not daemon.layers())


def test_every_board_is_a_whole_configuration_and_is_in_the_manual():
    listing = run("oleddisplayd", "--list-boards")
    names = re.findall(r"^[a-z]\S+", listing, re.M)
    assert len(names) >= 13 and listing in (TOP / "docs/hardware.md").read_text()
    for name in names:
        run("oleddisplayd", "--config=/dev/null", "--check", f"--board={name}")


def test_no_board_takes_a_line_that_its_fan_needs_and_each_with_a_fan_has_its_steps():
    lines_of_fans = {"pironman": {6, 16}, "pironman-5": {6}, "radxa-penta": {27},
                     "argon-one-v5": set(), "waveshare-poe-hat-b": set()}
    marked = dict(re.findall(r"^(\S+) \* +(.*)", run("oleddisplayd", "--list-boards"), re.M))
    assert set(marked) == set(lines_of_fans)
    for name, settings in marked.items():
        assert not lines_of_fans[name] & set(map(int, re.findall(r"GPIO(\d+)", settings)))
        assert f"`{name}`" in (TOP / "docs/hardware.md").read_text()
        assert "runs the fan" in run("oleddisplayd", "--config=/dev/null", "--check",
                                     f"--board={name}")
