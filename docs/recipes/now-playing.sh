#!/bin/sh
# now-playing.sh [MPC OPTION]...: a page with mpd's song and its progress. A title that is too
# long moves. The page goes five seconds after the music has stopped.

# jq builds the request, so that a quote or a colon in a title stays a part of the title.
page() {
	jq --null-input --compact-output --arg title "$1" --arg artist "$2" --arg status "$3" '
		($status | [splits(" +")]) as [$state, $elapsed, $length, $percent] |
		{
			cmd: "rows", layer: "now-playing", ttl: 5,
			icon: (if $state == "playing" then "play" else "pause" end),
			title: (if $artist == "" then "Music" else $artist end),
			rows: [
				{text: $title, large: true},
				{label: $elapsed, value: $length, bar: ($percent | rtrimstr("%") | tonumber)}
			]
		}'
}

while :; do
	title=$(mpc "$@" current --format '[%title%|%name%|%file%]') || sleep 10
	if [ -n "$title" ]; then
		page "$title" "$(mpc "$@" current --format '[%artist%]')" \
			"$(mpc "$@" status '%state% %currenttime% %totaltime% %percenttime%')" |
			oledctl send >/dev/null
	fi
	sleep 1
done
