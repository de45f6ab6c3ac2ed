"""Scripts and files from earlier releases keep working. record_release.py made the records."""

import json
import re
import shutil

import pytest
from harness import TOP, run
from record_release import digest, take_what_views_say

RELEASES = sorted((TOP / "tests/data/releases").iterdir())
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
since_views = pytest.mark.parametrize("release", RELEASES[1:], ids=lambda folder: folder.name)


def steps(release):
    return [json.loads(line) for line in (release / "requests.jsonl").read_text().splitlines()]


def as_far_as(old, new):
    """The new reply without the fields that have been added since."""
    if isinstance(old, dict) and isinstance(new, dict):
        return {key: as_far_as(old[key], new[key]) for key in old if key in new}
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return list(map(as_far_as, old, new))
    return new


@each_release
def test_old_requests_get_the_same_replies_and_pixels(start, release):
    daemon = start("--font-dirs=/nonexistent")
    for request, reply, frame in steps(release):
        assert as_far_as(reply, daemon.client.ask(request)) == reply, request
        assert digest(daemon.frame()) == frame, request


@each_release
def test_an_old_state_file_opens_whole_and_is_saved_whole(start, release, tmp_path):
    _, status, frame = steps(release)[-1]
    daemon = start(f"--state-file={shutil.copy(release / 'state', tmp_path)}")
    for _ in range(2):
        assert as_far_as(status, daemon.do({"cmd": "sync"}, {"cmd": "status"})) == status
        assert digest(daemon.frame()) == frame
        daemon.do({"cmd": "pixel", "layer": "hidden"})
        daemon.stop()
        daemon.start()


@each_release
def test_an_old_configuration_is_valid(release):
    assert "is valid" in run("oleddisplayd", "--check", "--config", release / "every-key.conf")


@each_release
def test_old_verbs_have_their_options(release):
    for verb, options in json.loads((release / "options.json").read_text()).items():
        assert set(options) <= set(run("oledctl", "complete", "--", verb, "-").split()), verb


@since_views
def test_old_views_say_the_same_from_requests_and_from_the_state_file(start, release, tmp_path):
    views, said = json.loads((release / "views.json").read_text())
    asked = start("--font-dirs=/nonexistent")
    asked.do(*views)
    restored = start(f"--state-file={shutil.copy(release / 'views-state', tmp_path)}")
    restored.do({"cmd": "layer", "name": "nas"})  # so that it is saved in today's format
    restored.stop()
    restored.start()
    for daemon in asked, restored:
        assert as_far_as(said, take_what_views_say(daemon)) == said


@since_views
def test_old_files_of_pages_are_valid_and_old_pages_are_built_in(release):
    for file in (release / "pages").iterdir():
        names = re.findall(r"^\[page (.*)\]", file.read_text(), re.M)
        own = [] if file.stem == "built-in" else ["--file", file]
        checked = run("oledctl", "monitor", "--check", "--pages", ",".join(names), *own)
        assert checked.endswith(f"valid: {', '.join(names)}\n")
    run("oledctl", "monitor", "--check", "--file", release / "pages/built-in.conf")


def test_the_version_is_the_same_everywhere_and_no_older_than_any_release():
    version = run("oleddisplayd", "--version").split()[1]
    assert f'version = "{version}"' in (TOP / "tools/python/pyproject.toml").read_text()
    logged = re.findall(r"^oleddisplayd \((.*)\)", (TOP / "debian/changelog").read_text(), re.M)
    assert logged[0] == version
    assert logged[::-1][:len(RELEASES)] == [release.name for release in RELEASES]


def test_a_state_file_of_format_2_opens_with_its_views(start, tmp_path):
    state = shutil.copy(TOP / "tests/fuzz/seeds/state/format-2", tmp_path)
    daemon = start(f"--state-file={state}")
    assert set(daemon.layers()) == {"nas", "code", "log", "notify", "strip"}
    assert daemon.status()["contrast"] == 99 and daemon.texts() == ["Done"]
    daemon.do({"cmd": "remove", "layer": "notify"})
    for page, texts in (("nas", ["nas", "CPU", "12%", "Load"]), ("code", ["Scan"]),
                        ("log", ["one", "two"])):
        daemon.do({"cmd": "page", "to": page})
        assert daemon.texts() == texts
