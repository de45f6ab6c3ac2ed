"""A status screen for luma.oled, as people write them. It knows nothing of the daemon."""

import time

from luma.core.interface.serial import i2c  # type: ignore[import]
from luma.core.render import canvas  # type: ignore[import]
from luma.oled.device import ssd1306  # type: ignore[import]

device = ssd1306(i2c(port=1, address=0x3C))
for second in range(3600):
    with canvas(device) as draw:
        draw.text((0, 0), "IP: 192.0.2.17", fill="white")
        draw.text((0, 16), f"CPU: {second * 7 % 100}%", fill="white")
        draw.text((0, 32), "Mem: 412/3794 MB", fill="white")
        draw.text((0, 48), f"Up: 3:{second // 60:02}:{second % 60:02}", fill="white")
    time.sleep(1)
