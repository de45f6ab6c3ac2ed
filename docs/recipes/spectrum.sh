#!/bin/sh
# spectrum.sh [FIFO]: a page with the spectrum of what mpd writes to its FIFO output.
# In silence, cava prints zeros or repeats its last line, depending on its version. Such lines are
# left out, so that the page goes soon after the music.
config=$(mktemp)
trap 'rm -f "$config"' EXIT
trap 'exit 1' INT TERM
cat >"$config" <<END
[general]
bars = 16
framerate = 20
[input]
method = fifo
source = ${1:-/run/mpd/spectrum.fifo}
[output]
method = raw
channels = mono
data_format = ascii
ascii_max_range = 100
bar_delimiter = 32
END
cava -p "$config" | stdbuf -oL uniq | grep --line-buffered '[1-9]' |
	oledctl plot --layer spectrum --ttl 2 --replace --label '' --style bars --min 0 --max 100
