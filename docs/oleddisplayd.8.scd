oleddisplayd(8)

# NAME

oleddisplayd - drive a small OLED panel for clients on a Unix socket

# SYNOPSIS

*oleddisplayd* [*--config* _FILE_] [*--instance* _NAME_] [*--*_KEY_=_VALUE_]...

*oleddisplayd* [_OPTION_]... *--check* | *--list-panels* | *--list-boards* | *--power-off*

# DESCRIPTION

The daemon owns one panel with an SSD1306, SSD1315, ST7315, SSD1309, SSD1305,
SH1106, SH1107, SSD1327 or SSD1322 controller, along with its reset and supply lines. It draws what clients send,
as described in *oleddisplayd-protocol*(7), and sends the panel only the bytes
that have changed.

While the bus, the panel or a line cannot be had, the daemon runs offline: it
takes drawing, logs the cause once, gives it in *oledctl status* and *systemctl
status*, and tries again at least once a second.

# OPTIONS

*--config* _FILE_
	Read this file, which must exist, and not
	_/etc/oleddisplayd/oleddisplayd.conf_, which need not.

*--instance* _NAME_
	Read _NAME.conf_ from that folder, and listen on
	_/run/oleddisplayd-NAME.sock_.

*--*_KEY_=_VALUE_
	Any key of *oleddisplayd.conf*(5), with dashes for its underscores. Flags
	win over the file.

*--default-state-file* _FILE_
	The *state_file*, unless the configuration sets one.

*--check*
	Only check the configuration.

*--list-panels*, *--list-boards*
	List the names that *panel* and *board* take.

*--power-off*
	Only power the panel down, in the order that protects it. This is for
	after a crash, and is harmless on a panel that is off.

*--help*, *--version*

# SIGNALS

*SIGTERM* and *SIGINT* end the daemon. It first carries out what clients have
written, for a second at most, and then powers the panel down unless *on_exit*
is *keep*.

*SIGHUP* applies the configuration again and keeps the picture. If the file is
wrong, the old configuration stays and the log says why.

# UNITS

_oleddisplayd.service_, _oleddisplayd.socket_
	The daemon, as the user *oleddisplayd*, in a sandbox that hides home
	folders. Members of the group *oled* may use the socket. A client starts a
	stopped service, so stop both units to keep the panel dark. After a crash
	or a hang the panel is powered down and the service restarted.

_oleddisplayd@NAME.service_
	The same for another display. Write _NAME.conf_, enable the unit, and draw
	with *oledctl --display* _NAME_.

_oled-monitor.service_, _oled-monitor@NAME.service_
	Status pages on either; see *oled-monitor*(5).

_oled-menu.service_
	Runs _/etc/oleddisplayd/menu.sh_ as root: a menu with the address as a QR code,
	the brightness, reboot and shut down. *select* opens it, and so does a long
	*wake*. The script is yours to edit. Whoever can reach the keys can use it.

_oled-splash.service_
	Shows the host's name for ten seconds during boot.

_oled-shutdown.service_
	Leaves "Safe to unplug" lit at power-off, once services have stopped and
	the disks are synced. The board must keep the panel supplied, and any reset
	line high, after it halts.

_oled-alert@.service_
	For *OnFailure=oled-alert@%N.service* in another unit. The alert stays for
	an hour, or until *oledctl remove alert*.

The package enables only the first two.

# EXIT STATUS

0 after a signal or a finished action; 1 for a failure, such as another daemon
on the same panel or socket; 2 for a wrong flag or configuration.

# SEE ALSO

*oledctl*(1), *oleddisplayd.conf*(5), *oleddisplayd-protocol*(7)
