#!/bin/bash
# home-assistant.sh [MOSQUITTO OPTION]...: makes the display a device of Home Assistant, with a
# notify entity for messages and an event entity for the keys. It ends when the daemon does.
set -euo pipefail

broker=("$@")
host=$(uname -n)
id=oled_${host//[^A-Za-z0-9_-]/_}
topic=oleddisplayd/$id

# announce COMPONENT FIELDS: the broker retains the message, so Home Assistant may start later.
announce() {
	jq --null-input --compact-output --arg id "$id" --arg host "$host" --arg topic "$topic" \
		--arg component "$1" \
		'{unique_id: "\($id)_\($component)", device: {identifiers: [$id], name: "\($host) OLED"}}
		+ '"$2" |
		mosquitto_pub "${broker[@]}" --retain -t "homeassistant/$1/$id/config" --stdin-line
}

# shellcheck disable=SC2016 # these are jq's variables
{
	announce notify '{name: "Message", command_topic: "\($topic)/notify"}'
	announce event '{name: "Keys", device_class: "button", state_topic: "\($topic)/keys",
		event_types: [("up", "down", "left", "right", "select", "back", "a", "b", "c", "wake")
			| . + ("_short", "_long")]}'
}

# With %j each message is one line of JSON, whatever its text holds.
exec 3< <(exec mosquitto_sub "${broker[@]}" -R -t "$topic/notify" -F %j)
subscriber=$!
trap 'kill "$subscriber" 2>/dev/null' EXIT

requests() {
	echo '{"cmd":"subscribe","events":["key"]}'
	jq --unbuffered 'select(.payload) | {cmd: "notify", text: .payload}' <&3
}

oledctl send < <(requests) |
	jq --unbuffered --compact-output '
		if .event == "key" then {event_type: "\(.key)_\(.press)"}
		elif .ok == false then .message + "\n" | stderr | empty
		else empty end' |
	mosquitto_pub "${broker[@]}" -t "$topic/keys" --stdin-line
