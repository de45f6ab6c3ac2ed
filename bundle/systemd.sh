# shellcheck shell=sh disable=SC2034 # install reads the variables
# What install does under systemd. openrc.sh and procd.sh have the same functions.

SEE_LOG="journalctl -u oleddisplayd"
START_MONITOR="sudo systemctl enable --now oled-monitor"
RUNNING_UNITS="oleddisplayd.service oleddisplayd@*.service oled-monitor.service
	oled-monitor@*.service oled-player.service oled-menu.service"

add_services() {
	shipped=$PREFIX/share/oleddisplayd
	for file in "$shipped"/systemd/*.s*; do
		make_file "/etc/systemd/system/${file##*/}" <"$file"
	done
	make_file /etc/systemd/user/oled-player.service <"$shipped/systemd/user/oled-player.service"
	for file in "$shipped"/udev/*; do
		make_file "/etc/udev/rules.d/${file##*/}" <"$file"
	done
	make_file /etc/modules-load.d/oleddisplayd.conf <"$shipped/modules-load.conf"
	systemctl daemon-reload
	# A container has none of these, and the daemon keeps trying its devices anyway.
	modprobe i2c-dev 2>/dev/null || true
	udevadm control --reload 2>/dev/null || true
	udevadm trigger -s i2c-dev -s spidev -s gpio -s input 2>/dev/null || true
}

start_daemon() {
	systemctl --quiet enable --now oleddisplayd.socket oleddisplayd.service
}

# for_units ACTION [UNIT]...: the patterns are systemctl's to match.
for_units() (
	set -f
	# shellcheck disable=SC2086 # a list
	systemctl "$@" $RUNNING_UNITS
)

# Those that are running.
restart_services() {
	for_units try-restart
}

stop_services() {
	for_units stop oleddisplayd.socket 'oleddisplayd@*.socket'
}

# After their files have gone.
forget_services() {
	for name in $SERVICES oled-splash oled-shutdown; do
		rm -f /etc/systemd/system/*.wants/"$name"[.@]*
	done
	systemctl daemon-reload
}
