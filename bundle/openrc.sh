# shellcheck shell=sh disable=SC2034 # install reads the variables
# What install does under OpenRC. See systemd.sh.

SEE_LOG="cat /var/log/oleddisplayd.log"
START_MONITOR="rc-update add oled-monitor default && rc-service oled-monitor start"

add_services() {
	for name in $SERVICES; do
		make_file "/etc/init.d/$name" <"$PREFIX/share/oleddisplayd/openrc"
		chmod +x "/etc/init.d/$name"
	done
	rc-update --quiet --update
}

start_daemon() {
	rc-update --quiet add oleddisplayd default && rc-service oleddisplayd start
}

restart_services() {
	for name in $SERVICES; do
		rc-service --ifstarted "$name" restart || return
	done
}

stop_services() {
	for name in $SERVICES; do
		rc-service --ifstarted "$name" stop || true
	done
}

forget_services() {
	for name in $SERVICES; do
		rm -f /etc/runlevels/*/"$name" "/var/log/$name.log"
	done
	rc-update --quiet --update
}
