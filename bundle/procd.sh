# shellcheck shell=sh disable=SC2034 # install reads the variables
# What install does under OpenWrt's procd. See systemd.sh.

SEE_LOG="logread -e oleddisplayd"
START_MONITOR="/etc/init.d/oled-monitor enable && /etc/init.d/oled-monitor start"

add_services() {
	# Older releases have no /run, and a folder there would be on the flash.
	[ -e /run ] || ln -s var/run /run
	for name in $SERVICES; do
		[ "$name" = oleddisplayd ] && order=90 || order=91
		sed "s/@NAME@/$name/; s/@START@/$order/" "$PREFIX/share/oleddisplayd/procd" |
			make_file "/etc/init.d/$name"
		chmod +x "/etc/init.d/$name"
	done
}

start_daemon() {
	/etc/init.d/oleddisplayd enable && /etc/init.d/oleddisplayd start
}

restart_services() {
	for name in $SERVICES; do
		! "/etc/init.d/$name" running || "/etc/init.d/$name" restart || return
	done
}

stop_services() {
	for name in $SERVICES; do
		"/etc/init.d/$name" stop 2>/dev/null || true
	done
}

forget_services() {
	for name in $SERVICES; do
		rm -f /etc/rc.d/[SK][0-9][0-9]"$name"
	done
}
