#!/bin/sh
# Turns a JSON reading on standard input, such as {"celsius":21.5,"humidity":48}, into a page.
# The ttl takes the figures away if no newer ones come.
jq '{
	cmd: "rows", layer: "weather", ttl: 900,
	rows: [
		{icon: "temperature", value: "\(.celsius)°C", large: true},
		"Humidity: \(.humidity)%"
	]
}' | oledctl send
