"""Scripts for luma.oled and Adafruit's libraries, run unchanged. luma is Debian's own."""

import signal
import subprocess
import sys
import textwrap
import time

import pytest
from harness import TOP, lit, noise, run, same, until
from PIL import Image, ImageChops, ImageDraw, ImageFilter

LUMA = """
import sys
from luma.core.interface.serial import i2c, spi
from luma.core.render import canvas
from luma.oled import device as chips
from PIL import Image
"""
ADAFRUIT = """
import sys, adafruit_ssd1306, board, digitalio
from PIL import Image
oled = adafruit_ssd1306.SSD1306_I2C(128, 64, board.I2C(), reset=digitalio.DigitalInOut(board.D4))
"""
PICTURE = noise((128, 64))


class Scripts:
    def __init__(self, daemon, folder):
        self.daemon, self.folder = daemon, folder
        daemon.env["PYTHONPATH"] = str(TOP / "tools/python")
        PICTURE.save(folder / "picture.png")

    def start(self, *parts, options=(), arguments=(), name="old.py"):
        (self.folder / name).write_text("\n".join(map(textwrap.dedent, parts)))
        return self.daemon.spawn(sys.executable, "-B", "-m", "oleddisplayd", *options, name,
                                 *arguments, cwd=self.folder, stderr=subprocess.PIPE)

    def run(self, *parts, status=0, **options):
        """Returns what it printed, and its warnings."""
        script = self.start(*parts, **options)
        output, errors = script.communicate()
        assert script.returncode == status, errors.decode()
        return output.decode(), errors.decode().splitlines()

    def shows(self, picture):
        until(lambda: same(self.daemon.frame(), picture))


@pytest.fixture
def scripts(daemon, tmp_path):
    return Scripts(daemon, tmp_path)


def test_a_script_is_a_page_with_its_own_arguments_and_neighbours(daemon, scripts):
    (scripts.folder / "neighbour.py").write_text("")
    daemon.oledctl("show", "--layer", "other", "--page", "3600", "Other")
    output, warnings = scripts.run(LUMA, """
        import neighbour
        device = chips.sh1106(i2c(port=9), rotate=2)
        device.persist = True
        device.clear()
        device.display(Image.open("picture.png"))
        print(__name__, sys.argv)
        """, name="main.py", options=["--page", "600"], arguments=["--", "--page", "x"])
    assert output == "__main__ ['main.py', '--', '--page', 'x']\n" and not warnings
    assert same(daemon.frame(), PICTURE.rotate(180)) and daemon.layers()["main.py"]["page"] == 600


def test_a_blank_frame_does_not_cost_a_script_its_turn(daemon, scripts):
    daemon.oledctl("show", "--layer", "other", "--page", "3600", "Other")
    script = scripts.start(ADAFRUIT, """
        for colour in 1, 0, 1:
            oled.fill(colour)
            oled.show()
            print(flush=True)
            input()
        """, options=["--page", "3600"])
    for pixels in 8192, 0, 8192:
        script.stdout.readline()
        assert lit(daemon.frame()) == pixels
        script.stdin.write(b"\n")


def test_a_script_that_stays_blank_gives_way_and_one_that_clears_takes_its_page_away(scripts):
    scripts.daemon.oledctl("show", "--layer", "other", "Other")
    script = scripts.start(ADAFRUIT, "oled.fill(1); oled.show(); oled.fill(0); oled.show()",
                           "input(); oled.fill(1); oled.show()", options=["--page", "3600"])
    until(lambda: scripts.daemon.layers().get("old", {}).get("visible") is False)
    script.communicate(b"\n")
    assert scripts.daemon.layers()["old"]["visible"]
    scripts.run(ADAFRUIT, "oled.show()")
    assert list(scripts.daemon.layers()) == ["other"]


@pytest.mark.parametrize("chip", ["ssd1306", "ssd1309", "sh1106", "ssd1322", "ssd1322_nhd",
                                  "ssd1325", "ssd1327", "ssd1331", "ssd1351", "ssd1362"])
def test_each_chip_is_centred_and_its_greys_are_dithered(daemon, scripts, chip):
    output, warnings = scripts.run(LUMA, f"""
        device = chips.{chip}(spi(gpio_DC=24))
        device.persist = True
        device.command(0xA5)
        device.data([0])
        with canvas(device, dither=True) as draw:
            x, y = device.width // 2, device.height // 2
            draw.rectangle((x - 20, y - 20, x + 19, y + 19), fill="grey")
        print(device.size == (128, 64))
        """)
    assert daemon.frame().getbbox() == (44, 12, 84, 52) and 700 < lit(daemon.frame()) < 900
    assert len(warnings) == (1 if output == "True\n" else 2) and "raw commands" in warnings[0]


def test_lumas_terminal_viewport_sprites_and_command_line_draw_as_on_its_dummy(daemon, scripts):
    script = scripts.start(LUMA, """
        from luma.core import cmdline, device, legacy, sprite_system, virtual
        ours = cmdline.create_device(cmdline.create_parser("").parse_args(["--rotate=1"]))

        def terminal(target):
            virtual.terminal(target, animate=False).println("One\\nTwo")

        def viewport(target):
            view = virtual.viewport(target, 200, 200)
            with canvas(view) as draw:
                legacy.text(draw, (20, 20), "Far", fill="white")
            view.set_position((10, 10))

        def sprite(target):
            sheet = sprite_system.spritesheet("picture.png", {"width": 16, "height": 16}, {})
            with sprite_system.framerate_regulator(100), canvas(target) as draw:
                draw.bitmap((3, 3), sheet[5], fill="white")

        for number, paint in enumerate([terminal, viewport, sprite]):
            dummy = device.dummy(rotate=1, mode="1")
            paint(dummy)
            dummy.image.save(f"{number}.png")
            paint(ours)
            print(flush=True)
            input()
        """)
    for number in range(3):
        assert script.stdout.readline(), script.stderr.read().decode()
        with Image.open(scripts.folder / f"{number}.png") as expected:
            assert same(daemon.frame(), expected) and expected.getbbox()
        script.stdin.write(b"\n")
    assert script.wait() == 0 and not daemon.layers()


@pytest.mark.parametrize("ending, stays", [
    ("", True), ("oled.fill(0); oled.show()", False), ("oled.poweroff()", False),
    ("import atexit; atexit.register(oled.poweroff)", False),
    (signal.SIGKILL, False), (signal.SIGINT, False)])
def test_the_page_stays_as_a_picture_would(daemon, scripts, ending, stays):
    script = scripts.start(ADAFRUIT, 'oled.image(Image.open("picture.png")); oled.show(); input()',
                           ending if isinstance(ending, str) else "")
    scripts.shows(PICTURE)
    script.stdin.write(b"\n") if isinstance(ending, str) else script.send_signal(ending)
    script.wait()
    until(lambda: daemon.status()["clients"] == 1)
    assert ("old" in daemon.layers()) == stays and daemon.status()["power"] == "on"


def test_effects_and_contrast_act_only_on_the_page(daemon, scripts):
    scripts.run(ADAFRUIT, """
        oled.image(Image.open("picture.png"))
        oled.show()
        oled.invert(True)
        oled.rotate(False)
        oled.contrast(7)
        """)
    status = daemon.status()
    assert same(daemon.frame(), ImageChops.invert(PICTURE).rotate(180))
    assert (status["contrast"], status["invert"], status["rotation"]) == (0xCF, False, 0)
    assert daemon.layers()["old"]["contrast"] == 7
    scripts.run(ADAFRUIT, "oled.fill(1); oled.show()")
    assert daemon.layers()["old"]["contrast"] is None


def test_a_script_that_takes_no_turns_covers_pages_that_come_later(daemon, scripts):
    scripts.run(ADAFRUIT, 'oled.image(Image.open("picture.png")); oled.show()',
                options=["--page", "0"])
    daemon.oledctl("show", "--layer", "later", "Later")
    assert same(daemon.frame(), PICTURE)
    daemon.oledctl("notify", "Notice")
    assert daemon.texts() == ["Notice"]


def test_the_frame_buffer_draws_shapes_and_text(daemon, scripts):
    output, _ = scripts.run(ADAFRUIT, """
        oled.rect(0, 0, 4, 3, 1)
        oled.line(5, 0, 8, 3, 1)
        oled.circle(12, 2, 3, 1)
        oled.scroll(0, 8)
        oled.fill_rect(0, 0, 128, 8, 0)
        oled.text("Hg.", 0, 16, 1, size=2)
        oled.rotation = 1
        oled.pixel(0, 0, 1)
        oled.show()
        print(oled.pixel(0, 0), oled.buffer[128])
        """)
    frame = daemon.frame()
    rows = ["".join(".#"[frame.getpixel((x, y)) > 0] for x in range(15)) for y in range(8, 13)]
    assert rows == ["####.#.....###.", "#..#..#...#...#", "####...#..#...#", "........#.#...#",
                    "...........###."]
    assert frame.crop((0, 16, 12, 32)).getbbox() == (0, 0, 10, 14) and output == "1 1\n"
    assert frame.crop((24, 16, 36, 32)).getbbox() == (2, 10, 6, 14) and frame.getpixel((127, 0))


def test_the_older_adafruit_library_works_too(daemon, scripts):
    scripts.run("""
        import Adafruit_GPIO.SPI as SPI, Adafruit_SSD1306
        from PIL import Image
        disp = Adafruit_SSD1306.SSD1306_128_64(rst=None, spi=SPI.SpiDev(0, 0))
        disp.begin()
        disp.clear()
        disp.image(Image.open("picture.png"))
        disp.display()
        """)
    assert same(daemon.frame(), PICTURE)


def test_a_fan_reaches_the_real_gpiozero_and_the_reset_line_does_not(daemon, scripts):
    daemon.env["GPIOZERO_PIN_FACTORY"] = "mock"
    output, warnings = scripts.run("""
        import gpiozero
        reset, fan = gpiozero.OutputDevice(4, active_high=False), gpiozero.OutputDevice(14)
        fan.on()
        reset.on(); reset.off(); reset.on()
        """, ADAFRUIT, """
        pins = gpiozero.Device.pin_factory
        before = pins.pin(14).state
        fan.off()
        print(before, pins.pin(14).state, pins.pin(4).function, gpiozero.Button(17).is_pressed)
        """)
    assert output == "True False input False\n" and not warnings


def test_a_sensor_gets_the_real_bus_and_the_display_does_not(daemon, scripts):
    (scripts.folder / "busio.py").write_text(
        "class I2C:\n def __init__(self, *pins): print('opened')\n def scan(self): return [9]")
    output, _ = scripts.run(ADAFRUIT, "print('shown'); print(board.I2C().scan())")
    assert output == "shown\nopened\n[9]\n"


def test_another_kind_of_luma_display_keeps_its_interface(scripts):
    output, _ = scripts.run(LUMA, """
        from unittest import mock
        line = mock.Mock()
        matrix = spi(spi=line, gpio=mock.Mock())
        chips.ssd1306(i2c())
        matrix.data([1, 2])
        matrix.cleanup()
        print(line.writebytes.call_args.args, line.close.called)
        """)
    assert output == "([1, 2],) True\n"


def test_a_sleeping_scripts_picture_comes_back_after_a_restart(daemon, scripts):
    script = scripts.start(ADAFRUIT, 'oled.image(Image.open("picture.png")); oled.show(); input()')
    scripts.shows(PICTURE)
    until(lambda: daemon.status()["clients"] == 3)
    daemon.stop()
    daemon.start()
    scripts.shows(PICTURE)
    assert script.poll() is None


def test_a_script_runs_on_without_a_panel_or_a_daemon(start, tmp_path):
    loop = ADAFRUIT, "for x in range(3): oled.pixel(x, 0, 1); oled.show()\nprint('end')"
    scripts = Scripts(start("--bus=i2c", f"--device={tmp_path}/missing"), tmp_path)
    output, warnings = scripts.run(*loop)
    assert output == "end\n" and len(warnings) == 1 and lit(scripts.daemon.frame()) == 3
    scripts.daemon.env["OLEDDISPLAYD_SOCKET"] = str(tmp_path / "nothing")
    output, warnings = scripts.run(*loop, status=1)
    assert output == "end\n" and len(warnings) == 1 and "no daemon" in warnings[0]


def test_a_luma_device_of_ones_own_has_the_screens_size(start, tmp_path):
    scripts = Scripts(start("--panel=ssd1322-256x64"), tmp_path)
    script = scripts.daemon.spawn(sys.executable, "-B", "-c", textwrap.dedent("""
        import oleddisplayd
        from luma.core.render import canvas
        device = oleddisplayd.luma.device("mine")
        with canvas(device) as draw:
            draw.rectangle(device.bounding_box, outline="white")
        input()
        """))
    until(lambda: scripts.daemon.frame().getbbox() == (0, 0, 256, 64))
    assert list(scripts.daemon.layers()) == ["mine"]
    script.communicate(b"\n")
    until(lambda: not scripts.daemon.layers())


@pytest.mark.parametrize("then", ["sys.exit(0)", "pass"])
def test_a_signal_handler_may_draw_while_a_frame_is_on_its_way(daemon, scripts, then):
    script = scripts.start(LUMA, f"""
        import signal
        device = chips.ssd1306(i2c())
        def stop(*_):
            print("stopping", flush=True)
            device.clear()
            print("fan off", flush=True)
            {then}
        signal.signal(signal.SIGTERM, stop)
        device.display(Image.open("picture.png"))
        input()
        device.display(Image.open("picture.png").rotate(180))
        """)
    scripts.shows(PICTURE)
    until(lambda: daemon.status()["clients"] == 3)
    with daemon.paused():
        script.stdin.write(b"\n")
        time.sleep(0.5)  # for it to wait for its reply; if it is slower, the test only proves less
        script.terminate()
        assert script.stdout.readline() == b"stopping\n"
    assert script.communicate() == (b"fan off\n", b"") and script.returncode == 0


def test_a_script_runs_on_while_the_daemon_hangs_and_its_picture_comes_afterwards(daemon, scripts):
    with daemon.paused():
        script = scripts.start(ADAFRUIT, """
            for x in range(30):
                oled.pixel(x, 0, 1)
                oled.show()
            print("fan on", flush=True)
            input()
            """)
        assert script.stdout.readline() == b"fan on\n"
    until(lambda: lit(daemon.frame()) == 30)
    assert script.communicate(b"\n")[1].count(b"\n") == 1 and script.returncode == 0


@pytest.mark.parametrize("flags, turned", [
    (["--board=pikvm-v4-plus"], 180), (["--rotation=180"], 0),
    *((["--board=pironman", f"--rotation={degrees}"], 180) for degrees in (0, 90, 270))])
def test_under_a_board_a_picture_lies_as_it_did_without_the_daemon(start, tmp_path, flags, turned):
    scripts = Scripts(start(*flags), tmp_path)
    _, warnings = scripts.run(LUMA, """
        device = chips.ssd1306(i2c(), rotate=2)
        device.persist = True
        device.display(Image.open("picture.png"))
        """)
    assert same(scripts.daemon.glass(), PICTURE.rotate(turned)) and not warnings


def test_a_luma_device_that_is_made_again_and_again_keeps_its_connections(daemon, scripts):
    script = daemon.spawn(sys.executable, "-B", "-c", textwrap.dedent("""
        import oleddisplayd
        from luma.core.render import canvas
        for x in range(80):
            device = oleddisplayd.luma.device("mine")
            with canvas(device) as draw:
                draw.point((x, 0), fill="white")
        input()
        """))
    until(lambda: daemon.frame().getbbox() == (79, 0, 80, 1))
    until(lambda: daemon.status()["clients"] == 3)
    assert script.communicate(b"\n") and script.returncode == 0


def test_a_module_runs_as_with_python_m_and_finds_its_pins_in_board_pin(daemon, scripts):
    (scripts.folder / "case").mkdir()
    (scripts.folder / "case/__init__.py").write_text(ADAFRUIT)
    (scripts.folder / "case/__main__.py").write_text(textwrap.dedent("""
        from . import board, digitalio, oled, sys
        digitalio.DigitalInOut(getattr(board.pin, "D23")), board.pin.Pin(4)
        oled.fill(1)
        oled.show()
        print(__name__, sys.argv[1:])
        """))
    launcher = sys.executable, "-B", "-m", "oleddisplayd", "--page", "9", "-m"
    output = run(*launcher, "case", "-m", "--page", env=daemon.env, cwd=scripts.folder)
    assert output == "__main__ ['-m', '--page']\n" and daemon.layers()["case"]["page"] == 9
    for name in "nothing", "nothing.else", "case.nothing":
        assert "no module" in run(*launcher, name, env=daemon.env, cwd=scripts.folder, status=2)


@pytest.mark.parametrize("clear", [(ADAFRUIT, "oled.fill(0); oled.show()"), (ADAFRUIT,),
                                   (ADAFRUIT, "oled.poweroff()"), (LUMA, "chips.ssd1306(i2c())")],
                         ids=["show", "set-up", "off", "luma"])
def test_scripts_with_one_layer_share_a_page_so_that_one_can_clear_it(daemon, scripts, clear):
    scripts.run(ADAFRUIT, "oled.fill(1); oled.show()", options=["--layer", "case"])
    assert list(daemon.layers()) == ["case"]
    scripts.run(*clear, options=["--layer", "case"], name="clear.py")
    assert not daemon.layers()


@pytest.mark.parametrize("ink, ground, is_lit", [
    ("grey", "black", True), ("blue", "black", True), ("red", "black", True),
    ("#202020", "black", True), ("grey", "white", False), ("blue", "white", False),
    ("yellow", "blue", True), ("white", "grey", True), ("black", "grey", False)])
def test_text_and_lines_stay_solid_and_a_gradient_is_dithered(daemon, scripts, ink, ground, is_lit):
    shape = Image.new("1", (128, 64))
    ImageDraw.Draw(shape).text((6, 6), "CPU 12% eth0", fill=1)
    ImageDraw.Draw(shape).line((6, 24, 120, 30), fill=1)
    picture = Image.composite(*(Image.new("RGB", shape.size, c) for c in (ink, ground)), shape)
    picture.paste(Image.linear_gradient("L").rotate(90).resize((128, 24)), (0, 40))
    picture.save(scripts.folder / "picture.png")
    scripts.run(LUMA, """
        device = chips.ssd1325(spi())
        device.persist = True
        device.display(Image.open("picture.png"))
        """)
    frame = daemon.frame()
    shown = frame if is_lit else ImageChops.invert(frame)
    outline = shape.convert("L").filter(ImageFilter.MaxFilter(3)).convert("1")
    assert lit(ImageChops.logical_and(shown, shape)) == lit(shape)
    assert lit(ImageChops.logical_and(shown, outline)) < 1.1 * lit(shape)
    for quarter in range(4):
        share = lit(frame.crop((32 * quarter, 44, 32 * quarter + 32, 64))) / 640
        assert abs(share - (quarter + 0.5) / 4) < 0.05


@pytest.mark.parametrize("call, warns", [
    ("smbus.SMBus().write_byte_data(0x3C, 0, 0xAF)", True),
    ("smbus2.SMBus().write_i2c_block_data(i2c_addr=0x3D, register=0, data=[0xAF])", True),
    ("smbus2.SMBus().i2c_rdwr(smbus2.i2c_msg.write(0x3C, [0, 0xAF]))", True),
    ("fcntl.ioctl(0, 0x703, 0x3C)", True),
    ("smbus.SMBus().write_byte_data(0x20, 0x3C, 0x3C)", False),
    ("bus = smbus.SMBus(); assert bus.pec is False; bus.open(999)", False),
    ("fcntl.ioctl(0, 0x703, 0x1A)", False),
    ("bus = smbus2.SMBus(); bus.fd = 0; bus.read_byte(0x3C)", False),
])
def test_a_script_with_its_own_driver_is_sent_to_oled_run(scripts, call, warns):
    output, warnings = scripts.run(f"""
        import fcntl, smbus, smbus2
        for _ in range(2):
            try:
                {call}
            except (OSError, TypeError):
                print("no adapter")
        """)
    assert output == "no adapter\n" * 2
    assert ["oled-run" in warning for warning in warnings] == [True] * warns
