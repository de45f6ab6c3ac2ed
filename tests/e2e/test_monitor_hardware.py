"""The monitor's batteries, fans, Wi-Fi and RAID arrays, and the warnings that come of them."""

import pytest
from test_monitor import chip, disks, monitor, needs_namespaces, put

WIRELESS = "Inter-| sta-|\n face | tus |\n"
WHOLE = "md0 : active raid1 sdb1[1] sda1[0]\n      976 blocks super 1.2 [2/2] [UU]\n"
HALF = "md1 : active raid5 sdc[1](F) sdd[0]\n      976 blocks [3/2] [U_U]\n"
WORK = "      [==>......]  %s = 42.7%% (4/9) finish=1.0min\n"


def supply(name, **files):
    return {f"sys/class/power_supply/{name}/{file}": f"{text}\n" for file, text in files.items()}


def mdstat(*entries):
    return {"proc/mdstat": "Personalities : [raid1]\n" + "\n".join(entries) + "\nunused devices\n"}


@pytest.mark.parametrize("value, files, shown", [
    ("battery", {}, "No battery"),
    ("battery", {**supply("mouse", type="Battery", scope="Device", capacity=5),
                 **supply("bay", type="Battery", present=0, capacity=0),
                 **supply("mains", type="Mains", capacity=100),
                 **supply("ups", type="UPS", charge_now=32, charge_full=50)}, "64%"),
    ("wifi", {"proc/net/wireless": WIRELESS + " wlan0: 0000 0 0 0\n"}, "No Wi-Fi"),
    ("wifi", {"proc/net/wireless": WIRELESS + " a: 0000 0 0 0\n b: 0000 45. -65. -256\n"}, "70%"),
    ("wifi b", {"proc/net/wireless": WIRELESS + " a: 0000 9. -99.\n b: 0000 70. -31.\n"}, "100%"),
    ("fan", {}, "No fan"),
    ("fan", {"sys/class/hwmon/hwmon0/fan1_input": "0\n"}, "0 rpm"),
    ("fan", {"sys/class/hwmon/hwmon0/fan1_input": "0", "sys/class/hwmon/hwmon0/fan2_input": "980"},
     "980 rpm"),
    ("raid", mdstat(), "No RAID"),
    ("raid", mdstat(WHOLE + WORK % "check", "md_d2 : active raid0 sde[0]\n      9 blocks\n"), "OK"),
    ("raid", mdstat("md127 : inactive sda[0](S)\n      9 blocks super external:imsm\n"), "OK"),
    ("raid", mdstat(WHOLE, "md127 : inactive sda[0](S)\n      9 blocks super 1.2\n"), "degraded"),
    ("raid", mdstat("md0 : broken raid0 sda[0]\n      9 blocks\n"), "degraded"),
    ("raid", mdstat(WHOLE, HALF + WORK % "recovery"), "rebuild 42%"),
    ("raid", mdstat(HALF + WORK % "recovery", HALF + "      \trecovery=DELAYED\n"), "degraded"),
    ("raid", mdstat(WHOLE + WORK % "resync"), "resync 42%"),
    ("cpu_frequency", {"sys/devices/system/cpu/cpu0/cpufreq/scaling_cur_freq": "1800000"},
     "1.8 GHz"),
    ("link_speed", {"proc/net/dev": " eth0: 1 0\n", "sys/class/net/eth0/speed": "2500"},
     "2.5 Gb/s"),
])
def test_a_value_is_what_the_machine_tells(daemon, tmp_path, value, files, shown):
    put(tmp_path, {**files, "pages": f"[page a]\nrow = {{{value}}}"})
    monitor(daemon, "--file", tmp_path / "pages", "--root", tmp_path)
    daemon.sees(shown)


@needs_namespaces
def test_each_warning_comes_and_goes_but_a_low_voltage_stays_a_while(start, tmp_path):
    daemon, root = start("--panel=sh1107-128x128"), tmp_path / "root"
    chip(root, 0, "rpi_volt", "firmware", in0_lcrit_alarm=0)
    chip(root, 1, "cpu_thermal", "soc", temp1_input=80000)
    chip(root, 2, "nvme", "pci", temp1_input=90000)
    put(root, {**supply("b", type="Battery", capacity=9, status="Charging"), **mdstat(WHOLE),
               "pages": "[page a]\nwhen = {warnings}\nlist = {warnings}\n[else]\nrow = {disk}"})
    process = monitor(daemon, "--file", root / "pages", "--root", root, "--fahrenheit",
                      setup=disks(tmp_path, ("/dev/sda1", "films", "ext4", 9)))
    daemon.sees("90%")
    more = f"/proc/{process.pid}/root{tmp_path}/films/more"
    put(root, {**supply("b", status="Discharging"), **mdstat(WHOLE, HALF), more: "x" * 2**19,
               "sys/class/hwmon/hwmon0/in0_lcrit_alarm": "1",
               "sys/class/hwmon/hwmon1/temp1_input": "85000"})
    daemon.sees("Power", "too low", "CPU", "185°F", "Battery", "9%", "md1", "degraded", "films",
                "95% full")
    put(root, {**supply("b", capacity=10), **mdstat(WHOLE), more: "",
               "sys/class/hwmon/hwmon0/in0_lcrit_alarm": "0",
               "sys/class/hwmon/hwmon1/temp1_input": "79000"})
    daemon.sees("Power", "too low")
