#!/bin/sh
# fleet.sh [MOSQUITTO_SUB OPTION]...: draws the requests that are published for every display,
# or for this host's. Whoever may publish there may draw anything.
mosquitto_sub -t oled/all -t "oled/$(uname -n)" "$@" | oledctl send
