"""What the monitor says of made-up machines. Its file of pages has tests of its own."""

import os
import re
import shutil
import signal
import subprocess

import pytest
from harness import TOP, run, until

FILES = {
    "proc/stat": "cpu  300 0 120 500 80 0 0 0 0 0\n",
    "proc/loadavg": "0.52 0.58 0.59 1/321 4242\n",
    "proc/uptime": "274000.12 9.0\n",
    "proc/meminfo": "MemTotal: 4194304 kB\nMemAvailable: 3145728 kB\nSwapTotal: 0 kB\n",
    "proc/net/dev": "Inter-|\n face |\n  eth0: 900 0 0 0 0 0 0 0 70 0\n"
                    " wlan0: 1 0 0 0 0 0 0 0 7 0\n",
    "proc/net/route": "Iface\tDestination\n"
                      "eth0\t00000000\t010200C0\t0003\t0\t0\t600\t00000000\n"
                      "wlan0\t00000000\t010200C0\t0003\t0\t0\t100\t00000000\n",
    "sys/class/thermal/thermal_zone0/type": "acpitz\n",
    "sys/class/thermal/thermal_zone0/temp": "16800\n",
    "sys/class/thermal/thermal_zone1/type": "acpitz\n",
    "sys/class/thermal/thermal_zone1/temp": "48300\n",
    "sys/class/hwmon/hwmon1/name": "nvme\n",
    "sys/class/hwmon/hwmon1/temp1_input": "61000\n",
    "sys/class/hwmon/hwmon1/temp2_input": "70000\n",
    "sys/class/hwmon/hwmon1/temp2_label": "Sensor 1\n",
}
# Root needs no user namespace, and inside a chroot nobody can have one.
OWN_USER = [] if os.getuid() == 0 else ["--map-root-user"]
SAME_USER = ["--user", "--preserve-credentials"] if OWN_USER else []
UNSHARE = "unshare", *OWN_USER, "--net", "--mount", "sh", "-ec"
needs_namespaces = pytest.mark.skipif(subprocess.run([*UNSHARE, ":"]).returncode != 0,
                                      reason="this user may not make namespaces")


def put(root, files):
    for name, content in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(content)
    return root


@pytest.fixture
def root(tmp_path):
    return put(tmp_path / "root", FILES)


def monitor(daemon, *options, setup=None):
    prefix = (*UNSHARE, f'{setup}; exec "$@"', "sh") if setup else ()
    return daemon.spawn(*prefix, "oledctl", "monitor", "--interval", "0.1", *options,
                        stderr=subprocess.PIPE)


def log_of(process):
    process.terminate()
    said = process.stderr.read().decode()
    assert process.wait() == 0, said
    return said.splitlines()


@pytest.mark.parametrize("options, texts", [
    ("--pages load", "CPU|Busy|42%|Load|0.52|Temp|48°C"),
    ("--pages memory", "Memory|4.0 GB|In use|25%|Used|1.0 GB|Free|3.0 GB"),
    ("--pages temperature", "48.3°C"),
    ("--pages temperature --fahrenheit", "118.9°F"),
    ("--pages temperature --sensor acpitz", "16.8°C"),
    ("--pages temperature --sensor thermal_zone1", "48.3°C"),
    ("--pages temperature --sensor NVMe", "61.0°C"),
    ("--pages traffic", "wlan0|In|0 B/s|Out|0 B/s"),
    ("--pages traffic --interface eth0", "eth0|In|0 B/s|Out|0 B/s"),
])
def test_a_page_has_its_figures(daemon, root, options, texts):
    process = monitor(daemon, *options.split(), "--root", root)
    daemon.sees(*texts.split("|"))
    assert log_of(process) == []


def test_the_overview_comes_first_and_leaves_out_a_sensor_that_is_not_there(daemon, tmp_path):
    root = put(tmp_path, {name: text for name, text in FILES.items() if "sys/" not in name})
    process = monitor(daemon, "--root", root, "--seconds", "999", "--disks", root / "missing")
    until(lambda: daemon.texts()[-8:-4] == ["CPU", "42%", "RAM", "25%"])
    assert daemon.texts()[-2:] == ["Up", "3d 4h"]
    assert [name.removeprefix("monitor-") for name in daemon.layers()] == \
        "overview address load memory disks traffic clock".split()
    assert all("missing" in line for line in log_of(process))


@pytest.mark.parametrize("flag", [
    "--panel=ssd1306-128x64", "--panel=ssd1306-128x32", "--panel=ssd1306-96x16", "--rotation=90",
    "--panel=ssd1306-64x32", "--panel=st7315-72x40", "--panel=sh1107-128x128",
    "--panel=ssd1322-256x64"])
def test_the_built_in_pages_of_each_screen_are_what_print_pages_gives(start, root, flag):
    daemon = start(flag)
    put(root, {"pages": daemon.oledctl("monitor", "--print-pages")})
    assert run("oled-monitor", "--check", "--file", root / "pages") \
        .endswith("overview, address, load, memory, disks, traffic, clock, warnings\n")
    frames = []
    for options in [], ["--file", root / "pages"]:
        process = monitor(daemon, "--root", root, "--pages", "memory", *options)
        until(daemon.texts)
        frames.append(daemon.frame().tobytes())
        assert log_of(process) == []
        until(lambda: not daemon.layers())
    assert frames[0] == frames[1]


def test_the_pages_follow_the_screen_when_it_is_turned(start, root):
    daemon = start("--panel=ssd1306-128x32")
    monitor(daemon, "--root", root, "--pages", "memory")
    daemon.sees("Memory", "25% of 4.0 GB", "3.0 GB free")
    daemon.oledctl("set", "--rotation", "90")
    until(lambda: "In use" in daemon.texts())


@needs_namespaces
def test_one_disk_has_a_page_to_itself(daemon, tmp_path):
    monitor(daemon, "--pages", "disks", "--root", tmp_path / "root",
            setup=disks(tmp_path, ("/dev/sda1", "films", "ext4", 3)))
    daemon.sees("films", "10 MB", "7.0 MB free", "Used", "30%")


def test_a_limit_means_the_same_in_fahrenheit_and_frost_has_no_minus_zero(daemon, root):
    put(root, {"sys/class/thermal/thermal_zone0/temp": "-17900",
               "pages": "[page hot]\nwhen = {temperature} > 49°C\nrow = Hot\n[page warm]\n"
                        "when = {temperature} > 48°C\nrow = {temperature} {temperature acpitz}"})
    monitor(daemon, "--file", root / "pages", "--root", root, "--fahrenheit")
    daemon.sees("119°F 0°F")
    assert list(daemon.layers()) == ["monitor-warm"]


def test_sensors_are_listed_by_names_that_tell_them_apart(root):
    lines = run("oledctl", "monitor", "--list-sensors", "--root", root).splitlines()
    assert [line.split("  ")[0] for line in lines] == \
        ["acpitz", "acpitz-2", "nvme", "nvme/Sensor 1"]
    assert ["default" in line for line in lines] == [False, True, False, False]


def chip(root, number, name, device, **files):
    home = f"sys/devices/{device}/hwmon/hwmon{number}"
    put(root, {f"{home}/{file}": f"{text}\n" for file, text in {"name": name, **files}.items()})
    (root / home / "device").symlink_to("../..")
    (root / "sys/class/hwmon").mkdir(parents=True, exist_ok=True)
    (root / f"sys/class/hwmon/hwmon{number}").symlink_to(root / home)


def test_a_name_stays_with_its_sensor_when_others_come_and_go(daemon, tmp_path):
    for number, degrees in (1, -18000), (2, 21000):
        chip(tmp_path, number, "w1", f"28-0{number}", temp1_input=degrees)
    names = "w1", "hwmon1", "28-01", "w1-2", "28-02"
    row = " ".join(f"{{temperature {name}}}" for name in names)
    put(tmp_path, {"pages": f"[page a]\nrow = {row}"})
    process = monitor(daemon, "--file", tmp_path / "pages", "--root", tmp_path)
    daemon.sees("-18°C -18°C -18°C 21°C 21°C")
    (tmp_path / "sys/class/hwmon/hwmon1").unlink()
    shutil.rmtree(tmp_path / "sys/devices/28-01")
    chip(tmp_path, 1, "w1", "28-03", temp1_input=5000)
    put(tmp_path, {"pages": f"[page a]\nrow = {row} {{temperature w1-3}}"})
    process.send_signal(signal.SIGHUP)
    daemon.sees("? ? ? 21°C 21°C 5°C")
    chip(tmp_path, 7, "w1", "28-01", temp1_input=-17000)
    daemon.sees("-17°C -17°C -17°C 21°C 21°C 5°C")


@pytest.mark.parametrize("second, shown", [("Tdie", "43°C"), ("Tccd1", "70°C")])
def test_a_processors_control_value_gives_way_to_its_temperature(daemon, tmp_path, second, shown):
    chip(tmp_path, 0, "k10temp", "pci", temp1_input=70000, temp1_label="Tctl", temp2_input=43000,
         temp2_label=second)
    put(tmp_path, {"pages": "[page a]\nrow = {temperature}"})
    monitor(daemon, "--file", tmp_path / "pages", "--root", tmp_path)
    daemon.sees(shown)


def test_a_sensor_that_hangs_holds_up_nothing(daemon, root):
    stuck = root / "sys/class/thermal/thermal_zone0/temp"
    stuck.unlink()
    os.mkfifo(stuck)
    process = monitor(daemon, "--pages", "load", "--root", root)
    daemon.sees("CPU", "Busy", "42%", "Load", "0.52", "Temp", "?")
    assert len(log_of(process)) == 1


def test_the_zfs_cache_is_not_used_memory(daemon, root):
    put(root, {"proc/meminfo": "MemTotal: 8388608 kB\nMemAvailable: 1048576 kB\n",
               "proc/spl/kstat/zfs/arcstats":
                   "data_size 4 1\nc_min   4 268435456\nsize   4 6442450944\n"})
    monitor(daemon, "--pages", "memory", "--root", root)
    daemon.sees("Memory", "8.0 GB", "In use", "16%", "Used", "1.2 GB", "Free", "6.8 GB")


def test_a_mistyped_link_or_sensor_is_logged_once_with_the_right_names(daemon, root):
    process = monitor(daemon, "--pages", "temperature,address", "--interface", "eht9",
                      "--sensor", "nvne", "--seconds", "0.2", "--root", root)
    until(lambda: "No network" in daemon.texts())
    daemon.sees("?", "?")
    link, sensor = sorted(log_of(process))
    assert "eht9" in link and "lo" in link and 'did you mean "nvme"' in sensor


def links(*pairs):
    steps = ["ip link set lo up"]
    for number, (name, address) in enumerate(map(str.split, pairs)):
        steps += [f"ip link add {name} type veth peer name veth{number}",
                  f"ip link set veth{number} up", f"ip link set {name} up",
                  f"ip address add {address} dev {name}"]
    return "; ".join(steps)


@needs_namespaces
def test_the_default_routes_address_comes_first_and_follows_a_change(daemon):
    setup = links("eth0 169.254.7.9/16", "docker0 172.17.0.1/16", "ap0 10.42.0.1/24",
                  "lan0 192.0.2.17/24")
    process = monitor(daemon, "--pages", "address",
                      setup=f"{setup}; ip route add default via 192.0.2.1")
    daemon.sees(os.uname().nodename, "192.0.2.17", "ap0", "10.42.0.1", "eth0", "169.254.7.9")
    run("nsenter", "--target", process.pid, *SAME_USER, "--net",
        "ip", "route", "replace", "default", "via", "172.17.0.2")
    until(lambda: daemon.texts()[1] == "172.17.0.1")


DEFAULT = "ip route add default via 192.0.2.1"
VPN_BY_RULE = "ip route add default dev wg0 table 9; ip rule add not fwmark 9 table 9"


@needs_namespaces
@pytest.mark.parametrize("other, routes, shown", [
    ("wg0 10.64.0.2/32", f"{DEFAULT}; {VPN_BY_RULE}", "192.0.2.17 192.0.2.1"),
    ("vpn 10.8.0.2/24", f"{DEFAULT}; ip route add 128.0.0.0/1 dev vpn", "192.0.2.17 192.0.2.1"),
    ("wg0 10.64.0.2/32", VPN_BY_RULE, "192.0.2.17 none"),
    ("clat 192.0.0.4/29", "ip route add default dev clat", "192.0.2.17 none"),
    ("lan1 10.0.0.2/24", f"{DEFAULT} metric 9; ip route add default via 10.0.0.1 metric 8",
     "10.0.0.2 10.0.0.1"),
])
def test_the_address_is_the_one_that_the_lan_reaches(daemon, tmp_path, other, routes, shown):
    put(tmp_path, {"pages": "[page a]\nrow = {address} {gateway}"})
    setup = f"{links(other, 'lan0 192.0.2.17/24')}; {routes}"
    monitor(daemon, "--file", tmp_path / "pages", setup=setup)
    daemon.sees(shown)


@needs_namespaces
def test_the_menu_shows_the_lans_address_under_a_vpn(daemon):
    function = re.search(r"^show_address.*?^}", (TOP / "conf/menu.sh").read_text(), re.M | re.S)[0]
    setup = links("wg0 10.64.0.2/32", "lan0 192.0.2.17/24")
    daemon.spawn(*UNSHARE, f"{setup}; {DEFAULT}; {VPN_BY_RULE}; {function}; show_address")
    until(lambda: "".join(daemon.texts()) == "192.0.2.17")


def disks(tmp_path, *mounts):
    """Each is (source, folder, type, MiB used of 10), as a tmpfs that the table calls otherwise."""
    steps, table = [], ["1 0 8:0 / / rw - squashfs /dev/root ro"]
    for number, (source, name, kind, used) in enumerate(mounts, 2):
        path = tmp_path / name
        steps += [f"mkdir -p '{path}'", f"mount -t tmpfs -o size=10m none '{path}'",
                  f"head -c {used}M /dev/zero >'{path}/data'"]
        escaped = str(path).replace(" ", "\\040")
        mode = "ro" if used == 10 else "rw"
        table.append(f"{number} 1 8:{number} / {escaped} ro shared:1 - {kind} {source} {mode}")
    put(tmp_path, {"root/proc/self/mountinfo": "\n".join(table) + "\n"})
    return "; ".join(steps)


@needs_namespaces
@pytest.mark.parametrize("mounts, texts", [
    ([("tank", "tank", "zfs", 0), ("tank/a", "tank/a", "zfs", 3), ("tank/b", "b/far", "zfs", 7)],
     ["tank", "50% of 20M"]),
    ([("/dev/loop0", "snap", "squashfs", 10), ("/dev/dm-0", "verity", "ext4", 10),
      ("/dev/zram1", "log", "ext4", 1), ("host:/x", "share", "nfs4", 1),
      ("a:b", "my pool", "fuse.mergerfs", 2)],
     ["my pool", "20% of 10M"]),
    ([("/dev/sda1", "dev-disk-by-uuid-0c5a6e0e-8f0b", "ext4", 3),
      ("/dev/sda1", "export/of/the/same/disk/further/down", "ext4", 3),
      ("/dev/sdb1", "dev-disk-by-label-Films", "ext4", 4)],
     ["sda1", "30% of 10M", "Films", "40% of 10M"]),
    ([("/dev/sda1", "ssd/data", "ext4", 1), ("/dev/sdb1", "a/hdd/data", "ext4", 2),
      ("/dev/sdc1", "b/hdd/data", "ext4", 3)],
     ["ssd/data", "10% of 10M", "a/hdd/data", "20% of 10M", "b/hdd/data", "30% of 10M"]),
])
def test_each_disk_is_listed_once_and_nothing_else_is(daemon, tmp_path, mounts, texts):
    put(tmp_path, {"pages": "[page a]\nlist = disk_sizes"})
    monitor(daemon, "--file", tmp_path / "pages", "--root", tmp_path / "root",
            setup=disks(tmp_path, *mounts))
    daemon.sees(*texts)


@needs_namespaces
def test_a_mount_point_that_only_starts_alike_is_another_disk(daemon, tmp_path):
    (tmp_path / "database").mkdir()
    put(tmp_path, {"pages": f"[page a]\nrow = Base: {{disk {tmp_path}/database}}"})
    monitor(daemon, "--file", tmp_path / "pages", "--root", tmp_path / "root",
            setup=disks(tmp_path, ("/dev/sda1", "data", "ext4", 3)))
    daemon.sees("Base", "not mounted")


@needs_namespaces
def test_a_disk_has_its_used_free_and_total_sizes(daemon, tmp_path):
    row = " ".join(f"{{disk_{name} {tmp_path}/data}}" for name in ("used", "free", "total"))
    put(tmp_path, {"pages": f"[page a]\nrow = {row}"})
    monitor(daemon, "--file", tmp_path / "pages", "--root", tmp_path / "root",
            setup=disks(tmp_path, ("/dev/sda1", "data", "ext4", 3)))
    daemon.sees("3.0M 7.0M 10M")


@needs_namespaces
def test_a_disk_with_no_name_is_the_first_that_is_listed(daemon, tmp_path):
    put(tmp_path, {"pages": "[page a]\nrow = {disk_used}"})
    monitor(daemon, "--file", tmp_path / "pages", "--root", tmp_path / "root",
            setup=disks(tmp_path, ("/dev/sda1", "a", "ext4", 3), ("/dev/sdb1", "b", "ext4", 5)))
    daemon.sees("3.0M")


def test_a_disks_size_is_that_of_df(daemon, tmp_path):
    kib = int(run("df", "-k", "--output=size", TOP).split()[1])
    put(tmp_path, {"pages": f"[page a]\nwhen = {{disk_total {TOP}}} > {kib * 1023}\nrow = Whole"})
    monitor(daemon, "--file", tmp_path / "pages")
    daemon.sees("Whole")


@pytest.mark.skipif(os.getuid() != 0, reason="it takes root to give up root's rights")
@pytest.mark.parametrize("is_named", [False, True])
def test_a_disk_behind_a_closed_folder_is_left_out_unless_it_is_named(daemon, tmp_path, is_named):
    setup = disks(tmp_path, ("/dev/sda1", "own", "ext4", 3), ("/dev/sdb1", "pi's/usb", "vfat", 3))\
        .replace("pi's", "pi'\\''s")
    (tmp_path / "pi's").mkdir(mode=0)
    put(tmp_path, {"pages": "[page a]\nlist = disks\nrow = {disk_count}"})
    process = monitor(daemon, "--file", tmp_path / "pages", "--root", tmp_path / "root",
                      *["--disks", f"{tmp_path}/own,{tmp_path}/pi's/usb"] * is_named,
                      setup=f'{setup}; set -- setpriv --bounding-set=-all "$@"')
    daemon.sees("own", "30%", *(["usb", "?", "2"] if is_named else ["1"]))
    [line] = log_of(process)
    assert line.endswith(f"setfacl -m g:oled:x '{tmp_path}/pi'\\''s'")


def test_swap_is_a_percentage_or_none_or_unknown(daemon, root):
    put(root, {"pages": "[page a]\nrow = Swap: {swap}"})
    monitor(daemon, "--file", root / "pages", "--root", root)
    daemon.sees("Swap", "none")
    put(root, {"proc/meminfo": "SwapTotal: 400 kB\nSwapFree: 300 kB\n"})
    daemon.sees("Swap", "25%")
    (root / "proc/meminfo").unlink()
    daemon.sees("Swap", "?")


def test_a_disk_that_is_not_mounted_has_no_figures(daemon, tmp_path):
    (tmp_path / "empty").mkdir()
    put(tmp_path, {"stray/file": "", "data/file": "",
                   "etc/fstab": f"/dev/sda1 {tmp_path}/stray ext4 nofail 0 0\n"})
    names = ",".join(str(tmp_path / name) for name in ("empty/", "gone", "stray", "data"))
    monitor(daemon, "--pages", "disks", "--disks", names, "--root", tmp_path)
    until(lambda: daemon.texts()[1:8] == ["empty", "not mounted", "gone", "not mounted", "stray",
                                          "not mounted", "data"])
    until(lambda: re.fullmatch(r"\d+%", daemon.texts()[-1]))


@pytest.mark.parametrize("locale, options, time, date", [
    ("C", [], r"\d\d:\d\d", r"\w{3} \d+ \w{3}"),
    ("en_US", [], r"1?\d:\d\d [AP]M", r"\w{3}, \w{3} \d+"),
    ("en_US", ["--clock", "24"], r"\d\d:\d\d", r"\w{3}, \w{3} \d+"),
    ("de_DE", [], r"\d\d:\d\d", r"(Mo|Di|Mi|Do|Fr|Sa|So) \d+\. \w{3}"),
    ("de_DE", ["--clock", "12"], r"1?\d:\d\d [AP]M", r".*"),
])
def test_the_clock_follows_the_locale(daemon, tmp_path, locale, options, time, date):
    if locale != "C":
        run("localedef", "-i", locale, "-f", "UTF-8", tmp_path / f"{locale}.UTF-8")
        daemon.env.update(LOCPATH=str(tmp_path), LC_ALL=f"{locale}.UTF-8")
    put(tmp_path, {"pages": "[page a]\nrow = {time}\nrow = {date}"})
    monitor(daemon, "--file", tmp_path / "pages", *options)
    assert re.fullmatch(f"{time}\n{date}", "\n".join(until(daemon.texts)))


def test_it_outlives_a_restart_and_lets_the_panel_sleep(start, root):
    daemon = start("--sleep-after=300ms")
    process = monitor(daemon, "--root", root, "--pages", "clock,load")
    until(daemon.layers)
    until(lambda: daemon.layers()["monitor-clock"]["ttl"] > 60)
    daemon.stop()
    daemon.start()
    assert list(until(daemon.layers, patience=45)) == ["monitor-clock", "monitor-load"]
    until(lambda: daemon.status()["dark"] == "idle")
    assert process.poll() is None


def test_the_figures_of_a_hung_monitor_go_and_come_back(daemon, root):
    process = monitor(daemon, "--root", root)
    until(daemon.layers)
    process.send_signal(signal.SIGSTOP)
    until(lambda: not daemon.layers())
    process.send_signal(signal.SIGCONT)
    until(lambda: len(daemon.layers()) >= 7 and daemon.texts())


def test_the_verb_runs_the_program_beside_oledctl_or_else_the_one_on_the_path(tmp_path):
    oledctl = shutil.copy(TOP / "build/test/tools/oledctl/oledctl", tmp_path)
    words = oledctl, "--display", "monitor", "monitor", "--check", "--pages", "clock"
    assert "valid: clock" in run(*words)
    assert "cannot run oled-monitor" in run(*words, env={"PATH": "/nonexistent"}, status=1)
    (tmp_path / "oled-monitor").write_text('#!/bin/sh\necho "$@"\n')
    (tmp_path / "oled-monitor").chmod(0o755)
    assert run(*words) == "--display monitor --check --pages clock\n"


def test_the_program_has_its_own_help_and_usage_errors():
    assert run("oled-monitor", "--help").startswith("Usage: oled-monitor [OPTION]...\n")
    assert run("oled-monitor", "--version").split()[1] == run("oledctl", "--version").split()[1]
    assert "see oled-monitor --help" in run("oled-monitor", "--unheard", status=2)
    assert "see oled-monitor --help" in run("oled-monitor", "word", status=2)
    assert run("oled-monitor", "--clock=13", status=2).startswith("oled-monitor: clock cannot be")
