"""The installed package on a real kernel, under systemd and its sandbox."""

import re
from pathlib import Path

import pytest
from panels import FAN, VCC, VDD
from PIL import Image

SWITCHED = "reset_gpio = GPIO25\nvcc_gpio = test-board:17\nvdd_gpio = GPIO27"
EXAMPLES = "/usr/share/doc/oleddisplayd/examples"
POWER_DOWN = ["display off", "pump off", "vcc low", "reset low", "vdd low"]
LEFTOVERS = "find /etc /opt /usr /run /var/lib -name '*oled[cd-]*' ! -name '*board*'"
STRIPES = Image.frombytes("1", (128, 64), (b"\xff" * 64 + bytes(64)) * 8)


def show(vm, text, panel=0x3C, options=""):
    vm.run(f"oledctl {options} show '{text}'")
    picture = vm.frame(options)
    vm.comes_to_show(picture, panel)
    return picture


def reload(vm, configuration):
    vm.configure(configuration)
    vm.run("systemctl reload oleddisplayd")


def events_from_now(vm):
    start = len(vm.board.catch_up().events)
    return lambda: vm.board.catch_up().events[start:]


def names(events):
    return [name for _, name in events]


def test_the_package_shows_text_with_no_configuration(vm):
    assert vm.run("systemctl is-active oleddisplayd") == "active"
    show(vm, "Hello")
    vm.until(lambda: vm.property("StatusText") == "ssd1306-128x64 on /dev/i2c-1")
    assert vm.run(f"stat -c %U /proc/{vm.property('MainPID')}") == "oleddisplayd"
    assert "DejaVuSans" in vm.status()["fonts"]


def test_devices_keep_the_groups_of_a_raspberry_pi(vm):
    modes = vm.run("stat -c '%G %a' /dev/i2c-1 /dev/spidev0.0 /dev/gpiochip0")
    assert modes.split("\n") == ["i2c 660", "spi 660", "gpio 660"]


@pytest.mark.parametrize("unit, most", [
    ("oleddisplayd", 1.5), ("oleddisplayd@any", 1.5),
    ("oled-monitor", 2.5),  # its commands may reach the network and devices
])
def test_the_sandbox_is_rated_well(vm, unit, most):
    verdict = vm.run(f"systemd-analyze security --no-pager {unit}.service | tail -n 1")
    print(verdict)
    assert float(re.search(r": (\d+\.\d)", verdict)[1]) <= most


def test_only_members_of_the_group_may_draw(vm):
    vm.run("useradd member; useradd outsider; adduser member oled; oledctl clear")
    vm.run("""echo '{"cmd":"text","text":"Hello"}' |
              runuser -u member -- socat - UNIX-CONNECT:/run/oleddisplayd.sock""")
    vm.comes_to_show(vm.frame())
    assert "not in its group" in vm.run("runuser -u outsider -- oledctl clear", status=3)


def test_a_client_starts_the_stopped_service(vm):
    vm.run("systemctl stop oleddisplayd.service")
    assert not vm.board.glass().getbbox()
    show(vm, "Activated")


def test_systemctl_starts_both_units(vm):
    picture = show(vm, "Kept")
    vm.run("systemctl stop oleddisplayd.socket oleddisplayd.service")
    assert "not running" in vm.run("oledctl status", status=3)
    vm.run("systemctl start oleddisplayd")
    vm.comes_to_show(picture)


def test_detect_finds_both_addresses(vm):
    found = vm.run("oledctl detect")
    assert re.findall(r"address = (\w+)", found) == ["0x3c", "0x3d"]
    assert "device = /dev/i2c-1" in found


def test_detect_mentions_a_slow_bus_and_a_lack_of_permission(vm):
    vm.run("""mkdir -p /run/sys/class/i2c-dev/i2c-1 /run/sys/bus/i2c/devices/i2c-1/of_node
              echo bcm2835 >/run/sys/class/i2c-dev/i2c-1/name
              printf '\\0\\1\\206\\240' >/run/sys/bus/i2c/devices/i2c-1/of_node/clock-frequency""")
    assert "runs at 100 kHz" in vm.run("oledctl detect --sysfs /run/sys")
    assert "no permission" in vm.run("runuser -u nobody -- oledctl detect", status=1)


def test_a_lack_of_permission_is_reported_and_outlasted(vm):
    vm.run("systemctl stop oleddisplayd.service; chmod 600 /dev/i2c-1")
    assert "/dev/i2c-1: permission denied" in vm.status()["fault"]
    vm.run("chmod 660 /dev/i2c-1")
    show(vm, "Allowed")


def test_a_busy_line_is_reported_and_outlasted(vm):
    vm.run("""oleddisplayd --bus=sim --socket=/run/holder --wake-gpio=GPIO4 & echo $! >/run/pid
              until oledctl --socket /run/holder sync; do sleep 1; done""")
    try:
        reload(vm, "reset_gpio = GPIO4")
        vm.until(lambda: "reset_gpio is held by another program" in vm.journal())
        show(vm, "No reset")
        reload(vm, "vcc = external\nvcc_gpio = GPIO4")
        vm.until(lambda: "GPIO4 is busy" in (vm.status()["fault"] or ""))
    finally:
        vm.run("kill $(cat /run/pid)")
    vm.until(lambda: vm.status()["online"])
    reload(vm, "")
    show(vm, "Free")
    vm.set_board("edges", "4=1:0")  # the switch left it low, where a button would count as pressed
    vm.until(lambda: vm.board.catch_up().panels[0x3C].on)


def test_a_loose_wire_is_reported_once_and_survived(vm):
    vm.set_board("answers", 0)
    vm.run("oledctl show Loose")
    vm.until(lambda: "no panel answers" in vm.property("StatusText"))
    vm.run("sleep 3")
    assert vm.run("journalctl -u oleddisplayd | grep -c 'no panel answers'") == "1"
    vm.set_board("answers", 1)
    vm.comes_to_show(vm.frame())


def test_an_adapter_can_be_unplugged_under_a_still_picture(vm):
    reload(vm, "refresh = off")
    vm.set_board("plugged", 0)  # the kernel waits here until the daemon has let go
    vm.until(lambda: not vm.status()["online"])
    vm.run("oledctl show Replugged")
    vm.set_board("plugged", 1)
    vm.comes_to_show(vm.frame())


def test_a_kernel_driver_is_left_alone(vm):
    adapter = "/sys/bus/i2c/devices/i2c-1"
    vm.run(f"systemctl stop oleddisplayd.service; echo dummy 0x3c >{adapter}/new_device")
    vm.until(lambda: "driver" in (vm.status()["fault"] or ""))
    vm.run(f"echo 0x3c >{adapter}/delete_device")
    show(vm, "Ours again")


def test_reload_applies_new_wiring_in_the_datasheets_order(vm):
    picture = show(vm, "Reloaded")
    pid, events = vm.property("MainPID"), events_from_now(vm)
    reload(vm, SWITCHED + "\ncontrast = 33")
    vm.until(lambda: "display on" in names(events()))
    vm.comes_to_show(picture)
    times = {name: time for time, name in events()}
    order = ["vdd high", "reset high", "vcc high", "pump on", "display on"]
    assert sorted(order, key=times.get) == order
    assert times["display on"] - times["pump on"] >= 100
    assert vm.board.panels[0x3C].registers[0x81] == 33
    assert vm.property("MainPID") == pid


def test_reload_refuses_a_wrong_file(vm):
    vm.configure("contrast = 999")
    vm.run("systemctl reload oleddisplayd", status=1)
    assert "oleddisplayd.conf:1: contrast cannot be" in vm.journal()
    assert vm.status()["contrast"] == 33
    vm.configure(SWITCHED)


@pytest.mark.parametrize("signal", ["KILL", "STOP"])
def test_after_a_crash_or_a_hang_the_panel_goes_down_and_comes_back(vm, signal):
    picture = show(vm, signal)
    vm.run("sleep 2")  # the state is saved within a second
    pid, events = vm.property("MainPID"), events_from_now(vm)
    vm.run(f"kill -{signal} {pid}")
    vm.until(lambda: "display on" in names(events()))
    vm.comes_to_show(picture)
    assert names(events())[:5] == POWER_DOWN
    assert vm.property("MainPID") != pid
    assert signal == "KILL" or "Watchdog timeout" in vm.journal()


def test_on_exit_keep_leaves_the_picture_lit(vm):
    reload(vm, SWITCHED + "\non_exit = keep")
    picture = show(vm, "Still here")
    vm.run("systemctl stop oleddisplayd.service")
    assert vm.shows(picture)
    assert vm.board.levels[VCC] and vm.board.levels[VDD]


def test_the_button_wakes_the_panel(vm):
    reload_or_start = "systemctl reload-or-restart oleddisplayd"
    vm.configure("wake_gpio = GPIO4\nsleep_after = 5s")
    vm.run(reload_or_start)
    picture = show(vm, "Press")
    vm.run("oledctl subscribe button >/run/presses & echo $! >/run/subscriber")
    vm.until(lambda: vm.status()["dark"] == "idle" and vm.status()["clients"] == 2)
    vm.until(lambda: not vm.board.glass().getbbox())
    vm.set_board("edges", "4=0:0")
    vm.comes_to_show(picture)
    vm.set_board("edges", "4=1:0")
    assert vm.run("kill $(cat /run/subscriber); cat /run/presses") == '{"event":"button"}'


def listen_to_keys(vm):
    vm.run("oledctl keys >/run/presses & echo $! >/run/subscriber")
    vm.until(lambda: vm.status()["clients"] == 2)


def hears(vm, *presses):
    vm.until(lambda: len(vm.run("cat /run/presses").splitlines()) >= len(presses))
    assert vm.run("kill $(cat /run/subscriber); cat /run/presses").splitlines() == list(presses)


def test_buttons_and_an_encoder_on_real_lines(vm):
    vm.configure("key_select = GPIO4\nkey_a = GPIO7 inverted\nencoder = GPIO17, GPIO27")
    vm.run("systemctl restart oleddisplayd")
    listen_to_keys(vm)
    vm.set_board("edges", "4=0:100 4=1:100 7=1:1200 7=0:100")
    forwards, backwards = "17=0:20 27=0:20 17=1:20 27=1:20 ", "27=0:20 17=0:20 27=1:20 17=1:20"
    vm.set_board("edges", forwards * 3 + backwards)
    hears(vm, "select short", "a long", *["down short"] * 3, "up short")


def test_the_daemon_reads_one_input_device_and_outlasts_its_unplugging(vm):
    def plug(name):
        vm.run(f"""rm -f /run/{name}; mkfifo /run/{name}
                   keypad {name} <>/run/{name} >/dev/null 2>&1 & echo $! >/run/{name}.pid
                   until grep -q {name} /proc/bus/input/devices; do sleep 0.2; done
                   udevadm settle""")

    def works():
        return vm.status()["key_fault"] is None

    vm.configure("input_device = Remote")
    vm.run("modprobe uinput; modprobe evdev; systemctl restart oleddisplayd")
    plug("keyboard")
    plug("remote")
    vm.until(works)
    readable = vm.run("""for node in /dev/input/event*; do
                             setpriv --reuid oleddisplayd --regid oleddisplayd --init-groups \\
                                 test -r $node && cat /sys/class/input/${node##*/}/device/name
                         done; :""")
    assert readable == "remote"
    listen_to_keys(vm)
    vm.run("printf '108 1\\n108 0\\n' >/run/remote; printf '103 1\\n103 0\\n' >/run/keyboard")
    vm.run("echo 28 1 >/run/remote; sleep 0.1; kill $(cat /run/remote.pid)")
    vm.until(lambda: not works())
    plug("remote")
    vm.until(works)
    vm.run("printf '1 1\\n1 0\\n' >/run/remote")
    hears(vm, "down short", "back short")
    vm.run("kill $(cat /run/remote.pid /run/keyboard.pid)")


def test_the_menus_unit_opens_on_a_key(vm):
    vm.configure("wake_gpio = GPIO4")
    vm.run("systemctl restart oleddisplayd; systemctl start oled-menu")
    vm.until(lambda: vm.status()["clients"] == 2)
    vm.set_board("edges", "4=0:1200 4=1:100")
    vm.until(lambda: "> Address" in vm.run("oledctl read"))
    vm.comes_to_show(vm.frame())
    vm.run("systemctl stop oled-menu")
    vm.until(lambda: "menu" not in [layer["name"] for layer in vm.status()["layers"]])


@pytest.mark.parametrize("example, panel", [
    ("spi-four-wire", "spi"), ("spi-three-wire", "spi"), ("parallel-8080", "8080")])
def test_a_second_display_runs_beside_the_first(vm, example, panel):
    reload(vm, "")
    vm.board.catch_up().three_wire = example == "spi-three-wire"
    vm.run(f"cp {EXAMPLES}/{example}.conf /etc/oleddisplayd/side.conf")
    vm.run("systemctl start oleddisplayd@side")
    show(vm, example, panel, "--display side")
    show(vm, "First")
    vm.run("systemctl stop oleddisplayd@side.socket oleddisplayd@side.service")
    assert not vm.board.glass(panel).getbbox()


def test_two_panels_share_one_bus_but_not_one_address(vm):
    vm.configure("address = 0x3d", "side")
    vm.run("systemctl start oleddisplayd@side")
    show(vm, "Other", 0x3D, "--display side")
    picture, events = show(vm, "One"), events_from_now(vm)
    assert "another" in vm.run("oleddisplayd --socket=/run/second.sock", status=1)
    assert not events() and vm.shows(picture)


def test_the_monitor_shows_its_pages_and_outlives_a_restart(vm):
    def pages():
        return [layer["name"] for layer in vm.status()["layers"] if layer["page"]]

    vm.run("""modprobe dummy; ip link add lan type dummy; ip link set lan up
              ip address add 192.0.2.17/24 dev lan
              oledctl remove main; systemctl start oled-monitor""")
    vm.until(lambda: len(pages()) == 7)
    seen = set()

    def shows_three_pages():
        frame = vm.frame()
        if frame.getbbox() and vm.shows(frame):
            seen.add(frame.crop((0, 0, 16, 16)).tobytes())
        return len(seen) == 3

    vm.until(shows_three_pages)
    vm.run("systemctl restart oleddisplayd")
    vm.until(lambda: len(pages()) == 7)
    assert vm.run("systemctl show --value -p NRestarts oled-monitor") == "0"
    vm.run("systemctl stop oled-monitor")
    vm.until(lambda: not pages())


def test_the_monitors_unit_runs_commands_unprivileged_and_reloads(vm):
    def shows(text):
        vm.until(lambda: vm.run("oledctl read") == text)

    vm.run("""mkdir -p /run/systemd/system/oled-monitor.service.d
              printf '[Service]\\nSupplementaryGroups=video\\n' \\
                  >/run/systemd/system/oled-monitor.service.d/group.conf
              systemctl daemon-reload; systemctl start oled-monitor
              systemd-run --unit=mock socat TCP-LISTEN:8099,bind=127.0.0.1,fork 'EXEC:echo 42'
              ip link set lo up""")
    vm.until(lambda: vm.status()["page"])
    vm.run("""printf '%s\\n' '[page a]' 'row = Groups: {g}' 'row = Net: {n}' 'row = {f}' \\
                  '[value g]' 'command = [ $(id -u) != 0 ] && id -Gn | grep -o video' \\
                  '[value n]' 'command = socat -u TCP:127.0.0.1:8099 -' \\
                  '[value f]' 'follow = echo on; sleep 4321' >/etc/oleddisplayd/pages.conf
              systemctl reload oled-monitor""")
    shows("Groups: video\nNet: 42\non")
    vm.run("echo wrong >>/etc/oleddisplayd/pages.conf")
    assert vm.attempt("systemctl reload oled-monitor")[0] != 0
    shows("Groups: video\nNet: 42\non")
    vm.run("""systemctl stop oled-monitor mock
              rm -r /etc/oleddisplayd/pages.conf /run/systemd/system/oled-monitor.service.d""")
    assert vm.attempt("grep -ls '432[1]' /proc/[0-9]*/cmdline")[1] == b""


def monitor_shows(vm, pages, text):
    vm.run(f"""cat >/etc/oleddisplayd/pages.conf <<'END'\n{pages}\nEND
               systemctl daemon-reload; systemctl restart oled-monitor""")
    vm.until(lambda: re.fullmatch(text, vm.run("oledctl read")))


def test_the_manuals_remedies_let_the_monitor_ping_and_reach_a_desktops_disk(vm):
    manual = (Path(__file__).parents[2] / "docs/oled-monitor.5.md").read_text()
    drop_in = re.search(r"\[Service\]\nCapab.*?(?=```)", manual, re.S)[0]
    pages = "[page a]\nrow = {p} {disk /media/pi/usb}\n[value p]\n" \
            "command = ping -qc1 127.0.0.1 >/dev/null && echo up"
    vm.run("""ip link set lo up; mkdir -p /media/pi/usb; chmod 750 /media/pi
              mount -t tmpfs none /media/pi/usb""")
    monitor_shows(vm, pages, r"\? \?")
    remedy = re.search(r"sudo (setfacl.*)", vm.run("journalctl --sync; journalctl -u oled-monitor"))
    vm.run(f"""{remedy[1]}; mkdir -p /run/systemd/system/oled-monitor.service.d
               echo '{drop_in}' >/run/systemd/system/oled-monitor.service.d/ping.conf""")
    monitor_shows(vm, pages, "up 0%")
    vm.run("""systemctl stop oled-monitor; umount /media/pi/usb
              rm -r /etc/oleddisplayd/pages.conf /run/systemd/system/oled-monitor.service.d""")


def test_the_monitor_asks_the_kernel_for_the_wifi_signal(vm):
    vm.run("""modprobe mac80211_hwsim radios=2; udevadm settle
              for link in wlan0 wlan1; do
                  iw $link set type ibss; ip link set $link up
                  iw $link ibss join Burrow 2412 fixed-freq 02:00:00:00:00:17
              done""")
    monitor_shows(vm, "[page a]\nrow = {wifi_name} {wifi}", r"Burrow \d+%")
    vm.run("""systemctl stop oled-monitor; rm /etc/oleddisplayd/pages.conf
              modprobe -r mac80211_hwsim""")


def test_the_splash_and_an_alert_appear(vm):
    vm.run("systemctl start oled-splash")
    assert "splash" in [layer["name"] for layer in vm.status()["layers"]]
    vm.run(f"""mkdir -p /run/systemd/system/backup.service.d
               printf '[Service]\\nExecStart=/bin/false\\n' >/run/systemd/system/backup.service
               cp {EXAMPLES}/on-failure.conf /run/systemd/system/backup.service.d/
               systemctl daemon-reload; systemctl start backup || true""")
    vm.until(lambda: [layer["name"] for layer in vm.status()["layers"]] == ["alert"])
    vm.comes_to_show(vm.frame())
    vm.run("oledctl remove alert")


def test_the_players_service_finds_its_libraries_and_a_fifo_in_the_hosts_tmp(vm):
    vm.run("""apt-get install -qq --no-install-recommends /root/vm/oled-player.deb
              ! systemctl is-enabled oled-player || exit 1
              folder=/etc/systemd/system/oled-player.service.d
              mkfifo -m 666 /tmp/sound /run/track
              mkdir $folder
              printf '[Service]\\nEnvironment="OPTIONS=%s"\\nStandardInput=file:/run/track\\n' \\
                  '--source stdin --spectrum /tmp/sound' >$folder/a.conf
              systemd-run --unit=hook sh -c \\
                  'exec 1<>/run/track; echo {\\"title\\":\\"Ebb\\"}; sleep 999'
              systemctl daemon-reload; oledctl clear; systemctl start oled-player""")
    vm.until(lambda: "Ebb" in vm.run("oledctl read"))
    assert "/tmp/sound" in vm.run("ls -l /proc/$(systemctl show -P MainPID oled-player)/fd")
    vm.run("""systemctl stop hook; dpkg --purge oled-player
              rm -r /etc/systemd/system/oled-player.service.d""")
    vm.until(lambda: vm.status()["page"] is None)


def test_a_python_script_of_ones_own_runs_as_a_service(vm):
    vm.run(f"""apt-get install -qq --no-install-recommends /root/vm/python3-oleddisplayd.deb
               install {EXAMPLES}/my-screen.py /usr/local/bin/
               cp {EXAMPLES}/my-screen.service /etc/systemd/system/
               oledctl clear; systemctl enable --now my-screen""")
    assert "my-screen" in vm.run("systemctl show -p Wants multi-user.target")
    vm.until(lambda: vm.run("oledctl read").startswith("My screen"))
    vm.run("systemctl restart oleddisplayd")
    vm.until(lambda: vm.run("oledctl read").startswith("My screen"))
    vm.run("systemctl disable --now my-screen")
    vm.until(lambda: vm.status()["page"] is None)


def test_an_old_script_runs_from_a_virtual_environment_and_reaches_its_fan(vm):
    vm.run(f"""useradd --create-home owner; cd /home/owner; mkdir oled
python3 -m venv --without-pip env
ln -s /usr/lib/python3/dist-packages/oleddisplayd env/lib/python3*/site-packages/
cat >oled/stats.py <<'END'
import adafruit_ssd1306, board, glob, time
for node in glob.glob("/dev/gpiochip*") + glob.glob("/dev/i2c-*") + [".lgd-nfy0"]:
    open(node, "ab").close()
oled = adafruit_ssd1306.SSD1306_I2C(128, 64, board.I2C())
oled.fill(1)
oled.show()
time.sleep(1000)
END
chown -R owner oled
sed 's/NAME/owner/; s,=/usr/bin/python3,=/home/owner/env/bin/python3,' \\
    {EXAMPLES}/old-script.service >/etc/systemd/system/old-script.service
systemctl start old-script""")
    vm.until(lambda: vm.status()["page"] == "stats")
    vm.run("""systemctl stop old-script; rm /etc/systemd/system/old-script.service
              userdel --remove owner; dpkg --purge python3-oleddisplayd""")
    vm.until(lambda: vm.status()["page"] is None)


@pytest.mark.parametrize("program, settings, victim", [
    ("case-64", "", "--oldest"),
    ("case-32", "", "--newest"),
    ("case-64", "User=nobody\nSupplementaryGroups=i2c oled\n"
                "SystemCallFilter=@system-service seccomp", "--oldest"),
], ids=["64-bit", "32-bit", "sandboxed"])
def test_a_makers_program_is_a_page_and_keeps_its_fan(vm, program, settings, victim):
    reload(vm, "")
    messages = vm.board.catch_up().messages
    for each in messages.values():
        each.clear()
    vm.run(f"""oledctl clear; cat >/etc/systemd/system/case.service <<END
[Service]
ExecStart=oled-run --layer case /usr/local/bin/{program}
Restart=on-failure
KillMode=mixed
{settings}
END
systemctl daemon-reload; systemctl start case""")
    counting = [bytes([count]) for count in range(240)]
    for runs in 1, 2:
        vm.until(lambda: len(vm.board.catch_up().messages[FAN]) >= runs * len(counting))
        vm.comes_to_show(STRIPES)
        assert messages[FAN] == runs * counting
        assert vm.run(f"pgrep -c {program}; systemctl show --value -p NRestarts case").split() == [
            "1", str(runs - 1)]
        vm.run(f"pkill -KILL {victim} -x oled-run" if runs == 1 else "systemctl stop case")
    assert not any(b"\x81\x5b\xa1" in message for message in messages[0x3C])
    assert "diverted" not in vm.run("journalctl -u case")
    vm.until(lambda: vm.status()["page"] is None)


def test_an_upgrade_keeps_an_edited_configuration_and_the_picture(vm):
    reload(vm, "contrast = 44")
    picture, pid = show(vm, "Upgraded"), vm.property("MainPID")
    vm.run("""cd /tmp; dpkg-deb -R /root/vm/oleddisplayd.deb newer
              sed -i 's/^Version: .*/&+1/' newer/DEBIAN/control
              dpkg-deb -Znone -b newer newer.deb; dpkg -i newer.deb""")
    assert vm.property("MainPID") not in (pid, "0")
    assert vm.status()["contrast"] == 44
    vm.comes_to_show(picture)


def test_a_purge_leaves_nothing_but_the_users_own_files(vm):
    vm.run("systemctl enable oled-monitor oleddisplayd@side; rm /etc/oleddisplayd/side.conf")
    vm.run("echo ExecStart=oled-run fan >/etc/systemd/system/case.service")
    assert "case.service still names oled-run" in vm.run("dpkg --purge oleddisplayd")
    assert not vm.board.glass().getbbox() and not vm.board.glass(0x3D).getbbox()
    assert vm.attempt(LEFTOVERS)[1] == b""


def test_the_bundle_installs_the_same_units_and_goes_without_a_trace(vm):
    assert "The daemon is running" in vm.run("/root/vm/bundle/install")
    reload(vm, SWITCHED)
    picture = show(vm, "Bundled")
    vm.until(lambda: vm.board.catch_up().levels[VCC])
    assert vm.run("stat -c %U /proc/$(pidof oleddisplayd)") == "oleddisplayd"
    assert "Upgraded" in vm.run("systemctl enable --now oled-monitor; /root/vm/bundle/install")
    vm.comes_to_show(picture)
    vm.until(lambda: "monitor-overview" in vm.run("oledctl status"))
    vm.run("oledctl clear; systemd-run --unit=maker oled-run --layer case --page 0 case-32")
    vm.comes_to_show(STRIPES)
    vm.run("systemctl stop maker; rm /etc/oleddisplayd/oleddisplayd.conf")
    assert "case.service still names" in vm.run("/opt/oleddisplayd/install --remove")
    assert vm.attempt(LEFTOVERS)[1] == b""
    assert "oled" not in vm.run("cat /etc/passwd /etc/group /etc/shadow /etc/gshadow")


def test_shutdown_powers_down_and_then_leaves_the_notice_lit(vm):
    vm.run("dpkg -i /root/vm/oleddisplayd.deb; systemctl enable oled-shutdown")
    reload(vm, SWITCHED)
    notice = show(vm, "Safe to unplug")
    vm.until(lambda: vm.board.catch_up().levels[VCC])
    show(vm, "Running")
    events = events_from_now(vm)
    vm.start("systemctl poweroff")
    vm.qemu.wait(300)
    assert names(events())[:5] == POWER_DOWN
    assert vm.shows(notice)
    assert vm.board.levels[VCC] and vm.board.levels[VDD]
