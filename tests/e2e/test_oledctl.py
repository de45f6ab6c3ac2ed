"""The verbs, but for pictures and the monitor."""

import json
import re
import signal
import time

import pytest
from harness import TOP, environment, run, same, until
from PIL import Image, ImageOps

VERBS = run("oledctl", "complete", "--", "").split()


def test_every_verb_has_help():
    for verb in VERBS:
        assert run("oledctl", verb, "--help").startswith(f"Usage: oledctl {verb}")
    assert {"show", "rect", "detect"} < set(VERBS)


def test_every_entry_of_help_is_a_sentence_that_fits_a_terminal():
    commands = [("oledctl", verb, "--help") for verb in VERBS]
    commands += [("oledctl", "help", "all"), ("oleddisplayd", "--help"), ("oled-monitor", "--help")]
    entries = []
    for command in commands:
        shown = run(*command)
        assert max(map(len, shown.splitlines())) < 80, shown
        entries += re.findall(r"^  \S.*?(?:  +|\n   +)(.*(?:\n   .*)*)", shown, re.M)
    assert len(entries) > 300
    assert [entry for entry in entries if not re.fullmatch(r"[A-Z].* .*\.", entry, re.S)] == []


@pytest.mark.parametrize("words, status, message", [
    ("shwo", 2, 'did you mean "show"?'),
    ("rect --fil", 2, "did you mean --fill?"),
    ("text", 2, "--text is missing"),
    ("power sideways", 2, "on, sleep or off"),
    ("fade --frames 50%", 2, "a number from 1 to 128"),
    ("bar 1 2", 2, "a word too many"),
    ("rect --width 5", 2, "did you mean --w?"),
    ("set --brightness 5", 2, "did you mean --contrast?"),
    ("set brightness 5", 2, "did you mean --contrast?"),
    ("set contrast", 2, "has no value"),
    ("set contrast 5 --contrast 6", 2, "given twice"),
    ("brightness 5", 2, 'did you mean "set --contrast"?'),
    ("reload", 2, "systemctl reload oleddisplayd"),
    ("layers", 2, 'did you mean "status"?'),
    ("clear nas", 2, "remove NAME"),
    ("off", 2, 'did you mean "power off"?'),
    ("show --icon cpu Hi", 2, "show has no option --icon; use it with rows, row, notify or menu"),
    ("--layer a show Hi", 2, "go after the verb"),
    ("line 0 0 10", 2, "4 values in a row: x1 y1 x2 y2"),
    ("circle 1 2 3 4", 2, "3 values in a row"),
    ("notify", 2, "there is no text"),
    ("send {nonsense}", 1, "1 of 1 refused"),
    ("image", 2, "oledctl image FILE"),
    ("screenshot a.jpg", 2, ".png or .pbm"),
    ("set --contrast 300", 1, "from 0 to 255"),
    ("show --font nope Hi", 1, "no font"),
    ("send /nowhere", 1, "cannot read /nowhere"),
    ("--socket /nowhere status", 3, "not running"),
])
def test_failures_have_their_status_and_a_remedy(daemon, words, status, message):
    assert message in daemon.oledctl(*words.split(), status=status)
    assert not daemon.layers()


@pytest.mark.parametrize("words, command", [
    ("text --x=-3 -5 °C", {"cmd": "text", "x": -3, "text": "-5 °C"}),
    ("text -x 10 -y=20 Hi", {"cmd": "text", "x": 10, "y": 20, "text": "Hi"}),
    ("text -x marks -y", {"cmd": "text", "text": "-x marks -y"}),
    ("text -- -x 10", {"cmd": "text", "text": "-x 10"}),
    ("rect -w 9 -h 5 -fill", {"cmd": "rect", "w": 9, "h": 5, "fill": True}),
    ("line 0 -1 10 50%", {"cmd": "line", "x1": 0, "y1": -1, "x2": 10, "y2": 32}),
    ("line 0,1 10,20", {"cmd": "line", "x1": 0, "y1": 1, "x2": 10, "y2": 20}),
    ("rect 1 2 12,5% 4", {"cmd": "rect", "x": 1, "y": 2, "w": 16, "h": 4}),
    ("pixel 3 4", {"cmd": "pixel", "x": 3, "y": 4}),
    ("circle 20 30 9", {"cmd": "circle", "x": 20, "y": 30, "r": 9}),
    ("circle 9", {"cmd": "circle", "r": 9}),
    ("icon cpu 5 6", {"cmd": "icon", "name": "cpu", "x": 5, "y": 6}),
    ('send {"cmd":"pixel","x":3}', {"cmd": "pixel", "x": 3}),
    ("text \033[1m007\033[m", {"cmd": "text", "text": "007"}),
    ("rect --w 9 --h 5 --fill", {"cmd": "rect", "w": 9, "h": 5, "fill": True}),
    ("rect --x 25% --w 50% --h 12,5%", {"cmd": "rect", "x": 32, "w": 64, "h": 8}),
    ("polygon 0,0 50%,0 4,50%", {"cmd": "polygon", "points": [[0, 0], [64, 0], [4, 32]]}),
    ("bar 42,5%", {"cmd": "bar", "value": 42.5}),
    ("graph 3 1 4 --style bars", {"cmd": "graph", "values": [3, 1, 4], "style": "bars"}),
    ("polygon 0,0 9,0 4,7 --no-fill", {"cmd": "polygon", "points": [[0, 0], [9, 0], [4, 7]]}),
])
def test_a_verb_draws_what_its_command_does(daemon, words, command):
    assert same(daemon.after(*words.split()), daemon.drawn(command))


def test_set_takes_names_and_values(daemon):
    daemon.oledctl("set", "contrast", "50", "rotation=180", "invert")
    status = daemon.status()
    assert (status["contrast"], status["rotation"], status["invert"]) == (50, 180, True)


def test_notify_takes_standard_input(daemon):
    daemon.oledctl("notify", "--ttl", "off", stdin=b"\xef\xbb\xbf\033[1mBackup\033[m done\r\n\r\n")
    assert " ".join(daemon.texts()) == "Backup done"


def test_status_is_for_people_or_for_programs(daemon):
    daemon.oledctl("layer", "note", "--ttl", "5min", "--opaque")
    assert "note x=0 y=0 w=128 h=64 z=0 opaque visible ttl=300\n" in daemon.oledctl("status")
    assert json.loads(daemon.oledctl("status", "--json"))["layers"][0]["ttl"] == 300
    daemon.oledctl("layer", "note", "--no-visible")
    assert " opaque hidden ttl=300\n" in daemon.oledctl("status")
    assert {"6x10", "DejaVuSans"} < set(daemon.oledctl("fonts").split("\n"))


def test_screenshots_show_lit_as_white(daemon, tmp_path):
    frame = daemon.drawn({"cmd": "text", "text": "Hi"})
    for name in ("a.png", "a.PBM"):
        daemon.oledctl("screenshot", tmp_path / name)
        assert same(Image.open(tmp_path / name), frame)
    daemon.oledctl("screenshot", "--scale", "3", tmp_path / "large.png")
    assert same(Image.open(tmp_path / "large.png"), frame.resize((384, 192), Image.NEAREST))
    daemon.drawn({"cmd": "polygon", "points": [[0, 0], [1, 0], [1, 1]]})
    assert daemon.oledctl("screenshot").split("\n")[1] == "│▀█" + " " * 126 + "│"


@pytest.mark.parametrize("panel", ["ssd1306-128x64", "ssd1306-64x32"])
def test_show_fills_the_screen_and_takes_input_as_it_takes_words(start, panel):
    daemon = start(f"--panel={panel}")
    left, _, right, _ = daemon.after("show", "Hello").getbbox()
    assert right - left > daemon.frame().width * 0.8
    assert same(daemon.after("show", stdin=b"\033[32mcaf\xe9\033[m   \r\nold\rnew\n \n\n"),
                daemon.after("show", "café", "new"))


def test_large_text_is_not_blown_up_pixels(daemon):
    frame = daemon.after("show", "O")
    assert not same(frame, frame.resize((64, 32), Image.NEAREST).resize((128, 64), Image.NEAREST))
    assert not same(daemon.after("show", "你"), daemon.after("show", "好"))


def test_a_notice_covers_the_picture_and_gives_it_back(daemon):
    before = daemon.after("show", "Beneath")
    daemon.oledctl("notify", "--ttl", "off", "Disk full")
    assert not same(daemon.frame(), before)
    daemon.oledctl("notify", "--ttl", "0.1", "Disk full")
    until(lambda: same(daemon.frame(), before))


def test_a_notice_that_has_to_move_stays_long_enough_to_be_read(start):
    daemon = start("--panel=ssd1306-96x16")
    daemon.oledctl("notify", "word " * 19 + "words")
    assert daemon.layers()["notify"]["ttl"] > 20


def test_a_bdf_font_is_drawn_pixel_for_pixel(start, tmp_path):
    (tmp_path / "Tiny Font.bdf").write_text(
        "STARTFONT 2.1\nFONT tiny\nSIZE 2 75 75\nFONTBOUNDINGBOX 3 2 0 0\nSTARTPROPERTIES 4\n"
        'FONT_ASCENT 2\nFONT_DESCENT 0\nCHARSET_REGISTRY "ISO10646"\nCHARSET_ENCODING "1"\n'
        "ENDPROPERTIES\nCHARS 1\nSTARTCHAR A\nENCODING 65\nSWIDTH 1000 0\nDWIDTH 4 0\nBBX 3 2 0 0\n"
        "BITMAP\n40\nA0\nENDCHAR\nENDFONT\n")
    rows = start(f"--font-dirs={tmp_path}").after("text", "--font", "tinyfont", "AA").tobytes()
    assert (rows[0], rows[16]) == (0x44, 0xAA)


def test_tail_shows_each_line_as_it_arrives(daemon):
    tail = daemon.spawn("oledctl", "tail")
    tail.stdin.write(b"one\ntw")
    until(lambda: daemon.texts() == ["one", "tw"])
    tail.communicate(b"x" * 1_000_000 + b"".join(b"\n%d" % n for n in range(100_000)))
    assert tail.returncode == 0 and daemon.texts() == list(map(str, range(99_992, 100_000)))


def test_plot_reads_numbers_in_any_dress(daemon):
    plain = daemon.after("plot", stdin=b"42 21.5 -3 7\n")
    assert same(daemon.after("plot", stdin=b"42%\r\n21,5\nnone\neth0 t=-3'C 9\n7"), plain)
    assert not same(daemon.after("plot", stdin=b"42 20 -3 7\n"), plain)
    assert "no number" in daemon.oledctl("plot", stdin=b"words\n", status=1)


@pytest.mark.parametrize("line, caption", [
    ("12000kB", "12MB"), ('"22.5"', "22.5"), ("9999.7", "10k"), ("1.1G", "1.1G"),
    ("0.00002", "0.02m"), ("1 " * 1023 + "123456", "123.5k"),
])
def test_plots_caption_is_the_latest_value(daemon, line, caption):
    daemon.oledctl("plot", "--label", "Now", stdin=line.encode())
    assert daemon.texts() == ["Now", caption]


def test_a_longer_caption_does_not_move_the_graph(daemon):
    graph = 0, 16, 128, 64
    assert same(daemon.after("plot", stdin=b"1\n2\n").crop(graph),
                daemon.after("plot", stdin=b"900M\n1.1G\n").crop(graph))
    assert daemon.texts() == ["900M…1.1G", "1.1G"]


def test_plot_says_once_how_it_read_a_doubtful_line(daemon):
    said = run("sh", "-c", "printf '1,234\\n1,235\\n' | oledctl plot 2>&1", env=daemon.env)
    assert said.count("\n") == 1 and '"1,234" was read as if it has a decimal comma' in said
    assert "--field rain" in daemon.oledctl("plot", "--field", "rain", stdin=b"sun 5", status=1)
    assert "from 1" in daemon.oledctl("plot", "--field", "0", status=2)


def test_what_cannot_be_followed_is_said(daemon, tmp_path):
    (tmp_path / "old").write_bytes(b"one\rtwo\r")
    assert "tr '" in run("sh", "-c", f"oledctl show <{tmp_path}/old 2>&1", env=daemon.env)
    assert "form feed" in run("sh", "-c", "oledctl rows 2>&1", stdin=b"\033[1;6Hb", env=daemon.env)
    assert run("sh", "-c", "printf '1%%\\r2%%\\r' | oledctl tail 2>&1", env=daemon.env) == ""


def test_plot_can_replace_its_graph_with_each_line(daemon):
    assert same(daemon.after("plot", "--replace", stdin=b"9;9;9;\n1;5;2;\n\n"),
                daemon.after("plot", stdin=b"1\n5\n2\n"))
    daemon.oledctl("plot", "--replace", "--label", "", stdin=b"1 2")
    assert daemon.texts() == []


@pytest.mark.parametrize("encoding", ["utf-16", "utf-8-sig"])
def test_a_pipe_is_shown_as_it_comes_in_any_encoding(daemon, encoding):
    show = daemon.spawn("oledctl", "show")
    for byte in "5 € 🎵\n".encode(encoding):
        show.stdin.write(bytes([byte]))
        show.stdin.flush()
        time.sleep(0.01)
    daemon.sees("5 € 🎵")


def test_watch_follows_the_screen_until_it_is_interrupted(daemon):
    watch = daemon.spawn("oledctl", "watch")
    assert watch.stdout.readline().decode().startswith("┌")
    daemon.do({"cmd": "pixel"})
    until(lambda: watch.stdout.readline().decode().startswith("│▀"))
    watch.send_signal(signal.SIGINT)
    assert b"\033" not in watch.stdout.read()


def test_a_qr_code_scans(daemon, tmp_path):
    frame = daemon.after("qr", "WIFI:S:Café;P:secret;;")
    ImageOps.expand(frame.convert("L"), 8).resize((576, 320)).save(tmp_path / "qr.png")
    assert run("zbarimg", "-q", "--raw", "--oneshot", "-Sbinary", tmp_path / "qr.png") == \
        "WIFI:S:Café;P:secret;;"


def test_the_test_card_has_a_whole_frame_and_one_filled_corner(start):
    card = start("--panel=st7315-72x40").after("test-card")
    assert all(card.getpixel((x, 0)) and card.getpixel((x, 39)) for x in range(72))
    assert [bool(card.getpixel(at)) for at in ((2, 2), (69, 2), (2, 37))] == [True, False, False]


def test_detect_gives_the_likely_reason_for_finding_nothing(tmp_path):
    def reason():
        return run("oledctl", "detect", "--sysfs", tmp_path, status=1)

    assert "I2C is not enabled" in reason()
    (tmp_path / "bus/i2c/devices/i2c-987").mkdir(parents=True)
    assert "i2c-dev is not loaded" in reason()
    adapter = tmp_path / "class/i2c-dev/i2c-987"
    adapter.mkdir(parents=True)
    (adapter / "name").write_text("i915 gmbus dpb\n")
    assert "but for monitors" in reason()
    (adapter / "name").write_text("107d508200.i2c\n")
    assert "/dev/i2c-987: No such file" in reason()
    (tmp_path / "class/drm/card1-HDMI-A-1").mkdir(parents=True)
    (tmp_path / "class/drm/card1-HDMI-A-1/ddc").symlink_to(tmp_path / "bus/i2c/devices/i2c-987")
    assert "but for monitors" in reason()


@pytest.mark.parametrize("line, offers", [
    ("sc", "screenshot schema scroll"),
    ("--display a power s", "sleep"),
    ("image --fi", "--fit"),
    ("notify --icon wa", "warning"),
])
def test_bash_and_zsh_complete(line, offers):
    folder = TOP / "conf/completion"
    bash = (f". {folder}/oledctl.bash; COMP_WORDS=(oledctl {line}); "
            f"COMP_CWORD={len(line.split())}; _oledctl; echo ${{COMPREPLY[*]}}")
    zsh = (f"words=(oledctl {line}); CURRENT=$#words; "
           f"compadd() {{ echo ${{(M)offers:#$words[-1]*}} }}; f() {{ . {folder}/_oledctl }}; f")
    assert run("bash", "-c", bash).strip() == offers
    assert run("zsh", "-fc", zsh).strip() == offers


def test_a_small_build_says_what_it_lacks(start, tmp_path):
    daemon = start(build="small")
    assert daemon.after("show", "Hello").getbbox()
    assert "no FreeType" in daemon.oledctl("text", "--font", "DejaVuSans", "a", status=1)
    assert "without PNG" in daemon.oledctl("screenshot", tmp_path / "a.png", status=1)
    assert "without JPEG" in daemon.oledctl("image", "-", stdin=b"\xff\xd8\xff", status=1)


def test_install_gives_valid_units_and_keeps_an_edited_configuration(tmp_path):
    install = "meson", "install", "--no-rebuild", "-C", TOP / "build/small", "--destdir", tmp_path
    run(*install)
    configuration = tmp_path / "etc/oleddisplayd/oleddisplayd.conf"
    assert "#panel" in configuration.read_text()
    configuration.write_text("edited")
    run(*install)
    assert configuration.read_text() == "edited"
    units = sorted((tmp_path / "usr/local/lib/systemd/system").iterdir())
    for unit in units:
        unit.write_text(unit.read_text().replace("/usr/local/", f"{tmp_path}/usr/local/"))
        assert not re.search(r"\\|@[A-Z_]+@", unit.read_text()), unit.name
        if re.fullmatch("oleddisplayd@?.service", unit.name):
            for relation in "Wants", "After":
                named = re.search(f"^{relation}=(.*)", unit.read_text(), re.M)[1].split()
                assert {"modprobe@i2c_dev.service", "modprobe@spidev.service"} <= set(named)
    verify = 'systemd-analyze verify --man=no "$@" 2>&1'
    assert len(units) == 11
    assert "oled" not in run("sh", "-c", verify, "-", *units, env=environment())
