"""The status pages, on a made-up /proc and /sys."""

import pytest
from harness import same, until

FILES = {
    "proc/stat": "cpu  300 0 120 500 80 0 0 0 0 0\n",
    "proc/loadavg": "0.52 0.58 0.59 1/321 4242\n",
    "proc/meminfo": "MemTotal: 4194304 kB\nMemAvailable: 3145728 kB\nSwapTotal: 0 kB\n",
    "proc/net/dev": "Inter-|\n face |\n  eth0: 900 0 0 0 0 0 0 0 70 0\n",
    "sys/class/thermal/thermal_zone0/type": "acpitz\n",
    "sys/class/thermal/thermal_zone0/temp": "27800\n",
    "sys/class/hwmon/hwmon1/name": "coretemp\n",
    "sys/class/hwmon/hwmon1/temp1_input": "48300\n",
}


@pytest.fixture
def root(tmp_path):
    for name, content in FILES.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(content)
    return tmp_path


def monitor(daemon, *options):
    process = daemon.spawn("oledctl", "monitor", "--interval", "0.1", *options)
    until(daemon.layers)
    return process


@pytest.mark.parametrize("page, figure", [("load", "42%"), ("memory", "25%"),
                                          ("temperature", "48.3°C")])
def test_a_pages_heading_has_its_figure(daemon, root, page, figure):
    box = 126 - 6 * len(figure), 0, 126, 16
    expected = daemon.drawn({"cmd": "text", "text": figure, "font": "6x13", "x": box[0], "y": 1})
    daemon.do({"cmd": "remove", "layer": "main"})
    monitor(daemon, "--pages", page, "--root", root)
    assert same(daemon.frame().crop(box), expected.crop(box))


@pytest.mark.parametrize("flags", ["--rotation=0", "--panel=ssd1306-96x16", "--panel=ssd1306-64x32",
                                   "--panel=ssd1306-96x16 --rotation=90"])
def test_every_page_shows_something_with_no_network_and_no_sensor(start, tmp_path, flags):
    daemon = start(*flags.split())
    for page in "address load temperature memory disks traffic clock".split():
        process = monitor(daemon, "--pages", page, "--root", tmp_path, "--interface", "none0")
        assert daemon.frame().getbbox(), page
        process.kill()
        until(lambda: not daemon.layers())


def test_it_outlives_a_restart_and_lets_the_panel_sleep(start, root):
    daemon = start("--sleep-after=300ms")
    process = monitor(daemon, "--root", root, "--pages", "clock,load")
    daemon.stop()
    daemon.start()
    assert list(until(daemon.layers)) == ["monitor-clock", "monitor-load"]
    until(lambda: daemon.status()["dark"] == "idle")
    assert process.poll() is None


def test_show_hides_the_pages_until_it_is_removed(daemon, root):
    alone = daemon.after("show", "Hello")
    daemon.oledctl("remove", "main")
    monitor(daemon, "--root", root)
    assert same(daemon.after("show", "Hello"), alone)
    daemon.oledctl("remove", "main")
    assert daemon.frame().getbbox()
