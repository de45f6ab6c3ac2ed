#!/usr/bin/python3
"""A page of one's own, for my-screen.service to run from boot."""

import shutil
import time

import oleddisplayd

display = oleddisplayd.Display()
while True:
    disk = shutil.disk_usage("/")
    rows = [f"Disk: {disk.used / disk.total:.0%}", f"Free: {disk.free / 1e9:.1f} GB"]
    # A transient page goes when the script does, so its figures are never stale.
    display.rows(rows, title="My screen", layer="my-screen", transient=True, passive=True)
    time.sleep(10)
