"""The monitor's file of pages, and the commands in it."""

import http.server
import json
import os
import signal
import subprocess
import threading

import pytest
from harness import TOP, run, until
from PIL import Image

EXAMPLES = TOP / "conf/examples/pages"


def monitor(daemon, tmp_path, text, *options):
    (tmp_path / "pages").write_bytes(text if isinstance(text, bytes) else text.encode())
    return daemon.spawn("oledctl", "monitor", "--interval", "0.1", "--file", tmp_path / "pages",
                        *options, stderr=subprocess.PIPE, cwd=tmp_path)


def log_of(process):
    process.terminate()
    said = process.stderr.read().decode()
    assert process.wait() == 0, said
    return said.splitlines()


def lines_in(path):
    return len(path.read_text().splitlines()) if path.exists() else 0


def is_running(command):
    return subprocess.run(["pgrep", "-fx", command], capture_output=True).returncode == 0


@pytest.mark.parametrize("text, line, message", [
    ("row = a", 1, "in no section"),
    ("[pgae a]", 1, "[page NAME]"),
    ("[page]\nrow = x", 1, "one word"),
    ("[page a]\n\n[page b]\nrow = x", 1, "shows nothing"),
    ("[page a]\nrow = x\n[PAGE A]\nrow = y", 3, "line 1"),
    ("[page a]\nrow = x\nrwo = y", 3, "no key"),
    ("[page a]\nrow = {cpuu}", 2, 'did you mean "cpu"'),
    ("[page a]\nrow = {temp}", 2, 'did you mean "temperature"'),
    ("[page a]\nrow = x\nwhen = !{host}", 3, "one value"),
    ("[page a]\nrow = x\nwhen = {cpu} > high", 3, "one value"),
    ("[page a]\nrow = {cpu 1}", 2, "takes nothing"),
    ("[page a]\nrow = {cpu", 2, "not closed"),
    ("[page a]\ngraph = cpu", 2, "one value"),
    ("[page a]\nrow = x\nmax = 5", 3, "with one value"),
    ("[page a]\ngraph = {cpu}\nmin = 5\nmax = 5", 4, "less than"),
    ("[page a]\nrow = x\nseconds = 0", 3, "0.1 s"),
    ("[page a]\nrow = x\nicon = nope", 3, "oledctl icons"),
    ("[page a]\nrow = x\nwhen = always", 3, "one value"),
    ("[page a]\n" + "row = x\n" * 65, 66, "64 rows"),
    ("[value a]\nevery = 5", 1, "from nowhere"),
    ("[value a]\ncommand = x\nfile = y", 3, "one of"),
    ("[value a]\nfollow = x\nevery = 5", 1, "runs on"),
])
def test_a_mistake_gives_its_line(tmp_path, text, line, message):
    (tmp_path / "pages").write_text(text)
    said = run("oledctl", "monitor", "--check", "--file", tmp_path / "pages", status=2)
    assert f"pages:{line}: " in said and message in said


def test_all_mistakes_are_reported_in_the_order_of_their_lines(tmp_path):
    (tmp_path / "pages").write_text("[page a]\nrow = {cpuu}\n[pgae b]\nrow = x\nodd\n"
                                    "[value c]\ncomand = x\n\n\n[page d]\nrow = {c}\nrwo = y\n")
    said = run("oledctl", "monitor", "--check", "--file", "pages", cwd=tmp_path, status=2)
    assert [line.split(":")[2] for line in said.splitlines()] == ["2", "3", "5", "7", "12"]


def test_pages_chooses_among_the_files_and_the_built_in_ones(tmp_path):
    (tmp_path / "pages").write_text("[page b]\nrow = x\n[page clock]\nrow = y\n")
    check = "oledctl", "monitor", "--check", "--file", tmp_path / "pages"
    assert run(*check).endswith(": b, clock\n")
    assert run(*check, "--pages", "Disks,B").endswith(": disks, b\n")
    assert 'did you mean "disks"' in run(*check, "--pages", "diks", status=2)
    (tmp_path / "pages").write_text(run("oledctl", "monitor", "--print-pages"))
    assert run(*check).endswith("load, memory, disks, traffic, clock, warnings\n")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_the_file_forgives_and_a_command_goes_to_the_shell_whole(daemon, tmp_path, encoding):
    text = ("; mine\r\n[Page A] # first\r\n  TITLE = “Café” ; note\r\nRow = {{€}}: {V}\r\n"
            "row = {time a: b}\r\n[value v]\r\ncommand = printf '%s # ;' \"1\"; echo; echo 2\r\n")
    monitor(daemon, tmp_path, text.encode(encoding))
    daemon.sees("Café", "{€}", "1 # ;", "a: b")


def test_a_value_is_only_ever_text(daemon, tmp_path):
    (tmp_path / "v").write_bytes(b"\033[1m[cpu] a: {host}\t$(id) \x80\r\nmore")
    monitor(daemon, tmp_path, "[page a]\nrow = {v}\n[value v]\nfile = v")
    daemon.sees("[cpu] a: {host} $(id) €")


@pytest.mark.parametrize("origin", ["command = echo >>runs; cat v\nevery = 1h", "file = v",
                                    "follow = echo {}; cat v; echo; sleep 999"])
def test_one_reading_of_json_serves_all_its_fields(daemon, tmp_path, origin):
    (tmp_path / "v").write_text(json.dumps({"pad": "x" * 200000, "a": [{"b": 1.26}], "c": "ok"}))
    process = monitor(daemon, tmp_path, "[page a]\nwhen = {v.c} = OK\nrow = {v.a.0.b 1} {v.d}\n"
                      f"[value v]\n{origin}")
    daemon.sees("1.3 ?")
    assert lines_in(tmp_path / "runs") == origin.startswith("command")
    assert sum("{v.d}: there is no such field" in line for line in log_of(process)) == 1


def test_records_are_listed_and_bytes_are_written_as_a_size(daemon, tmp_path):
    (tmp_path / "v").write_text(json.dumps(
        {"free": 1832000000000, "units": [{"name": "smbd", "tags": [], "state": "up", "id": 7}]}))
    monitor(daemon, tmp_path, "[page a]\nwhen = {v.free size} > 1T\nrow = {v.free Size}\n"
            "list = {v.units}\n[value v]\nfile = v")
    daemon.sees("1.7T", "smbd", "up")


def test_broken_json_is_logged_once_for_all_its_fields(daemon, tmp_path):
    process = monitor(daemon, tmp_path, "[page a]\nrow = {v.a}{v.b}\n"
                      "[value v]\ncommand = echo >>runs; echo '<html>'")
    until(lambda: lines_in(tmp_path / "runs") > 3)
    daemon.sees("??")
    [line] = log_of(process)
    assert "{v}: it is no JSON" in line


def test_a_list_and_a_status_that_is_ignored(daemon, tmp_path):
    (tmp_path / "lines").write_bytes("\ufeffa: 1\rb\r".encode("utf-16-le"))
    monitor(daemon, tmp_path, """[page a]\nlist = {file}\nlist = {dead}\nrow = {missing}
        [value file]\nfile = lines
        [value dead]\ncommand = echo failed; echo since; exit 3\nignore_status = yes
        [value missing]\ncommand = no-such-program\nignore_status = yes""")
    daemon.sees("a", "1", "b", "failed", "since", "?")


def test_a_page_is_there_while_its_condition_has_something_to_say(daemon, tmp_path):
    (tmp_path / "song").write_text("")
    monitor(daemon, tmp_path, "[page a]\nrow = Idle\nseconds = 1h\n"
            "[page b]\nwhen = {s}\nrow = {s}\n"
            "seconds = 1h\n[value s]\nfollow = tail -f song")
    daemon.sees("Idle")
    with open(tmp_path / "song", "a", buffering=1) as song:
        song.write("One\nTwo\n")
        daemon.sees("Two")
        song.write("\n")
    until(lambda: list(daemon.layers()) == ["monitor-a"])


def test_a_page_can_wait_for_a_number_and_wake_the_panel(start, tmp_path):
    daemon = start("--sleep-after=200ms")
    (tmp_path / "heat").write_text("80\n")
    monitor(daemon, tmp_path, "[page a]\nrow = Cool\n[page b]\nwhen = {t} > 80\nwake = yes\n"
            "row = Hot\nseconds = 1h\n[value t]\nfollow = tail -f heat")
    until(lambda: daemon.layers() and daemon.status()["dark"])
    assert list(daemon.layers()) == ["monitor-a"]
    listener = daemon.connect()
    listener.do({"cmd": "subscribe", "events": ["power"]})
    with open(tmp_path / "heat", "a") as heat:
        heat.write("80.5\n")
    assert listener.read()["power"] == "on" and daemon.texts() == ["Hot"]
    listener.close()


def test_a_page_becomes_urgent_wakes_the_panel_and_stays_acknowledged(start, tmp_path):
    daemon = start("--sleep-after=200ms")
    (tmp_path / "state").write_text("fine\n")
    monitor(daemon, tmp_path, "[page a]\nwhen = {s} != fine\npriority = urgent\nrow = {s}\n"
            "[else]\nrow = Fine\n[value s]\nfollow = tail -f state")
    until(daemon.layers)
    daemon.oledctl("show", "Hello")
    until(lambda: daemon.status()["dark"])
    with open(tmp_path / "state", "a", buffering=1) as state:
        state.write("bad\n")
        daemon.sees("bad")
        until(lambda: daemon.oledctl("press", "select") or daemon.texts() == ["Hello"])
        daemon.oledctl("clear")
        state.write("worse\n")
        until(lambda: daemon.oledctl("wake") or daemon.texts() == ["worse"])
    assert daemon.layers()["monitor-a"]["acknowledged"]


def test_a_picture_lies_beside_the_file(daemon, tmp_path):
    (tmp_path / "conf").mkdir()
    Image.new("L", (40, 40), 255).save(tmp_path / "conf/logo.png")
    (tmp_path / "conf/pages").write_text("[page a]\npicture = logo.png\nrow = A: 1\nrow = B: 2")
    wanted = daemon.after("rows", "--picture", tmp_path / "conf/logo.png", "A: 1", "B: 2")
    daemon.oledctl("clear")
    daemon.spawn("oled-monitor", "--file", "conf/pages", cwd=tmp_path)
    until(lambda: daemon.frame().tobytes() == wanted.tobytes())


def test_a_black_logo_on_white_can_be_inverted(daemon, tmp_path):
    for name, ground in ("dark.png", 0), ("light.png", 255):
        logo = Image.new("L", (40, 40), ground)
        logo.paste(255 - ground, (8, 8, 20, 30))
        logo.save(tmp_path / name)
    wanted = daemon.after("rows", "--picture", tmp_path / "dark.png", "A: 1")
    assert daemon.after("rows", "--picture", tmp_path / "light.png", "--invert", "A: 1") == wanted
    assert "is for --picture" in daemon.oledctl("rows", "--invert", "A: 1", status=2)
    daemon.oledctl("clear")
    monitor(daemon, tmp_path, "[page a]\ninverted_picture = light.png\nrow = A: 1")
    until(lambda: daemon.frame() == wanted)


def test_pages_that_are_too_large_for_one_request_all_arrive(daemon, tmp_path):
    Image.new("L", (128, 128), 255).save(tmp_path / "logo.png")
    process = monitor(daemon, tmp_path, "".join(f"[page p{n}]\npicture = logo.png\n"
                                                for n in range(20)))
    until(lambda: len(daemon.layers()) == 20)
    assert log_of(process) == []


def test_bad_commands_spoil_only_their_rows_and_are_logged_once(daemon, tmp_path):
    process = monitor(daemon, tmp_path, """[page a]
        row = a: {good}
        row = b: {fails}
        row = c: {hangs}
        row = d: {floods}
        row = e: {ends}
        [value good]
        command = echo fine; echo >>rounds
        [value fails]
        command = echo half; echo "no luck" >&2; exit 3
        [value hangs]
        command = trap '' TERM; echo >>hung; sleep 999
        timeout = 0.2
        [value floods]
        follow = yes >&2 & yes
        [value ends]
        follow = echo >>ended; false""")
    daemon.sees("a", "fine", "b", "?", "c", "?", "d", "y", "e", "?")
    until(lambda: min(lines_in(tmp_path / name) for name in ("rounds", "hung", "ended")) > 1)
    ends, fails, hangs = sorted(log_of(process))
    assert "{ends}" in ends and "status 3: no luck" in fails and "after 0.2 s" in hangs


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL])
def test_no_process_is_left_behind(daemon, tmp_path, ending):
    left, followed = (f"sleep {n}.{os.getpid()}" for n in (998, 999))
    process = monitor(daemon, tmp_path, f"""[page a]\nrow = {{a}}{{b}}
        [value a]\ncommand = setsid {left} & until pgrep -fx '{left}'; do :; done >&2; echo done
        every = 1h
        [value b]\nfollow = setsid sh -c '{followed}; :' & wait""")
    daemon.sees("done")
    until(lambda: is_running(followed))
    assert not is_running(left)
    process.send_signal(ending)
    until(lambda: not is_running(followed) and not daemon.layers())


def test_only_what_is_seen_is_read_and_only_changes_are_sent(daemon, tmp_path):
    def wait_for_rounds(name):
        count = lines_in(tmp_path / name)
        until(lambda: lines_in(tmp_path / name) > count + 5)

    monitor(daemon, tmp_path, "".join(
        f"[page {n}]\nrow = {{{n}}}\nseconds = 1h\n[value {n}]\ncommand = echo >>{n}; echo {n}\n"
        for n in "ab"))
    until(lambda: len(daemon.layers()) == 2)
    daemon.do({"cmd": "page", "to": "monitor-a"})
    wait_for_rounds("a")
    unseen, layouts = lines_in(tmp_path / "b"), daemon.status()["counters"]["layouts"]
    wait_for_rounds("a")
    assert (lines_in(tmp_path / "b"), daemon.status()["counters"]["layouts"]) == (unseen, layouts)
    daemon.do({"cmd": "page", "to": "monitor-b"})
    wait_for_rounds("b")

    daemon.do({"cmd": "power", "state": "sleep"})
    until(lambda: daemon.layers()["monitor-b"]["ttl"] > 60)
    daemon.do({"cmd": "power", "state": "on"})
    wait_for_rounds("b")
    until(lambda: daemon.layers()["monitor-b"]["ttl"] < 60)


def test_a_graph_is_fed_while_its_page_waits(daemon, tmp_path):
    monitor(daemon, tmp_path, "[page a]\nrow = a\nseconds = 1h\n[page b]\ngraph = {v}\nmin = 0\n"
            "max = 9\nstyle = bars\n[value v]\ncommand = echo >>runs; wc -l <runs")
    until(lambda: lines_in(tmp_path / "runs") > 10)
    daemon.do({"cmd": "page", "to": "monitor-b"})
    until(lambda: daemon.frame().crop((100, 0, 128, 2)).getbbox())
    assert daemon.frame().crop((0, 0, 12, 64)).getbbox()[1] > 32


def test_sighup_reads_the_file_again_and_a_bad_one_changes_nothing(daemon, tmp_path):
    process = monitor(daemon, tmp_path, "[page a]\nrow = One")
    daemon.sees("One")
    (tmp_path / "pages").write_text("[page b]\nrow = {nope}")
    process.send_signal(signal.SIGHUP)
    assert b"the old pages stay" in process.stderr.readline() and daemon.texts() == ["One"]
    (tmp_path / "pages").write_text("[page b]\nrow = Two")
    process.send_signal(signal.SIGHUP)
    daemon.sees("Two")
    assert list(daemon.layers()) == ["monitor-b"]


def test_a_reload_with_the_same_pages_stays_on_the_one_in_sight(daemon, tmp_path):
    pages = "[page a]\nrow = %s\nseconds = 1h\n[page b]\nrow = %s\nseconds = %s"
    process = monitor(daemon, tmp_path, pages % ("a", "b", "1h"))
    daemon.sees("a")
    daemon.oledctl("page", "next")
    (tmp_path / "pages").write_text(pages % ("c", "d", "2h"))
    process.send_signal(signal.SIGHUP)
    daemon.sees("d")
    assert daemon.layers()["monitor-b"]["page"] == 7200


def test_reloads_pile_up_neither_threads_nor_dead_children(daemon, tmp_path):
    os.mkfifo(tmp_path / "stuck")
    process = monitor(daemon, tmp_path, "[page a]\nrow = {a}{b}\n[value a]\nfile = stuck\n"
                      "[value b]\nfollow = echo >>runs; wc -l <runs; sleep 999")
    for runs in range(1, 5):
        daemon.sees(str(runs))
        process.send_signal(signal.SIGHUP)
    daemon.sees("5")
    assert len(os.listdir(f"/proc/{process.pid}/task")) == 2
    until(lambda: len(run("pgrep", "--parent", process.pid).split()) == 1)
    assert len(log_of(process)) == 4


def example(daemon, tmp_path, name, *options, **replacements):
    text = (EXAMPLES / f"{name}.conf").read_text()
    for old, new in replacements.values():
        assert old in text
        text = text.replace(old, str(new))
    return monitor(daemon, tmp_path, text, *options)


def stand_in(daemon, tmp_path, name, script):
    (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
    (tmp_path / name).chmod(0o755)
    daemon.env["PATH"] = f"{tmp_path}:{daemon.env['PATH']}"


def test_the_nas_example(daemon, tmp_path):
    stand_in(daemon, tmp_path, "systemctl", "echo failed; exit 3")
    (tmp_path / "proc").mkdir()
    (tmp_path / "proc/mdstat").write_text("md0 : active raid1\n  976 blocks [2/1] [U_]\n")
    example(daemon, tmp_path, "nas", "--seconds", "0.2", "--root", tmp_path)
    until(lambda: "md0 degraded" in " ".join(daemon.texts()))
    daemon.oledctl("press", "select")
    until(lambda: daemon.texts()[-2:] == ["Samba", "failed"])
    until(lambda: "Disks" in daemon.texts())


def test_the_docker_example(daemon, tmp_path):
    stand_in(daemon, tmp_path, "docker", 'case "$*" in *Names*) echo web ;; *) seq 12 ;; esac')
    example(daemon, tmp_path, "docker")
    daemon.sees("Unhealthy", "web")
    daemon.oledctl("press", "select")
    until(lambda: daemon.texts()[1:3] == ["Running", "12"])


def test_the_ad_blocker_example(daemon, tmp_path):
    class Summary(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200 if self.path == "/api/stats/summary" else 404)
            self.end_headers()
            self.wfile.write(json.dumps({"queries": {"total": 48213, "percent_blocked": 23.4},
                                         "clients": {"active": 14}}).encode())

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Summary) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        daemon.env["no_proxy"] = "*"
        example(daemon, tmp_path, "ad-blocker",
                host=("127.0.0.1", f"127.0.0.1:{server.server_port}"))
        until(lambda: daemon.texts()[2:] == ["Blocked", "23%", "Queries", "48213", "Clients", "14"])
        server.shutdown()


def test_the_thermometer_example(daemon, tmp_path):
    sensor = tmp_path / "sys/class/hwmon/hwmon3"
    sensor.mkdir(parents=True)
    (sensor / "name").write_text("w1_slave_temp\n")
    (sensor / "temp1_input").write_text("21562\n")
    example(daemon, tmp_path, "thermometer", "--root", tmp_path)
    until(lambda: "21.6°C" in daemon.texts())


def test_a_page_with_more_rows_than_a_view_holds_is_cut_and_shown(daemon, tmp_path):
    disks = ",".join(f"/{number}" for number in range(16))
    monitor(daemon, tmp_path, "[page a]\n" + "list = disks\n" * 17, "--disks", disks)
    until(lambda: daemon.texts()[:2] == ["0", "not mounted"])
