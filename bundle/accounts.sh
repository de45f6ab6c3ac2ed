# shellcheck shell=sh
# The users and groups, for install. OpenWrt has no adduser, so the files are written directly.

# The monitor and the player run as oled-client, where systemd does not make a user for them.
USERS="oleddisplayd oled-client"

has_entry() {
	grep -q "^$2:" "$1"
}

# From the top of the system's range, since distributions count theirs up from the bottom.
free_number() {
	number=499
	while grep -q "^[^:]*:[^:]*:$number:" /etc/passwd /etc/group; do
		number=$((number - 1))
	done
	echo $number
}

# add_line FILE LINE: a file that was edited by hand may lack its last newline.
add_line() {
	[ -z "$(tail -c 1 "$1")" ] || echo >>"$1"
	echo "$2" >>"$1"
}

add_group() {
	has_entry /etc/group "$1" || add_line /etc/group "$1:x:$(free_number):"
}

# add_user NAME GROUP [OTHER GROUP]...: it cannot log in.
add_user() {
	user=$1
	add_group "$2"
	group=$(grep "^$2:" /etc/group | cut -d: -f3)
	has_entry /etc/passwd "$user" ||
		add_line /etc/passwd "$user:*:$(free_number):$group:OLED display:/:/bin/false"
	shift 2
	for group; do
		add_group "$group"
		grep -qE "^$group:.*[:,]$user(,|\$)" /etc/group ||
			sed -i "/^$group:/ { s/[^:]\$/&,/; s/\$/$user/; }" /etc/group
	done
}

add_accounts() {
	if [ -d /run/systemd/system ] && command -v systemd-sysusers >/dev/null; then
		systemd-sysusers /opt/oleddisplayd/share/oleddisplayd/sysusers.conf
		return
	fi
	# As a member of oled, the daemon can give its socket to that group.
	add_user oleddisplayd oleddisplayd oled i2c spi gpio
	add_user oled-client oled audio
}

# edit_accounts SED_SCRIPT FILE...
edit_accounts() {
	script=$1
	shift
	for file; do
		[ ! -e "$file" ] || sed -i "$script" "$file"
	done
}

# The groups of devices stay, since other programs may have come to use them.
remove_accounts() {
	edit_accounts '/^oled:/d; /^oleddisplayd:/d' /etc/group /etc/gshadow
	for user in $USERS; do
		edit_accounts "/^$user:/d" /etc/passwd /etc/shadow
		edit_accounts "s/\\([:,]\\)$user,/\\1/; s/:$user\$/:/; s/,$user\$//" /etc/group /etc/gshadow
	done
}
