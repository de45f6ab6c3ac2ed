"""oled-run, with programs that bring their own driver."""

import contextlib
import os
import platform
import pty
import shutil
import signal
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest
from harness import PATIENCE, TOP, lit, run, same, until
from own_driver import ram
from PIL import Image

HERE = Path(__file__).parent
PREAMBLE = "import signal, subprocess, sys, threading, time\nfrom own_driver import *\n"
# A filter of the kind that systemd sets. It kills whoever makes the call whose number is given.
SANDBOX = """
import ctypes, os, struct, sys
steps = [(0x20, 0, 0, 0), (0x15, 0, 1, int(sys.argv[1])), (6, 0, 0, 1 << 31), (6, 0, 0, 0x7FFF0000)]
code = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *step) for step in steps))
prctl = ctypes.CDLL(None).prctl
assert prctl(38, 1, 0, 0, 0) == prctl(22, 2, struct.pack("HP", 4, ctypes.addressof(code))) == 0
os.execvp(sys.argv[2], sys.argv[2:])
"""
PIDFD_GETFD = 438
needs_x86 = pytest.mark.skipif(platform.machine() != "x86_64", reason="it names x86's calls")


def picture(seed):
    """What own_driver's draw() means to show."""
    columns = b"".join(ram(seed)[x::128] for x in range(128))
    return Image.frombytes("1", (64, 128), columns, "raw", "1;R").transpose(Image.TRANSPOSE)


class Program:
    def __init__(self, daemon, folder, code, *flags, wrapper=(), **options):
        self.adapter, self.errors = folder / "i2c-1", folder / "errors"
        self.adapter.touch()
        (folder / "case.py").write_text(PREAMBLE + textwrap.dedent(code))
        daemon.env |= {"ADAPTER": str(self.adapter), "PYTHONPATH": str(HERE)}
        with self.errors.open("w") as errors:
            self.process = daemon.spawn(*wrapper, "oled-run", *flags, sys.executable, "-u",
                                        folder / "case.py", stderr=errors, **options)

    def says(self):
        line = self.process.stdout.readline()
        assert line, self.errors.read_text()
        return line.decode().strip()

    def goes_on(self):
        self.process.stdin.write(b"\n")

    def ends(self, status=0, warnings=0):
        self.process.stdin.close()
        assert self.process.wait(PATIENCE) == status, self.errors.read_text()
        # On a busy machine the daemon may be slow enough for a warning.
        lines = [line for line in self.errors.read_text().splitlines()
                 if "no answer in" not in line]
        assert len(lines) == warnings, lines


@pytest.fixture
def launch(tmp_path):
    return lambda daemon, *arguments, **options: Program(daemon, tmp_path, *arguments, **options)


def shows(daemon, seed):
    until(lambda: same(daemon.glass(), picture(seed)))


def state_of(pid):
    """Its letter in ps, or None if it is gone."""
    with contextlib.suppress(OSError):
        state = Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0]
        return None if state == "Z" else state
    return None


@pytest.mark.parametrize("way", ["by_write", "by_transfer", "by_blocks", "by_bytes",
                                 "by_control_bytes"])
def test_a_picture_becomes_a_page_and_stays(daemon, launch, way):
    program = launch(daemon, f"Bus().draw(1, {way!r})")
    program.ends()
    assert same(daemon.glass(), picture(1))
    assert daemon.status()["page"] == "case"
    assert program.adapter.read_bytes() == b""


@needs_x86
def test_a_32_bit_program_is_served(daemon, tmp_path):
    program = TOP / "build/test/tests/driver_32_bit"
    with open(tmp_path / "i2c-7", "w+b") as adapter:
        assert daemon.spawn("oled-run", program, stdin=adapter).wait(PATIENCE) == 0x06
    glass = daemon.glass()
    assert [lit(glass.crop((x, 0, x + 1, 64))) for x in range(4)] == [1, 2, 3, 0]
    assert (tmp_path / "i2c-7").read_bytes() == b""


@pytest.mark.parametrize("wrapper", [(), (sys.executable, "-c", SANDBOX, PIDFD_GETFD)],
                         ids=["plain", "sandboxed"])
def test_other_addresses_reach_the_kernel_once(daemon, launch, wrapper):
    program = launch(daemon, """
        bus = Bus()
        for round in range(50):
            bus.draw(round)
            assert bus.transfer((0x20, b"x")) == bus.ioctl(PEC, 1) == KERNEL
            assert bus.transfer((0x3C, bytes([0, 0xAE])), (0x20, b"x")) == KERNEL
            assert bus.aim(0x20) == bus.smbus(2, 0, b"x") == KERNEL
            bus.by_write(bytes([round]))
            assert not os.get_inheritable(bus.fd)
            assert bus.aim(0x3C) == 0 and not os.get_inheritable(bus.fd)
        """, wrapper=wrapper)
    program.ends()
    assert program.adapter.read_bytes() == bytes(range(50))
    assert same(daemon.glass(), picture(49))


def test_a_thread_keeps_the_programs_lock_on_the_adapter(daemon, launch):
    launch(daemon, """
        import fcntl
        bus = Bus(None)
        fcntl.flock(bus.fd, fcntl.LOCK_EX)
        (thread := threading.Thread(target=bus.aim, args=[0x3C])).start()
        thread.join()
        assert subprocess.run(["flock", "-n", os.environ["ADAPTER"], "true"]).returncode == 1
        """).ends()


def test_another_file_is_left_alone(daemon, launch):
    launch(daemon, """
        bus = Bus(None)
        bus.fd = os.open("/dev/null", os.O_RDWR)
        assert bus.aim(0x3C) == bus.transfer((0x3C, SET_UP)) == KERNEL
        bus.fd = 999
        assert bus.aim(0x3C) == -errno.EBADF
        """).ends()
    assert "case" not in daemon.layers()


@pytest.mark.parametrize("flags, status", [((), 0x06), (("--panel", "SH1106-128x64"), 0x08)])
def test_the_status_can_be_read_again_and_again(daemon, launch, flags, status):
    launch(daemon, f"""
        bus, answer = Bus(), ctypes.create_string_buffer(2)
        for command, status in (0xAE, {status | 0x40}), (0xAF, {status}):
            bus.by_write(bytes([0, command]))
            assert bus.smbus(1, 0, is_read=True) == 0 and bus.block.raw[0] == status
            assert bus.transfer((0x3C, answer)) == 1 and answer.raw == bytes([status] * 2)
            bus.aim(0x3C)
            assert [os.read(bus.fd, 3) for _ in range(9)] == [bytes([status] * 3)] * 9
        """, *flags).ends()


def test_bad_calls_get_the_kernels_errors(daemon, launch):
    launch(daemon, """
        bus = Bus()
        assert bus.ioctl(RDWR, 8) == bus.ioctl(SMBUS, 8) == -errno.EFAULT
        assert bus.ioctl(RDWR, MessageList(8, 1)) == -errno.EFAULT
        assert bus.ioctl(SMBUS, SmbusCall(0, 0, 8, 8)) == -errno.EFAULT
        assert bus.transfer(*[(0x3C, b"")] * 43) == bus.transfer() == -errno.EINVAL
        assert bus.transfer((0x3C, bytes(8193))) == bus.smbus(99, 0) == -errno.EINVAL
        assert bus.smbus(8, 0x40, bytes([33])) == -errno.EINVAL
        bus.by_write(b"")
        bus.by_write(bytes([0x40]) * 8192)
        bus.draw(2)
        """).ends()
    assert same(daemon.glass(), picture(2))


def test_closed_descriptors_are_let_go_and_their_last_bytes_arrive(daemon, launch):
    program = launch(daemon, """
        server = f"/proc/{os.getppid()}/fd"
        Bus().draw(0)
        before = len(os.listdir(server))
        for _ in range(1500):
            os.close(Bus().fd)
        for message in WHOLE_WINDOW, b"", b"\\x40" + ram(3):
            bus = Bus()
            bus.by_write(b"")
            bus.by_write(message)
            os.close(bus.fd)
        while len(os.listdir(server)) > before:
            time.sleep(0.01)
        """)
    program.ends()
    assert same(daemon.glass(), picture(3))


@pytest.mark.parametrize("way", ["by_write", "by_transfer"])
def test_a_program_is_no_faster_than_the_bus(daemon, launch, way):
    launch(daemon, f"""
        bus, started = Bus(), time.monotonic()
        for _ in range(30):
            bus.draw(0, {way!r})
        assert time.monotonic() - started > 0.5
        """).ends()


def test_the_glass_is_the_same_however_the_screen_is_turned(daemon, launch):
    program = launch(daemon, "Bus().draw(4); sys.stdin.read()")
    for mirror in False, True:
        for rotation in 0, 90, 180, 270:
            daemon.do({"cmd": "set", "rotation": rotation, "mirror": mirror})
            shows(daemon, 4)
    program.ends()


def test_a_larger_picture_is_centred(start, launch):
    daemon = start("--panel=ssd1306-64x48")
    launch(daemon, "Bus().draw(5)", "--panel=ssd1306-128x64").ends()
    assert same(daemon.glass(), picture(5).crop((32, 8, 96, 56)))


def test_its_contrast_stays_below_the_panels(start, launch):
    daemon = start("--contrast=100")
    program = launch(daemon, """
        bus = Bus()
        bus.draw(0)
        for line in sys.stdin:
            bus.by_write(bytes([0, 0x81, 60]))
        """, "--page=2")
    shows(daemon, 0)
    assert (daemon.layers()["case"]["contrast"], daemon.layers()["case"]["page"]) == (None, 2)
    program.goes_on()
    until(lambda: daemon.layers()["case"]["contrast"] == 60)
    daemon.do({"cmd": "set", "contrast": 20})
    until(lambda: daemon.layers()["case"]["contrast"] is None)


def test_a_dark_chip_gives_way_and_leaves_nothing(daemon, launch):
    program = launch(daemon, """
        bus = Bus()
        bus.draw(6)
        for command in 0xAE, 0xAF, 0xAE:
            input()
            bus.by_write(bytes([0, command]))
        """)
    shows(daemon, 6)
    program.goes_on()
    until(lambda: not daemon.layers()["case"]["visible"])
    program.goes_on()
    shows(daemon, 6)
    program.goes_on()
    program.ends()
    assert "case" not in daemon.layers()


def test_a_second_run_clears_the_first_ones_picture(daemon, launch):
    launch(daemon, "Bus().draw(7)", "--layer=shared").ends()
    launch(daemon, "Bus(0x20)", "--layer=shared").ends()
    assert same(daemon.glass(), picture(7))
    launch(daemon, "Bus().by_write(SET_UP)", "--layer=shared").ends()
    assert "shared" not in daemon.layers()


def test_the_chip_scrolls_by_itself(daemon, launch):
    launch(daemon, """
        bus = Bus()
        bus.draw(8)
        bus.by_write(bytes([0, 0x26, 0, 0, 7, 7, 0, 0xFF, 0x2F]))
        sys.stdin.read()
        """)
    seen = set()
    until(lambda: seen.add(daemon.frame().tobytes()) or len(seen) > 5)


def test_the_picture_waits_for_a_daemon_and_its_panel(start, launch):
    daemon = start("--panel=sh1106-128x64")
    daemon.stop()
    program = launch(daemon, """
        bus = Bus()
        bus.by_write(bytes([0, 0xA1, 0xC8]))
        for page in range(8):
            bus.by_write(bytes([0, 0xB0 + page, 2, 0x10]))
            bus.by_blocks(b"\\x40" + ram(9)[128 * page:][:128])
        print("drawn")
        sys.stdin.read()
        """)
    assert program.says() == "drawn"
    for _ in range(2):
        daemon.start()
        shows(daemon, 9)
        daemon.stop()
    daemon.start()
    program.ends(warnings=1)


def test_a_daemon_that_hangs_holds_nothing_up(daemon, launch):
    with daemon.paused():
        program = launch(daemon, "bus = Bus(); [bus.draw(seed) for seed in range(20)]")
        program.ends()
    assert program.errors.read_text().count("no answer in") == 1
    shows(daemon, 19)


def test_signals_and_the_exit_status_are_the_programs(daemon, launch):
    program = launch(daemon, """
        signal.signal(signal.SIGUSR1, lambda *_: print("got it"))
        Bus().draw(10)
        subprocess.Popen(["sleep", "600"], stdout=subprocess.DEVNULL)
        print(os.getpid())
        sys.stdin.read()
        """)
    pid = int(program.says())
    shows(daemon, 10)
    program.process.send_signal(signal.SIGUSR1)
    assert program.says() == "got it"
    os.kill(pid, signal.SIGSTOP)
    assert os.WIFSTOPPED(os.waitpid(program.process.pid, os.WUNTRACED)[1])
    program.process.send_signal(signal.SIGCONT)
    program.process.terminate()
    program.ends(-signal.SIGTERM)
    until(lambda: "case" not in daemon.layers())


def test_ignored_and_blocked_signals_are_inherited(daemon):
    words = "env", "--ignore-signal=CHLD,HUP", "--block-signal=USR2"
    look = "grep", "^Sig[BI]", "/proc/self/status"
    assert run(*words, "oled-run", *look, env=daemon.env) == run(*words, *look)


def test_ctrl_c_arrives_once(daemon, launch):
    terminal, programs_end = pty.openpty()
    program = launch(daemon, """
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT, signal.SIGWINCH])
        print("ready")
        while (info := signal.sigwaitinfo([signal.SIGINT, signal.SIGWINCH])):
            print(signal.Signals(info.si_signo).name)
        """, stdin=programs_end, preexec_fn=lambda: os.close(os.open(os.ttyname(0), os.O_RDWR)))
    assert program.says() == "ready"
    # While the guard is stopped, a second SIGINT could not merge with the first.
    program.process.send_signal(signal.SIGSTOP)
    os.write(terminal, b"\x03")
    assert program.says() == "SIGINT"
    program.process.send_signal(signal.SIGCONT)
    program.process.send_signal(signal.SIGWINCH)
    assert program.says() == "SIGWINCH"
    os.close(programs_end)
    os.close(terminal)
    assert program.process.wait(PATIENCE) == -signal.SIGHUP


def test_a_child_in_the_background_is_served_after_the_program(daemon, launch):
    program = launch(daemon, """
        if os.fork():
            sys.exit(42)
        input()
        Bus().draw(11)
        """)
    assert program.process.wait(PATIENCE) == 42
    program.goes_on()
    shows(daemon, 11)
    until(lambda: not daemon.layers()["case"]["transient"])


@pytest.mark.parametrize("victim", ["guard", "server"])
def test_the_whole_program_ends_with_either_process(daemon, launch, victim):
    program = launch(daemon, """
        Bus().draw(12)
        child = subprocess.Popen(["sleep", "600"], start_new_session=True)
        print(os.getppid(), os.getpid(), child.pid)
        sys.stdin.read()
        """)
    pids = list(map(int, program.says().split()))
    shows(daemon, 12)
    os.kill(program.process.pid if victim == "guard" else pids[0], signal.SIGKILL)
    assert program.process.wait(PATIENCE) == -signal.SIGKILL
    until(lambda: not any(map(state_of, pids)) and "case" not in daemon.layers())


def test_inside_another_oled_run_it_warns_and_runs(daemon, launch):
    program = launch(daemon, "Bus().draw(13)", wrapper=("oled-run", "--layer=outer"))
    program.ends(warnings=1)
    assert "another oled-run" in program.errors.read_text()
    assert same(daemon.glass(), picture(13))


@needs_x86
def test_in_a_sandbox_that_forbids_filters_it_warns_and_runs(daemon, launch):
    program = launch(daemon, "Bus().by_write(b'straight')",
                     wrapper=(sys.executable, "-c", SANDBOX, 317))
    program.ends(warnings=1)
    assert "SystemCallFilter" in program.errors.read_text()
    assert program.adapter.read_bytes() == b"straight"


@pytest.mark.parametrize("words, status, message", [
    (["--version"], 0, "oled-run 1."),
    ([], 2, "write oled-run PROGRAM"),
    (["--panel=ssd1307", "true"], 2, "--list-panels"),
    (["--panel=ssd1322-256x64", "true"], 2, "has no I2C"),
    (["--layer=", "true"], 2, "1 to 64 bytes"),
    (["--page=soon", "true"], 2, "seconds"),
    (["--json", "true"], 2, "leave it out"),
    (["no-such-program"], 127, "as a word of its own"),
    ([__file__], 126, "make it executable"),
])
def test_mistakes_are_explained(daemon, words, status, message):
    assert message in run("oled-run", *words, env=daemon.env, status=status)


@pytest.mark.parametrize("words, name", [
    (["./stats"], "stats"),
    (["./main"], "main.run"),
    (["python3", "-W", "ignore", "main.py", "case.py"], "main.py"),
    (["env", "LANG=C", sys.executable, "case.py"], "case"),
    (["python3", "-m", "case"], "case"),
    (["sh", "-c", "./stats", "case.py"], "sh"),
])
def test_the_page_is_named_after_the_program_or_its_script(daemon, tmp_path, words, name):
    script = tmp_path / "stats"
    script.write_text(f"#!{sys.executable}\n{PREAMBLE}Bus().draw(0)")
    script.chmod(0o755)
    for copy in "main", "main.py", "case.py":
        shutil.copy(script, tmp_path / copy)
    (tmp_path / "i2c-1").touch()
    subprocess.run(["oled-run", *words], cwd=tmp_path, check=True,
                   env={**daemon.env, "ADAPTER": "i2c-1", "PYTHONPATH": str(HERE)})
    assert daemon.status()["page"] == name


def test_removal_warns_of_each_file_that_names_it(tmp_path):
    files = {"etc/systemd/system/fan.service.d/override.conf": "ExecStart=oled-run fan",
             "usr/lib/systemd/system/my case.service": "ExecStart=/usr/bin/oled-run case",
             "etc/rc.local": "oled-run ./display &",
             "etc/init.d/old": "# oled-run old", "etc/init.d/other": "oled-runner"}
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    (tmp_path / "lib").symlink_to("usr/lib")
    output = run("sh", "-c", '"$0" 2>&1', TOP / "systemd/warn-of-oled-run",
                 env={**os.environ, "DPKG_ROOT": str(tmp_path)})
    assert [output.count(name) for name in files] == [1, 1, 1, 0, 0]
