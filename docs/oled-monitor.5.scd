oled-monitor(5)

# NAME

oled-monitor - status pages, built in or your own

# SYNOPSIS

*oledctl monitor* [_OPTION_]...

_/etc/oleddisplayd/pages.conf_

# DESCRIPTION

The monitor shows pages that take turns with those of other scripts, each on the
layer *monitor-*_NAME_. The built-in ones are *overview*, *address*, *load*,
*memory*, *disks*, *traffic* and *clock*, and on request *temperature*. A file of
pages takes their place. To start one from them:

```
oledctl monitor --print-pages | sudo tee /etc/oleddisplayd/pages.conf
sudo systemctl reload oled-monitor
```

A value is only read while its page is in sight or comes next, or if it feeds a
graph or a *when*. While the panel sleeps there is one round a minute. The pages
do not keep the panel awake. If the monitor hangs, they go after two rounds and
five seconds. It waits for a daemon that restarts.

# OPTIONS

*--file* _FILE_
	The pages. By default _/etc/oleddisplayd/pages.conf_ if it exists, or with
	*--display* _NAME_ first _pages-NAME.conf_ there. *SIGHUP* reads it again, and a
	wrong one changes nothing. With *--reload*, that also finds a file that was
	not there at the start.

*--pages* _NAME_,...
	Which pages, and in what order, from the file's and the built-in ones.

*--seconds*, *--interval*
	Each page's turn (5), and the time between rounds of readings (2).

*--interface* _LINK_, *--disks* _PATH_,..., *--sensor* _NAME_
	Use these instead of the default route's link, all local disks, and the
	processor's sensor.

*--clock* *12*|*24*, *--fahrenheit*
	The clock otherwise follows the locale, and temperatures are in Celsius.

*--root* _FOLDER_
	Where _/proc_ and _/sys_ lie, as in a container.

*--check*, *--print-pages*, *--list-sensors*
	Check the file, print the built-in pages, or list the sensors; and exit. A
	mistake in the file gives its line, and exit status 2.

# THE FILE

```
[page server]
title = {host}
row = Films: {disk /srv/films}
row = [home] Logins: {logins}
graph = In: {received}

[page hot]
when = {temperature} > 75
wake = yes
large = [warning] {temperature}

[page door]
when = {door}
large = {door}

[value logins]
command = who | wc -l
every = 1min

[value door]
follow = mosquitto_sub -t house/door
```

It is written as _oleddisplayd.conf_ is, so *#* or *;* after a blank starts a
comment unless the value is in quotes. But *command* and *follow* go to *sh* just as
they are. Names are one word, in any letter case. Bytes that are not UTF-8 are
read as Windows-1252. It may have 32 pages of 64 rows, and 64 values.

There are examples for a NAS, a Docker host, an ad blocker and a thermometer in
_/usr/share/doc/oleddisplayd/examples/pages_.

# A PAGE

Texts may hold values in braces; *{{* is a brace. A row is cut into its label and
value before these are put in, so whatever they say stays text. The keys from
*row* to *list* may repeat, and make rows in their order.

*title*, *icon*
	Above the rows. *oledctl icons* lists the icons.

*row*
	_LABEL_*:* _VALUE_ or plain text, as for *oledctl rows*, perhaps after an icon's
	name in square brackets.

*optional*
	A row that is left out while a value in it is empty, or is one that the
	machine lacks, such as *{swap}* with no swap.

*large*
	A row that takes the spare height.

*graph*
	The last 64 readings of one value, with or without a label. Straight after
	it, *min* and *max* fix its range, and *style = bars* draws bars.

*list*
	*disks* for a row for each disk, *disk_sizes* for the same with their sizes, or
	*addresses* for a row for each address but that of *{address}*. Those of container bridges are left out.

*when*
	One value. The page is only there while that is neither empty nor failed. Add
	*>* or *<* and a number to compare it.

*wake*
	With *yes*, the page wakes a panel that sleeps from idleness when it appears.

*seconds*
	Its turn, instead of *--seconds*. It lasts longer if rows take turns or move.

*default*
	With *no*, the page is only shown if *--pages* names it.

# BUILT-IN VALUES

*host*, *uptime*, *load*
	The machine's name, such as *3d 4h*, and the load over a minute.

*address* [_LINK_], *link*
	The source of the default route, or else the likeliest address; and the
	link whose traffic is shown.

*received*, *sent*, *traffic* [_LINK_]
	Bytes a second: in, out, and both together.

*cpu*, *memory*, *swap*
	Percentages. *memory_used* and *memory_total* are sizes. What the ZFS cache
	would give back does not count as used.

*temperature*, *temperature_exact* [_SENSOR_]
	In whole degrees, and in tenths. With no name, the processor's, or else the
	board's hottest.

*disk* [_PATH_]
	How full the disk is that the path lies on, or the first disk. *disk_used*,
	*disk_free* and *disk_total* are sizes. A ZFS pool is one disk, with its
	mounted datasets summed. A path that is missing, or has nothing mounted on
	it and is empty or in _/etc/fstab_, is *not mounted*.

	The list of disks leaves out _/boot_, read-only images, zram and network
	shares. Name a share in *--disks* to see it.

*time*, *date* [_FORMAT_]
	As the locale has them, or by *strftime*(3). For seconds, give *--interval 1*.

# A VALUE OF YOUR OWN

A *[value* _NAME_*]* has one of the first three keys. It is blank until its first
reading, and is cut at 250 bytes.

*command*
	The first line that it prints.

*file*
	Its first line. A relative path starts from the folder of the pages.

*follow*
	The newest line of a command that runs on. If that ends, it is started again
	after a second, and then more slowly, down to once a minute.

*every*, *timeout*
	For a *command* or a *file*: the time between readings (each round), and how
	long one may take (10 s).

A value that fails or hangs shows *?* and holds up nothing else. It is logged once,
with what it said on standard error. Whatever a command has started is ended
with it, and with the monitor. A pipe has the status of its last command only;
the Docker example shows a way round that.

# UNDER SYSTEMD

_oled-monitor.service_ runs the monitor, and _oled-monitor@NAME.service_ runs one
for _oleddisplayd@NAME_. Commands run as a user with no privileges. They may reach
the network and local sockets, and read what anybody may, but have a _/tmp_ of
their own and can write nowhere else. To give them a group, or the monitor
options, run *sudo systemctl edit oled-monitor* and write:

```
[Service]
SupplementaryGroups=docker video
Environment="OPTIONS=--fahrenheit --seconds 10"
```

Whoever is in the group *docker* can become root, so keep the file root's alone.
*journalctl -u oled-monitor* shows why a value has failed.

# SEE ALSO

*oledctl*(1), *oleddisplayd*(8)
