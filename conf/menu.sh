#!/bin/sh
# The menu of the service oled-menu, which runs this as root. It is yours to edit; restart that
# service afterwards. Select opens it, and so does a long press of a board's only button.
set -u

# A small system may have neither of these.
command -v systemctl >/dev/null || systemctl() { "$1"; }
command -v timeout >/dev/null || timeout() { shift && "$@"; }

# "No" comes first, so that a second press by mistake does no harm.
confirm() {
	[ "$(oledctl menu --title "$1?" No Yes)" = Yes ]
}

show_address() {
	# Naming the default route's link keeps a VPN from answering with its own address.
	link=$(ip -4 route show default | sed -n '/linkdown/d; s/.* dev \([^ ]*\).*/\1/p' | head -n 1)
	address=$(ip -4 route get 192.88.99.1 ${link:+oif "$link"} 2>/dev/null |
		sed -n 's/.* src \([^ ]*\).*/\1/p')
	oledctl layer menu-address --z 1000 --opaque --ttl 60
	if [ -z "$address" ]; then
		oledctl show --layer menu-address "No network"
	# Capitals make a smaller code. On a panel too low even for that, the address stands alone.
	elif ! oledctl show --layer menu-address --qr "HTTP://$address" "$address" 2>/dev/null; then
		oledctl show --layer menu-address "$address"
	fi
	timeout 55 oledctl keys --once >/dev/null
	oledctl remove menu-address
}

# If the person leaves, the starting percentage comes again, and stands for the exact old value.
set_brightness() {
	contrast=$(oledctl status | sed -n 's/^contrast  *//p')
	start=$(((contrast * 100 + 127) / 255))
	oledctl number --title Brightness --icon sun --unit % --step 5 --live "$start" |
		while read -r level; do
			if [ "$level" = "$start" ]; then
				oledctl set --contrast "$contrast"
			else
				oledctl set --contrast "$level%"
			fi
		done
}

open_menu() {
	case $(oledctl menu --title "$(uname -n)" "[network] Address" "[sun] Brightness" \
		"[restart] Reboot" "[power] Shut down" "[arrow-right] Next page" "[cross] Close") in
	*Address) show_address ;;
	*Brightness) set_brightness ;;
	*Reboot) confirm Reboot && systemctl reboot ;;
	*"Shut down") confirm "Shut down" && systemctl poweroff ;;
	*"Next page") oledctl page next ;;
	esac
}

while press=$(oledctl keys --free --once); do
	case $press in
	"select "* | "wake long") open_menu ;;
	esac
done
exit 1
