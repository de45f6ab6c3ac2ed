oledctl(1)

# NAME

oledctl - draw on the panel that oleddisplayd drives

# SYNOPSIS

*oledctl* [*--socket* _PATH_ | *--display* _NAME_] [*--json*] _VERB_ ...

# OPTIONS

*--socket* _PATH_, *--display* _NAME_
	Another socket than _/run/oleddisplayd.sock_, or that of
	_oleddisplayd@NAME_. The variable *OLEDDISPLAYD_SOCKET* names one too.

*--json*
	Print the daemon's replies as they are.

*--help*, *--version*
	After a verb, *--help* lists its options.

Write *--fill*, *--no-fill* or *--fill=no* for a switch. Seconds may have a unit,
as in *5min*. Put *--* before a text that starts with two dashes.

# WHOLE SCREENS

These replace all that the layer *main* holds, and hide any pages, such as the
monitor's, until *oledctl clear*. With *--layer* _NAME_ they are a page instead,
which takes turns of *--page* seconds (5) with the others; a picture is only a
page if *--page* is given. *--ttl* removes the layer after some seconds. All but
*image* and *play* fit any panel as it turns, and take *--passive*, which lets the
panel sleep, and *--transient*, which removes the layer when oledctl ends.

Standard input is shown as it arrives, and frames are dropped if the panel is
slower. Colour escapes are left out. A carriage return starts its line again, and
a form feed the screen; so do the escape sequences with which programs show
their progress. Input may be UTF-8, UTF-16 or Windows-1252.

*rows* [_ROW_]...
	A dashboard under *--title* and *--icon*, with a row for each word, or for each
	line of input that is not blank. A row is _LABEL_*:* _VALUE_, or plain text.
	Percentages get bars, and a label such as *CPU* gets its icon. To pick one,
	start the row with its name in square brackets. Rows that do not fit take
	turns. In a pipe that stays open, start each screen with a form feed. For graphs and large values, see *ROWS* in *oleddisplayd-protocol*(7).

*show* [_LINE_]...
	The lines, or standard input, at the largest size that fits. Of more input
	than fits, the newest lines are shown. *--qr* _TEXT_ shows a QR code, with any
	lines beside it. Takes *--font*, *--size* and *--align*.

*tail*
	Standard input as a scrolling console. Takes *--font*, *--size* and
	*--overflow*.

*plot*
	A live graph of the last 128 values. A line of only numbers, such as *1,2,3*,
	gives them all. Any other line gives its first number that is no date, time or
	label, and a line with none is passed over. *42%*, *21,5* and *-$5* are numbers,
	and *k*, *M*, *GiB* and the like scale one. If a line such as *1,234* could be read
	in two ways, standard error says once which was taken.

	*--field* _N_ takes that column, from 1. *--field* _NAME_ takes the number after
	that word, or the column under that heading. With *--replace*, each line is the
	whole graph of up to 1024 values, and *--label ''* then leaves the caption out.
	It also takes *--min*, *--max* and *--style*.

*image* _FILE_
	A PNG, JPEG, GIF, WebP, BMP, XBM, PBM, PGM or PPM picture, or standard input
	for *-*. White is lit, and what is near-black or transparent is not; but a wholly
	dark shape on a transparent ground is lit, and so is a set bit of an XBM. Art
	of two colours is enlarged by whole multiples only.

	*--fit* is *contain* (the
	default), *cover*, *stretch* or *none*; *--dither* is *floyd* (the default),
	*ordered* or *none*; *--invert* lights the black instead. A picture may have
	120 megapixels and 65,535 pixels a side; a JPEG 200 scans; a GIF or WebP 16
	megapixels and 10,000 frames. A progressive JPEG takes up to six bytes of
	memory a pixel.

*play* _FILE_
	An animated GIF or WebP, as often as the file or *--loops* says; or a stream of
	JPEG, PNG, PBM, PGM or PPM frames. An animated PNG is refused. A pipe's frames are shown as they come, so give *ffmpeg*
	its *-re*, or set *--fps*. Takes the options of *image*.

```
oledctl show Hello
oledctl show --qr http://192.0.2.17/ "Scan me"
oledctl clear
oledctl rows --layer nas --title nas "CPU: 12%" "[fan] Case: 41°C"
date +%H:%M | oledctl show --layer clock
oledctl page nas
df --output=target,pcent / | awk 'NR > 1 { print $1 ": " $2 }' | oledctl rows
for n in 25 50; do printf '\\fCopied: %s%%\\n' $n; done | oledctl rows
oledctl remove clock
ls -l / | oledctl tail
printf '%s\\n' 21,5 22 23.4 22.8 | oledctl plot --label Cellar
oledctl screenshot shot.png
oledctl image shot.png --invert
```

# OVER AND UNDER THE PICTURE

*notify* _TEXT_
	A framed message in front, for *--ttl* seconds: 5, or as long as a text that
	is too long takes to move through. It wakes a panel that sleeps from
	idleness. An *--urgent* one is not replaced by ordinary ones. Takes *--icon*,
	*--layer*, *--font* and *--size*.

*monitor*
	Status pages, built in or from a file of your own, until it is stopped. See
	*oled-monitor*(5).

```
oledctl notify --icon warning --ttl 30 Disk almost full
timeout 1 oledctl monitor --pages address,clock --seconds 10 || true
```

# KEYS

*menu* [_ITEM_]...
	Shows the items, or the lines of input that are not blank, and prints the one
	that a person chooses, as it was given. With no choice it exits 1 and says
	nothing. Takes *--title*, *--index*, *--layer* and *--timeout* (30). *--print-index*
	prints the choice's number instead, with which *--index* comes back to it.

*keys*
	Prints a line such as *up short* for each press. *--free* leaves out those that
	a menu or a notice took, and *--once* ends after the first.

```
if level=$(oledctl menu --title Light --timeout 1 100% 50% 5%); then
	oledctl set --contrast "$level"
fi
```

# COMMANDS

Each command of *oleddisplayd-protocol*(7) is a verb, with its fields as options
and its main field also bare.

```
oledctl clear
oledctl rect --w 128 --h 14 --fill
oledctl text --x 2 --y 2 --color off Copying
oledctl bar 42 --y 50%
oledctl polygon 4,60 14,40 24,60 --fill
oledctl set --contrast 40 --rotation 180
oledctl power sleep
oledctl status
```

*send* [_FILE_]
	Sends JSON requests from a file or standard input, and prints the replies.

# LOOKING

*screenshot* [_FILE_]
	Saves the screen as PNG or PBM, by the name's ending (*-* is PBM), enlarged
	by *--scale*; or draws it in the terminal. *--source sim* gives the simulated
	glass.

*read*
	Prints the texts that *rows*, *show*, *tail*, *plot*, *notify* and *menu* have in sight.

*watch*
	Draws the screen in the terminal, live, until *q*. For root and the daemon's
	user, the arrows, Enter and Escape are the arrow keys, *select* and *back*; *a*, *b*,
	*c* and *w* are those keys and *wake*; and their capitals, or *S* for *select*, are
	long presses.

*icons*, *fonts*
	List the names that can be used.

*schema*, *complete*
	Print the JSON Schema of requests, and the words that shells complete.

# SETTING UP

*detect*
	Needs no daemon. Tries 0x3c and 0x3d on each I2C adapter that is not a
	monitor's, changes no picture, and prints a configuration or the likely
	reason for finding nothing, such as a multiplexer that has no driver.
	*--sysfs* is where sysfs is mounted.

*test-card*
	Shows, for *--ttl* seconds (60), a picture in which each wrong setting leaves
	its own mark; see _/usr/share/doc/oleddisplayd/troubleshooting.md_.

# EXIT STATUS

0 done; 1 refused or failed; 2 bad usage; 3 no daemon, or no permission to reach
it.

# SEE ALSO

*oleddisplayd*(8), *oleddisplayd.conf*(5), *oleddisplayd-protocol*(7)
