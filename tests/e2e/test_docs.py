"""The manual's examples and lists, against the product."""

import json
import re

import jsonschema
import pytest
from harness import TOP, run, until

DOCS = TOP / "docs"
SCHEMA = json.loads((DOCS / "request.schema.json").read_text())
EXAMPLES = [block.replace("\\\\", "\\") for page in ("oledctl.1", "oleddisplayd-protocol.7")
            for block in (DOCS / f"{page}.scd").read_text().split("```\n")[1::2]]


@pytest.mark.parametrize("example", EXAMPLES, ids=range(len(EXAMPLES)))
def test_an_example_runs(daemon, tmp_path, example):
    script = example.replace("/run/oleddisplayd.sock", str(daemon.path))
    run("sh", "-ec", script, env=daemon.env, cwd=tmp_path)
    counters = daemon.status()["counters"]
    assert counters["requests"] > 1 and counters["refused"] == 0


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
    assert len(keys) > 40 and not missing(keys, DOCS / "oleddisplayd.conf.5.scd")
    assert not missing(keys, TOP / "conf/oleddisplayd.conf")
    for verb in set(run("oledctl", "complete", "--", "").split()) - set(SCHEMA["$defs"]):
        options = run("oledctl", "complete", "--", verb, "-").replace("--", "").split()
        undocumented = missing([verb, *options], DOCS / "oledctl.1.scd")
        assert not (missing(undocumented, DOCS / "oled-monitor.5.scd") if verb == "monitor"
                    else undocumented)
    names = [*SCHEMA["$defs"], *daemon.status(), *daemon.status()["counters"]]
    names += [field for command in SCHEMA["$defs"].values() for field in command["properties"]]
    assert not missing(names, DOCS / "oleddisplayd-protocol.7.scd")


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
        if name == "menu":
            good["timeout"] = 0.01
        if name == "show":
            assert not validator.is_valid(good)
            good["text"] = "a"
        wrong = [{**good, "unheard": 1}, *({**good, field: {}} for field in command["properties"])]
        wrong += [{**good, field: kind["maximum"] + 1}
                  for field, kind in command["properties"].items() if "maximum" in kind]
        for request in (good, [good], *wrong):
            client = daemon.connect()
            assert client.ask(request)["ok"] == validator.is_valid(request), request
            client.close()
        assert validator.is_valid(good)
