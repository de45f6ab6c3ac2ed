#!/bin/sh
# Turns a JSON reading on standard input, such as {"celsius":21.5,"humidity":48}, into a screen.
# The ttl takes the figures away if no newer ones come.
jq '[
	{cmd: "layer", name: "weather", ttl: 900},
	({cmd: "icon", name: "temperature", y: 8},
	 {cmd: "text", text: "\(.celsius)°C", x: 20, w: 108, h: 32, size: "fit"},
	 {cmd: "text", text: "Humidity \(.humidity)%", y: 40, w: 128},
	 {cmd: "bar", value: .humidity, y: 52}
	 | .layer = "weather")
]' | oledctl send
