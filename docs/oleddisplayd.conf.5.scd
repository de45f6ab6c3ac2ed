oleddisplayd.conf(5)

# NAME

oleddisplayd.conf - the panel, its wiring and its care

# DESCRIPTION

_/etc/oleddisplayd/oleddisplayd.conf_ holds lines of _key_ = _value_. Every key
is optional. A comment starts with *#* or *;*, at the start of a line or after a
blank. Letter case in keys and words, quotes round a value, indentation,
*[section]* lines, CRLF, a byte-order mark and UTF-16 make no difference. If a
key comes twice, the last one counts.

A _time_ is a number with *ms*, *s*, *min* or *h*, or is *off*.

A _line_ is a GPIO line's name (*GPIO25*), or a chip's name or label and an
offset (*gpiochip0:25*, *pinctrl-rp1:25*), or *none*. Put *inverted* after it if
the board inverts it. Names outlast kernel upgrades, and chip numbers may not.

Check a file with *oleddisplayd --check*, and apply it with *systemctl reload
oleddisplayd*.

# THE PANEL AND ITS BUS

*board*
	A HAT or a case from *oleddisplayd --list-boards*, which shows the keys that it
	sets. Any other key overrules it.

*panel*
	A name from *oleddisplayd --list-panels*. Until one is given, the module is
	driven as an *ssd1306-128x64* in page mode, which an SH1106 understands too.
	Naming the panel allows the addressing modes that take less of the bus.

*bus*
	*i2c* (the default), *spi* (four wires), *spi3* (three), *8080*, *6800*, or
	*sim* for a simulated module.

*device*
	A path. For I2C it may also be an adapter's number, or the start of its name
	as *i2cdetect -l* prints it. Use the name for a USB bridge, such as
	*i2c-tiny-usb*, since its number changes.

	Default: _/dev/i2c-1_ or _/dev/spidev0.0_. If _/dev/i2c-1_ is a monitor's
	bus and was not asked for, nothing is written there until a panel answers.

*address*
	*0x3c* (the default) or *0x3d*. Modules print them as *0x78* and *0x7a*,
	which are taken too.

*spi_speed*
	Such as *2MHz*. Default: *auto*, which is 8 MHz; 6 for an SSD1327; and 4 for
	an SH1106, SH1107 or SSD1305.

*max_transfer*
	The most bytes in one I2C message, from 2. A lower one lets other devices
	on the bus in sooner. Default: *auto*, which is 255 or what the adapter
	takes.

*addressing*
	*auto* (the default), or *page* for a clone that has no other mode.

*vcc*
	*internal* (the default), or *external* to leave the charge pump off. The
	SSD1309, SSD1305, SSD1327 and SSD1322 have none, and ignore this.

# LINES

All default to *none*.

*reset_gpio*, *dc_gpio*
	RES# and D/C#. Four-wire SPI and the parallel buses need D/C#.

*vcc_gpio*, *vdd_gpio*
	Switches for the panel's supply (VCC or VBAT) and the logic's. High is on.

*data_gpios*, *cs_gpio*, *wr_gpio*, *rd_gpio*
	The parallel buses: D0 to D7 on one chip, with commas between; CS#; WR# or
	R/W#; and RD# or E.

# KEYS

All default to *none*. A key is a _line_ with a button to ground, an *inverted* one
with a button to 3.3 V, or a code of the *input_device* such as *KEY_POWER*. One that
cannot be had is logged once and tried again, and the rest works meanwhile. What
they do is under *KEYS* in *oleddisplayd-protocol*(7).

*key_up*, *key_down*, *key_left*, *key_right*, *key_select*, *key_back*
	These work menus and turn pages.

*key_a*, *key_b*, *key_c*
	For your scripts.

*wake_gpio*
	The key *wake*, for a board's only button. It turns the page, and can work a
	menu by itself.

*encoder*
	The two lines of a rotary encoder, with a comma between, and its common pin
	to ground. A detent is *down* if the first line leads; swap them to reverse it.

*input_device*
	An evdev device, by its path or its name in _/proc/bus/input/devices_. Other
	programs still get its keys. If no key has a code, the arrows, *KEY_ENTER* and
	*KEY_ESC* are taken. After setting it, run *sudo udevadm trigger -s input*, which
	lets the daemon read this device and no other.

A key has one line or one code. This is a knob with a push button, and a remote
control that also has a key for your scripts:

```
encoder = GPIO5, GPIO6
key_select = GPIO13
input_device = gpio_ir_recv
key_up = KEY_UP
key_down = KEY_DOWN
key_right = KEY_OK
key_a = KEY_RED
```

# THE PICTURE

Clients can change these while the daemon runs. A value that is changed in the
file takes over again.

*contrast*
	0 to 255. Default: the panel's, so a change of *panel* can replace a contrast
	that a client has set.

*invert*, *mirror*
	*yes*, or *no* (the default).

*rotation*
	*0* (the default), *90*, *180* or *270* degrees clockwise.

*band*
	The yellow rows of a two-colour module, usually *16*, counted from the top of
	the unturned panel. A dashboard's title takes them, and no view crosses
	their edge. A panel on its side ignores it. Default: *none*.

# A MODULE WITH NO NAME

These override the values of *panel*, which still gives the controller.

*width*, *height*
	The size of the glass, which the chip's RAM must hold. At most 256 and 128.

*column_offset*, *row_offset*
	How many pixels into the RAM the left edge lies, and the display offset
	register. On an *sh1107-128x128* they act on the other axis: *column_offset*
	moves the picture up or down, and *row_offset* sideways.

*com_pins*, *clock*, *precharge*, *vcomh*
	The arguments of the commands DA, D5, D9 and DB. Only chips of up to 64 rows
	have *com_pins*. The other three are B3, BC and BE on an SSD1327, and B3, BB and
	BE on an SSD1322.

*iref*
	*internal* for a module with no resistor on IREF, else *external*.

*sim_panel*
	The module that *bus = sim* leads to, if it is not to match the other keys.

# NOISE AND WEAR

*refresh*
	Every register and pixel is sent again within this time. That cannot be
	seen, except that *scroll* starts again each time. Default: *10s*.

*shift_every*
	Moves the picture one step round an orbit that reaches two pixels to the
	right and down. Views leave room for it. Default: *off*.

*dim_after*, *sleep_after*
	Lower the contrast to an eighth, and put the panel to sleep, this long
	after a client last changed the picture. Marquees, blinking, page turns,
	identical redraws and *passive* layers are no change. The next change ends
	both. Default: *off*.

*night*
	Such as *23:00-07:00*, in local time: the panel sleeps, whatever is drawn.
	Default: *off*.

*on_exit*
	*off* (the default), or *keep* to leave the picture lit.

# FILES

*font_dirs*
	Folders with TTF, OTF, BDF and PCF fonts, with colons or commas between.
	They may hold 16,384 files. Default: _/usr/local/share/fonts:/usr/share/fonts_.

*fallback_font*
	Up to eight fonts, by name or path and with commas between, for the
	characters that another lacks. One that cannot be had is logged. Default:
	*unifont, unifont_upper*.

*socket*
	Default: _/run/oleddisplayd.sock_. Not used when systemd passes one.

*state_file*
	Layers and settings are saved here, atomically, within a second of a
	change. A *ttl* that was only renewed is saved within five minutes, and at
	the exit. Time during which the machine is off does not count towards a
	*ttl*.

	A file that is damaged, or is no state file, is renamed to end in
	_.damaged_. A pipe or a device is left alone, and nothing is saved.

	The file is read at the start only. A reload keeps the picture, and saves it
	over any state that the new path holds.

	Default: *none*, though the unit sets one under _/run_. The unit can also
	write under _/var/lib/oleddisplayd_.

# THE LOG

*log_level*
	*info* (the default), or *debug* to also log each power step, each failed
	try, each refused request and the bytes of each transfer.

# SEE ALSO

*oleddisplayd*(8), and an example for each wiring in
_/usr/share/doc/oleddisplayd/examples_.
