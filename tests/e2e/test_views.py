"""The verbs that show whole screens, and how they share the panel."""

import pytest
from harness import TOP, lit, run, same, until
from PIL import ImageOps


@pytest.mark.parametrize("words", [("show", "Hi"), ("rows", "a: 1"), ("notify", "Hi")])
def test_a_view_is_one_request(daemon, words):
    before = daemon.status()["counters"]["requests"]
    daemon.oledctl(*words)
    assert daemon.status()["counters"]["requests"] == before + 2


@pytest.mark.parametrize("stdin", [
    b"[fan] Case: 41\xc2\xb0C\nUp\t3 days\n",
    b"\xef\xbb\xbf[fan] Case: 41\xc2\xb0C\r\n\r\n  Up: \033[1m3 days\033[m",
    b"Old: 1\nOlder: 2\nOldest: 3\n\f[FAN] Case: 41\xb0C\nUp: 2 days\rUp: 3 days\n\f",
    "[fan] Case: 41°C\r\nUp: 3 days\r\n".encode("utf-16"),
])
def test_rows_takes_input_as_it_takes_words(daemon, stdin):
    assert same(daemon.after("rows", stdin=stdin),
                daemon.after("rows", "[fan] Case: 41°C\nUp: 3 days\n"))
    assert daemon.texts() == ["Case", "41°C", "Up", "3 days"]


def test_bytes_that_are_not_utf_8_are_windows_1252(daemon):
    daemon.oledctl("show", stdin=b"\x93\x805 \x96 \x9a\xe9\x94")
    assert " ".join(daemon.texts()) == "“€5 – šé”"


def test_rows_follows_screens_as_they_come(daemon):
    rows = daemon.spawn("oledctl", "rows", "--title", "\033[1mt")
    rows.stdin.write(b"a: 1\nb: 2\n")
    until(lambda: daemon.texts() == ["t", "a", "1", "b", "2"])
    rows.stdin.write(b"\fa: 3\n")
    until(lambda: daemon.texts() == ["t", "a", "3"])


def test_rows_passes_on_the_daemons_limit(daemon):
    assert "256 rows" in daemon.oledctl("rows", stdin=b"a: 1\n" * 10_000, status=1)


def test_read_prints_a_line_for_each_row(daemon):
    daemon.oledctl("rows", "--title", "nas", "CPU: 12%", "All is well")
    assert daemon.oledctl("read") == "nas\nCPU: 12%\nAll is well\n"


def test_of_too_many_lines_the_newest_are_shown(start):
    daemon = start("--panel=ssd1306-128x32")
    daemon.oledctl("show", "你好", "世界", "再见")
    assert daemon.texts() == ["世界", "再见"]
    daemon.oledctl("show", "é" * 20_000, *"abcd")
    assert daemon.texts() == list("abcd")


def test_a_code_is_the_whole_screen_and_scans(daemon, tmp_path):
    daemon.oledctl("show", "An earlier screen")
    daemon.oledctl("show", "--qr", "http://192.0.2.17/", "Scan")
    ImageOps.expand(daemon.frame().convert("L"), 8).resize((576, 320)).save(tmp_path / "qr.png")
    assert run("zbarimg", "-q", "--raw", tmp_path / "qr.png") == "http://192.0.2.17/\n"
    assert daemon.texts() == ["Scan"]


def test_tail_and_plot_are_pages_and_keep_to_the_safe_area(start):
    daemon = start("--band=16", "--shift-every=1h")
    for verb in ("tail", "plot"):
        daemon.oledctl(verb, "--layer", verb, stdin=b"88888888888888888888888888\n1\n9\n" * 9)
        frame = daemon.frame()
        assert daemon.status()["page"] == verb and frame.getbbox()
        for box in (0, 14, 128, 16), (0, 62, 128, 64), (126, 0, 128, 64):
            assert not frame.crop(box).getbbox()


def test_a_picture_on_main_hides_the_pages_and_its_ttl_goes_with_it(daemon):
    daemon.oledctl("show", "--layer", "a", "Page")
    daemon.oledctl("image", "--ttl", "60", TOP / "docs/pictures/moon.png")
    assert daemon.texts() == []
    daemon.oledctl("image", TOP / "docs/pictures/moon.png")
    assert daemon.layers()["main"]["ttl"] is None
    daemon.oledctl("clear")
    assert daemon.texts() == ["Page"]


def test_a_warning_goes_to_standard_error(start, tmp_path):
    daemon = start("--bus=i2c", f"--device={tmp_path}/missing")
    until(lambda: daemon.status()["fault"])
    output = run("sh", "-c", "oledctl show Hi 2>&1 >/dev/null", env=daemon.env)
    assert "nothing shows until the panel is online" in output
    assert daemon.oledctl("page", "next") == ""


def test_a_font_that_has_gone_gives_way_to_the_built_in_type(start, tmp_path):
    font = tmp_path / "Mine.ttf"
    font.symlink_to("/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf")
    daemon = start(f"--font-dirs={tmp_path}", f"--state-file={tmp_path}/state")
    built_in = daemon.after("show", "Hi")
    assert not same(daemon.after("show", "--font", "Mine", "Hi"), built_in)
    daemon.stop()
    font.unlink()
    daemon.start()
    assert same(daemon.frame(), built_in) and "built-in type" in daemon.log()


@pytest.mark.parametrize("words", ["مرحبا بالعالم ", "नमस्ते दुनिया ", "สวัสดีชาวโลก "])
def test_kilobytes_of_shaped_text_are_drawn_as_a_little_of_it_is(daemon, words):
    def drawn(command, size, separator=""):
        text = (words + separator) * (size // len(words.encode()))
        daemon.do([{"cmd": "remove", "layer": name} for name in daemon.layers()])
        daemon.do({"cmd": command, "text": text})
        assert daemon.texts() and lit(daemon.frame().crop((8, 8, 120, 56))) > 100
        return daemon.frame()

    for command in "show", "tail", "notify":
        for size in 1500, 3000, 15000:
            drawn(command, size)
        assert same(drawn(command, 3000, "\n"), drawn(command, 600, "\n"))


def test_a_long_notice_starts_with_its_headline(daemon):
    text = "Backup FAILED\n" + "".join(f"filé {n}\n" for n in range(5000))
    for words, stdin in ([], text.encode()), ([text], b""), ([], text.replace("\n", " ").encode()):
        said = run("sh", "-c", 'oledctl notify "$@" 2>&1', "-", *words, stdin=stdin, env=daemon.env)
        assert "only the start" in said and daemon.texts()[0].startswith("Backup FAILED")
    daemon.do({"cmd": "notify", "text": text[:2000]})
    assert daemon.texts()[0] == "Backup FAILED"
