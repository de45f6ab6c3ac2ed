"""python3 -m oleddisplayd SCRIPT: runs a luma.oled or Adafruit script on the daemon, unchanged."""

from __future__ import annotations

import argparse
import atexit
import importlib.util
import math
import os
import runpy
import sys
from pathlib import Path

from . import page
from .compat import adafruit, luma_oled, own_driver, pins
from .compat.panels import Panels


def seconds(text: str) -> float:
    value = float(text)
    if value < 0 or not math.isfinite(value):
        raise ValueError(text)
    return value


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python3 -m oleddisplayd", allow_abbrev=False,
        description="Runs a script for luma.oled or adafruit_ssd1306 on oleddisplayd, unchanged.")
    parser.add_argument("--layer", metavar="NAME",
                        help="Give its page this name (default: the script's).")
    parser.add_argument("--page", metavar="SECONDS", type=seconds, default=5,
                        help="Let its turn last this long; 0 covers the others (default: 5).")
    parser.add_argument("-m", dest="is_module", action="store_true",
                        help="Take SCRIPT as the name of a module, as python3 -m does.")
    parser.add_argument("script", metavar="SCRIPT", help="Run this Python file.")
    parser.add_argument("arguments", metavar="ARGUMENT", nargs=argparse.REMAINDER,
                        help="Pass these on to the script.").required = False
    options = parser.parse_args()
    if not options.is_module and not os.path.exists(options.script):
        parser.error(f"there is no file {options.script!r}; give the script's path")
    # argparse drops a "--" that follows the script, which is the script's to read.
    if sys.argv[-len(options.arguments) - 1] == "--":
        options.arguments.insert(0, "--")
    return options


def finish() -> None:
    """A script that never got its picture across has failed, whatever it thinks."""
    page.end_all_at_exit()
    if not page.end_all():
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(1)


def run_file(path: str) -> None:
    folder = str(Path(path).resolve().parent)
    if getattr(sys.flags, "safe_path", False):
        sys.path.insert(0, folder)
    else:
        sys.path[0] = folder
    runpy.run_path(path, run_name="__main__")


def run_module(name: str) -> None:
    package = name.partition(".")[0]
    if not package or not importlib.util.find_spec(package) or not importlib.util.find_spec(name):
        print(f"oleddisplayd: there is no module {name!r}; use the Python that it is installed for",
              file=sys.stderr)
        sys.exit(2)
    runpy.run_module(name, run_name="__main__", alter_sys=True)


def main() -> None:
    options = parse_arguments()
    name = page.name_of_script(options.script + ".py" if options.is_module else options.script)
    panels = Panels(options.layer or name, options.page)
    atexit.register(finish)
    own_driver.install()
    pins.install()
    adafruit.install(panels)
    luma_oled.install(panels)

    sys.argv = [options.script, *options.arguments]
    if options.is_module:
        run_module(options.script)
    else:
        run_file(options.script)


if __name__ == "__main__":
    main()
