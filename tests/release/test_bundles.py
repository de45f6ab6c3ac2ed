"""The bundles, in roots that hold only busybox."""

import hashlib
import shutil
import subprocess

import pytest
from PIL import Image
from roots import DIST, Root

EMULATORS = {"x86_64": "", "aarch64": "qemu-aarch64-static",
             "armv6": "qemu-arm-static -cpu arm1176"}
PROGRAMS = "oleddisplayd", "oledctl", "oled-monitor", "oled-player", "oled-run"
START = "oleddisplayd --bus=sim 2>/tmp/log & eventually 'oledctl sync'\n"

# What OpenWrt's /etc/rc.common and procd would do with our script, as their manual tells it.
RC_COMMON = """#!/bin/sh
procd_open_instance() { :; }
procd_close_instance() {
    start-stop-daemon -S -b -m -p /var/run/$NAME.pid -c $run_as -a /bin/sh -- -c "exec $run"
}
procd_set_param() { case $1 in command) shift; run=$* ;; user) run_as=$2 ;; esac; }
procd_send_signal() { kill -$3 $(cat /var/run/$1.pid); }
running() { kill -0 $(cat /var/run/$NAME.pid 2>/dev/null) 2>/dev/null; }
stop() { procd_send_signal $NAME '*' TERM; while running; do sleep 0.1; done; }
. $1
case $2 in
enable) mkdir -p /etc/rc.d; ln -sf ../init.d/$NAME /etc/rc.d/S$START$NAME ;;
start | reload) $2_service ;;
restart) stop; start_service ;;
*) $2 ;;
esac
"""


@pytest.fixture
def root(tmp_path):
    return Root(tmp_path / "root").add_busybox()


def with_bundle(root, target, folder="root"):
    """Returns the start of a script. The kernel is not told of qemu, so each loader's link is."""
    bundle = root.unpack(target, folder)
    if emulator := EMULATORS[target]:
        shutil.copy(shutil.which(emulator.split()[0]), root.path / "bin")
        for name in PROGRAMS:
            root.write(f"{bundle[1:]}/lib/{name}",
                       f'#!/bin/sh\nexec {emulator} "${{0%/*}}/ld.so" "$@"\n')
    return f"cd '{bundle}'; ln -sf \"$PWD\"/bin/* /bin/\n"


def test_the_checksums_cover_every_file():
    lines = [f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.name}"
             for path in DIST.iterdir() if path.name != "SHA256SUMS"]
    assert sorted(lines) == sorted((DIST / "SHA256SUMS").read_text().splitlines())


@pytest.mark.parametrize("target", EMULATORS)
def test_a_bundle_draws_rows_pictures_and_text(root, target):
    picture = Image.effect_noise((128, 64), 99).convert("1")
    for ending, options in ("png", {}), ("gif", {}), ("webp", {"lossless": True}):
        picture.convert("L").save(root.path / f"tmp/in.{ending}", **options)
    Image.new("L", (128, 64), 255).save(root.path / "tmp/in.jpeg")
    subprocess.run(["tar", "-xf", DIST / "unifont.tar.gz", "-C", root.path / "tmp"], check=True)
    start = with_bundle(root, target, "my disk") + "mv /tmp/unifont share/fonts/\n" + START
    output = root.run(start + """
        oledctl rows --title nas "CPU: 12%" "温度: 41" "مرحبا"; oledctl read; oledctl fonts
        oledctl text --font DejaVuSans --size 30 Hello; oledctl show --qr hello
        for ending in png gif webp jpeg; do
            oledctl image /tmp/in.$ending; oledctl screenshot --source sim /tmp/out-$ending.png
        done
        oledctl preview --png /tmp/sheet.png; oled-run --version""")
    assert {"nas", "CPU", "12%", "温度", "DejaVuSans-Bold", "unifont"} <= set(
        output.replace(":", " ").split())
    assert "oledctl:" not in output and len((root.path / "tmp/log").read_text().splitlines()) == 1
    for ending in "png", "gif", "webp":
        assert Image.open(root.path / f"tmp/out-{ending}.png").convert("1") == picture
    assert Image.open(root.path / "tmp/out-jpeg.png").convert("L").getextrema() == (255, 255)
    assert Image.open(root.path / "tmp/sheet.png").getbbox()


@pytest.mark.parametrize("target", EMULATORS)
def test_the_monitor_reads_the_bundles_file_and_passes_nothing_on(root, target):
    root.write("etc/TZ", "XYZ-5\n")
    root.write("etc/ld.so.preload", "/lib/libarmmem.so\n")
    output = root.run(with_bundle(root, target) + START + """
        cat >etc/pages.conf <<END
[page mine]
row = Zone: {time %Z}
row = RAM: {memory}
row = Leaks: {leaks}
[value leaks]
command = env | grep -v PWD= | grep -ci -e ^LD_ -e oled
ignore_status = yes
END
        LANG=C.UTF-8 oledctl monitor &
        eventually 'oledctl read | grep "Leaks.*[0-9]"'; oledctl read""")
    zone, memory, leaks = output.splitlines()
    assert "XYZ" in zone and "%" in memory and leaks.split()[-1] == "0"


@pytest.mark.parametrize("target", EMULATORS)
def test_the_player_finds_curl_and_alsa(root, target):
    root.write("etc/hosts", "127.0.0.1 music\n")
    root.write("www/api/v1/getState", '{"status":"play","title":"Ebb","duration":200,"seek":0}')
    output = root.run(with_bundle(root, target) + START + """
        unshare -n sh -ec 'ip link set lo up; httpd -p 3000 -h /www
            oled-player --url http://music:3000 --spectrum alsa:null' &
        eventually 'oledctl read | grep Ebb'; sleep 1""")
    assert output == ""


def test_a_bundle_has_the_terms_of_each_library(root):
    notices = root.path / root.unpack("armv6")[1:] / "notices"
    packages = {line.split()[0] for line in (notices / "packages.txt").read_text().splitlines()}
    assert {"libc6", "libgpiod3", "libharfbuzz0b", "xfonts-base"} <= packages
    assert packages == {path.stem for path in notices.glob("*.copyright")}


def test_oled_run_filters_a_program_of_the_host(root):
    assert root.run(with_bundle(root, "x86_64") + START + """
        oled-run sh -c 'grep Seccomp: /proc/self/status; exit 7' || echo $?
        """).split() == ["Seccomp:", "2", "7"]


def test_with_no_init_system_install_only_prints_lines_that_work(root):
    bundle = root.unpack("x86_64", "it's here")
    root.write(f"{bundle[1:]}/etc/oleddisplayd.conf", "bus = sim\n")
    before = root.files()
    advice = root.run(f'"{bundle}/install"')
    assert root.files() == before and "nothing was changed" in advice
    assert "start oleddisplayd as root" in root.run(f'"{bundle}/bin/oledctl" status', status=3)
    lines = advice.split("\n\n")[1].replace("modprobe", ":")
    root.run(lines + "\neventually 'oledctl status | grep monitor-overview'")


@pytest.mark.parametrize("target, setup, words, status, message", [
    ("armv6", ":", "", 1, "use the x86_64 bundle"),
    ("x86_64", "mkdir -p /var/lib/dpkg; printf 'Package: oleddisplayd\\nStatus: install ok "
               "installed\\n' >/var/lib/dpkg/status", "", 1, "apt remove"),
    ("x86_64", ":", "--remove", 1, "nothing to remove"),
    ("x86_64", ":", "--purge", 2, "unknown argument"),
    ("x86_64", "mount -o remount,bind,ro /", "", 0, "read-only"),
])
def test_install_refuses_and_changes_nothing(root, target, setup, words, status, message):
    bundle = root.unpack(target)
    root.run(f"mkdir /run/openrc; {setup}")
    before = root.files()
    assert message in root.run(f"{setup}; {bundle}/install {words}", status=status)
    assert root.files() == before


def live_through_installation(root, service, restart_monitor=""):
    """Installs, uses, upgrades and removes. `service` is the shell function of that name."""
    bundle = root.unpack("x86_64")
    before, accounts = root.files(), root.run("cat /etc/passwd /etc/group")
    output = root.run(f"""
        service() {{ {service}; }}
        owner() {{ stat -c %U /proc/$(pidof $1); }}
        mkdir /etc/oleddisplayd; echo 'bus = sim' >/etc/oleddisplayd/oleddisplayd.conf
        mknod /dev/i2c-7 c 89 7
        {bundle}/install; eventually 'oledctl show --layer mine Kept'
        for name in oled-monitor oled-menu; do service $name start; done
        eventually 'oledctl status | grep monitor-overview'
        echo "Owners: $(owner oleddisplayd) $(owner oled-monitor) $(stat -c %G /dev/i2c-7)"
        eventually 'oledctl press select; oledctl read | grep Reboot'
        service oled-menu stop; eventually '! pidof oledctl && ! oledctl read | grep Reboot'

        echo 'contrast = 44' >>/etc/oleddisplayd/oleddisplayd.conf
        service oleddisplayd reload; eventually 'oledctl status | grep "^contrast *44"'
        {restart_monitor}
        old=$(pidof oleddisplayd); {bundle}/install
        eventually 'oledctl page mine; oledctl read | grep Kept'
        eventually 'oledctl status | grep monitor-overview'; [ $(pidof oleddisplayd) != $old ]
        oledctl status | grep "^contrast *44"

        echo 'bus = wrong' >>/etc/oleddisplayd/oleddisplayd.conf
        {bundle}/install || oledctl sync
        service oleddisplayd stop; oledctl status || true
        service oleddisplayd start || echo "A wrong file does not start"
        echo 'oled-run fan' >/etc/rc.local
        /opt/oleddisplayd/install --remove; eventually '! pidof oled-monitor oledctl'""")
    assert "Owners: oleddisplayd oled-client i2c" in output and "Upgraded to" in output
    assert "A wrong file does not start" in output and "mend them" in output
    assert "/etc/rc.local still names oled-run" in output
    assert "systemctl" not in output
    assert root.files() - before == {"etc/oleddisplayd/oleddisplayd.conf", "etc/rc.local"}
    assert root.run("cat /etc/passwd /etc/group") == accounts
    return output


def test_under_a_real_openrc(tmp_path):
    root = Root(tmp_path / "root", "openrc").add_busybox()
    root.write("etc/pam.d/other", "".join(f"{step} required pam_permit.so\n"
                                          for step in ("auth", "account", "session")))
    root.run("""rm -rf /etc/init.d/* /etc/runlevels/*/*; mkdir -p /run/openrc /etc/runlevels/default
                ln -s ../run /var/run; touch /run/openrc/softlevel; rc-update -u""")
    output = live_through_installation(root, 'rc-service "$@"', """
        kill -KILL $(pidof oled-monitor); eventually '! oledctl status | grep monitor-overview'
        eventually 'oledctl status | grep monitor-overview'; rc-update | grep oleddisplayd""")
    assert "run rc-service oleddisplayd start" in output


def test_under_a_stand_in_for_procd(root):
    root.write("etc/rc.common", RC_COMMON)
    root.run("rmdir /run; mkdir -p /var/run /usr/bin")
    output = live_through_installation(root, '/etc/init.d/"$@"')
    assert "run /etc/init.d/oleddisplayd start" in output
