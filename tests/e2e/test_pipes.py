"""The verbs that follow a pipe, while its writer and the daemon come and go."""

import time

import pytest
from harness import PATIENCE, run, until

SCREENS = {"show": b"\f%d\n", "tail": b"\f%d\n", "rows": b"\f%d\n", "plot": b"%d\n"}


def shows(daemon, text):
    until(lambda: daemon.texts()[-1:] == [text])


@pytest.mark.parametrize("verb", SCREENS)
def test_a_pipe_draws_again_after_a_restart_and_ends_with_its_newest(daemon, verb):
    pipe = daemon.spawn("oledctl", verb)
    pipe.stdin.write(SCREENS[verb] % 11)
    shows(daemon, "11")
    daemon.stop()
    daemon.start()
    shows(daemon, "11")
    daemon.stop()
    pipe.stdin.write(SCREENS[verb] % 22)
    pipe.stdin.close()
    daemon.start()
    assert pipe.wait(PATIENCE) == 0 and daemon.texts()[-1] == "22"


def test_a_pipe_gives_up_on_a_daemon_after_ten_seconds(daemon):
    pipe = daemon.spawn("oledctl", "tail")
    pipe.stdin.write(b"a\n")
    daemon.sees("a")
    stopped = time.monotonic()
    daemon.stop()
    assert pipe.wait(PATIENCE) == 3 and time.monotonic() - stopped >= 10
    daemon.start()


def test_a_restart_does_not_bring_back_what_has_expired(daemon):
    pipe = daemon.spawn("oledctl", "--json", "show", "--ttl", "0.05")
    pipe.stdin.write(b"old\n")
    pipe.stdout.readline()
    until(lambda: not daemon.layers())
    daemon.stop()
    daemon.start()
    layers = daemon.connect()
    layers.do({"cmd": "subscribe", "events": ["layer"]})
    until(lambda: daemon.status()["clients"] == 3)
    daemon.do({"cmd": "layer", "name": "later"})
    assert layers.read()["name"] == "later" and daemon.status()["counters"]["layouts"] == 0
    layers.close()


def test_lines_with_no_number_do_not_renew_a_plot(daemon):
    plot = daemon.spawn("oledctl", "--json", "plot", "--field", "time", "--ttl", "60")
    plot.stdin.write(b"icmp_seq=1 time=12 ms\n")
    plot.stdout.readline()
    for _ in range(5):
        plot.stdin.write(b"icmp_seq=2 Destination Host Unreachable\n")
        time.sleep(0.05)
    assert plot.communicate(timeout=PATIENCE)[0] == b"" and plot.returncode == 0


@pytest.mark.parametrize("letter", [b"x", "é".encode(), b"\xe9"])
@pytest.mark.parametrize("count", [600, 9000])
def test_rows_cuts_a_long_line_and_goes_on(daemon, letter, count):
    said = run("sh", "-c", "oledctl rows 2>&1", stdin=b"A: " + letter * count + b"\nB: 2\n",
               env=daemon.env)
    label, value, *rest = daemon.texts()
    assert (label, rest) == ("A", ["B", "2"]) and said.count("are cut") == 1
    assert value.endswith("…") and len(f"A: {value}".encode()) in (511, 512)


@pytest.mark.parametrize("verb", ["show", "tail", "rows"])
def test_a_form_feed_leaves_no_gap_and_an_empty_screen_takes_the_last_away(daemon, verb):
    pipe = daemon.spawn("oledctl", verb, "--layer", "mine")
    for text in "one", "two":
        pipe.stdin.write(b"\f%s\n" % text.encode())
        daemon.sees(text)
    cleared = time.monotonic()
    pipe.stdin.write(b"\f")
    until(lambda: daemon.status()["page"] is None)
    assert time.monotonic() - cleared >= 2
    pipe.stdin.write(b"three\n")
    daemon.sees("three")


@pytest.mark.parametrize("verb", ["show", "rows"])
def test_a_form_feed_may_end_each_screen_instead(daemon, verb):
    pipe = daemon.spawn("oledctl", verb)
    pipe.stdin.write(b"one\n\f")
    daemon.sees("one")
    time.sleep(2.5)
    assert daemon.texts() == ["one"]
    pipe.stdin.write(b"\f")
    daemon.sees()
