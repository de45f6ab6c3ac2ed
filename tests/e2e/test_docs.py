"""The manual's examples and lists, against the product."""

import contextlib
import json
import re

import jsonschema
import pytest
from harness import TOP, run, until

DOCS = TOP / "docs"
SCHEMA = json.loads((DOCS / "request.schema.json").read_text())
PAGES = sorted(DOCS.glob("*.[1-8].md"))


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (DOCS / page).read_text(), re.M | re.S)


EXAMPLES = blocks("oledctl.1.md", "sh") + blocks("oleddisplayd-protocol.7.md", "sh")


@pytest.mark.parametrize("example", EXAMPLES, ids=range(len(EXAMPLES)))
def test_an_example_runs(daemon, tmp_path, example):
    script = example.replace("/run/oleddisplayd.sock", str(daemon.path))
    # Nobody is there to press a key.
    script = re.sub(r"oledctl (menu|number)", r"\g<0> --timeout 0.1", script)
    script = script.replace('"menu",', '"menu","timeout":0.1,')
    script = script.replace("oledctl keys", "timeout 1 oledctl keys")
    run("sh", "-ec", script, env=daemon.env, cwd=tmp_path)
    counters = daemon.status()["counters"]
    assert counters["requests"] > 1 and counters["refused"] == 0


@pytest.mark.parametrize("example", blocks("oleddisplayd-python.7.md", "python"), ids=str.__len__)
def test_a_python_example_runs(daemon, tmp_path, example):
    (tmp_path / "example.py").write_text(example)
    run("python3", tmp_path / "example.py",
        env={**daemon.env, "PYTHONPATH": str(TOP / "tools/python")})
    daemon.do({"cmd": "sync"})
    counters = daemon.status()["counters"]
    assert counters["frames"] > 1 and counters["refused"] == 0


def test_the_guides_page_and_menu_work(daemon, tmp_path):
    pages, care = blocks("guide.md", "ini")
    (tmp_path / "pages").write_text(pages)
    (tmp_path / "care").write_text(care)
    run("oleddisplayd", "--check", "--config", tmp_path / "care")
    daemon.spawn("oledctl", "monitor", "--file", tmp_path / "pages")
    until(lambda: "Logins" in daemon.texts())

    daemon.oledctl("set", "--contrast", "50%", "--invert")
    daemon.spawn("sh", "-c", blocks("guide.md", "sh")[-1])

    def has_opened():
        daemon.oledctl("press", "wake", "--press", "long")
        with contextlib.suppress(AssertionError):
            return until(lambda: "Mine" in daemon.texts(), patience=2)

    until(has_opened)
    for keys, seen in (("select", "> Invert: On"), ("select", "> Invert: Off"),
                       ("down select", "50%"), ("down select", "> Brightness: 40%"),
                       ("down select", "> Screen")):
        for key in keys.split():
            daemon.oledctl("press", key)
        until(lambda: seen in daemon.oledctl("read"))
    assert not daemon.status()["invert"] and daemon.status()["contrast"] == 102


def test_the_monitors_example_is_valid(tmp_path):
    (tmp_path / "pages").write_text(blocks("oled-monitor.5.md", "ini")[0])
    assert "server, failed, door" in run("oled-monitor", "--check", "--file", tmp_path / "pages")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_a_page_is_a_clean_man_page_with_all_its_words(page):
    built = TOP / "build/test/docs" / page.stem
    shown = run("sh", "-c", 'MANWIDTH=200 man --warnings -l "$0" 2>&1', built)
    assert f'"{page.stem[:-2]} - ' in run("lexgrog", built)
    assert not re.search(r"`|\*\*|\]\(|warning:|^ *: ", shown, re.M)
    source = re.sub(r"!\[.*|\]\(.*?\)|```\w+", "", page.read_text())
    assert set(re.findall(r"[a-z]+", source.lower())) <= set(re.findall(r"[a-z]+", shown.lower()))


def test_every_link_leads_somewhere():
    for page in *TOP.glob("*.md"), *DOCS.glob("*.md"):
        for path, anchor in re.findall(r"\]\(([^)#]+)#?([^)]*)\)", page.read_text()):
            target = page.parent / path
            assert target.exists(), (page, path)
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text().lower(), re.M)
                assert anchor.replace("-", " ") in headings, (page, anchor)


def test_the_readmes_gallery_commands_run(daemon):
    readme = (TOP / "README.md").read_text()
    commands = re.findall(r"^\| !\[.*?\]\(.*?\) \| `(.*)` \|$", readme, re.M)
    assert len(commands) >= 6
    for command in commands:
        daemon.do([{"cmd": "remove", "layer": name} for name in daemon.layers()])
        if command.endswith("&"):
            daemon.spawn("bash", "-ec", command[:-1])
        else:
            run("bash", "-ec", command.replace("\\|", "|"), env=daemon.env, cwd=TOP)
        until(lambda: daemon.frame().getbbox())


def test_every_key_verb_option_command_and_status_field_is_in_the_manual(daemon):
    def missing(names, page):
        return [name for name in names if not re.search(rf"\b{name}\b", page.read_text())]

    keys = re.findall(r"^  ([a-z_]+) ", run("oleddisplayd", "--help"), re.M)
    assert len(keys) > 40 and not missing(keys, DOCS / "oleddisplayd.conf.5.md")
    assert not missing(keys, TOP / "conf/oleddisplayd.conf")
    for verb in set(run("oledctl", "complete", "--", "").split()) - set(SCHEMA["$defs"]):
        options = run("oledctl", "complete", "--", verb, "-").replace("--", "").split()
        undocumented = missing([verb, *options], DOCS / "oledctl.1.md")
        assert not (missing(undocumented, DOCS / "oled-monitor.5.md")
                    if verb in ("monitor", "preview") else undocumented)
    names = [*SCHEMA["$defs"], *daemon.status(), *daemon.status()["counters"]]
    names += [field for command in SCHEMA["$defs"].values() for field in command["properties"]]
    assert not missing(names, DOCS / "oleddisplayd-protocol.7.md")


def test_the_schema_file_is_current():
    assert json.loads(run("oledctl", "schema")) == SCHEMA, "run: oledctl schema >FILE"


def test_the_schema_and_the_daemon_agree(daemon):
    validator = jsonschema.Draft202012Validator(SCHEMA)
    validator.check_schema(SCHEMA)
    needed = {"text": "a", "x1": 0, "y1": 0, "x2": 0, "y2": 0, "r": 1, "points": [[0, 0]], "w": 0,
              "h": 0, "data": "", "value": 1, "values": [1], "name": "cpu", "layer": "main",
              "state": "on", "direction": "stop", "rows": ["a", {"bar": None}], "to": "next",
              "items": ["a"], "key": "c"}
    for name, command in SCHEMA["$defs"].items():
        good = {field: needed.get(field, name) for field in command["required"]}
        if name in ("menu", "number"):
            good["timeout"] = 0.01
        if name in ("show", "row"):
            assert not validator.is_valid(good)
            good["text" if name == "show" else "row"] = "a"
        wrong = [{**good, "unheard": 1}, *({**good, field: {}} for field in command["properties"])]
        wrong += [{**good, field: kind["maximum"] + 1}
                  for field, kind in command["properties"].items() if "maximum" in kind]
        for request in (good, [good], *wrong):
            client = daemon.connect()
            assert client.ask(request)["ok"] == validator.is_valid(request), request
            client.close()
        assert validator.is_valid(good)


def test_the_players_options_are_in_its_manual_and_its_hook_works(daemon, tmp_path):
    manual = (DOCS / "oled-player.1.md").read_text()
    options = set(re.findall(r"^ +(--[a-z-]+)", run("oled-player", "--help"), re.M))
    assert "--fps" in options
    assert not {name for name in options - {"--help", "--json", "--version"} if name not in manual}
    hook, start = (block.replace("/tmp/", f"{tmp_path}/")
                   for block in blocks("oled-player.1.md", "sh")[-2:])
    daemon.spawn("sh", "-ec", start)
    until(daemon.layers)
    for event in ({"PLAYER_EVENT": "track_changed", "NAME": "Ebb", "ARTISTS": "A\nB",
                   "DURATION_MS": "222000"}, {"PLAYER_EVENT": "paused", "POSITION_MS": "77000"},
                  {"PLAYER_EVENT": "volume_changed", "VOLUME": "65535"}):
        run("sh", "-ec", hook, env={"PATH": daemon.env["PATH"], **event})
    daemon.sees("Ebb", "A, B", "1:17", "3:42", "Paused", "100%")


def test_the_manual_of_oled_run_has_its_options():
    manual = (DOCS / "oled-run.1.md").read_text()
    options = set(re.findall(r"^ +(--[a-z-]+)", run("oled-run", "--help"), re.M))
    assert {word for word in options if word not in manual} == {"--json", "--help", "--version"}
