#!/bin/bash
# fleet.sh [MOSQUITTO_SUB OPTION]...: draws the requests that are published for every display,
# or for this host's. Whoever may publish there may draw anything.

# In a plain pipe, mosquitto_sub would outlive the daemon and keep this script from ending.
exec 3< <(exec mosquitto_sub -t oled/all -t "oled/$(uname -n)" "$@")
subscriber=$!
trap 'kill "$subscriber" 2>/dev/null' EXIT
oledctl send <&3
