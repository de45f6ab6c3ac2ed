oleddisplayd-protocol(7)

# NAME

oleddisplayd-protocol - drawing on an OLED panel with JSON

# REQUESTS AND REPLIES

Connect to the Unix stream socket _/run/oleddisplayd.sock_, or
_/run/oleddisplayd-NAME.sock_, as root or a member of the group *oled*.

```
echo '{"cmd":"show","text":"Hello"}' | socat - UNIX-CONNECT:/run/oleddisplayd.sock
```

A request is an object with a *cmd*, or an array of them. It may span lines, and
needs no newline after it. An array is a batch: it takes effect as one frame, or
not at all.

Each request gets one line in reply, in order: *{"ok":true}* with any results,
or *"ok":false* with an *error*, a *message* for people and, for a batch, the
*index* of the command at fault. An *id*, a string or a number, comes back as it
was sent. The errors are *syntax*, *unknown_command*, *invalid*, *not_found*,
*limit*, *unsupported*, *denied* and *offline*. A request that succeeds may have a
*warning*, as a view does while the panel is offline.

A malformed request gets one error. The lines that still belong to it are
dropped with it, and the next request works. After a batch that was left open,
that request may wait a quarter of a second for the batch's closing bracket; if
the batch broke off at a comma, the request is taken as its next command.

A reply means that the request was accepted; *sync* waits for the panel. What a
client wrote is carried out even if it has hung up, and what it drew stays. A
client that leaves its replies backed up for 2 s loses them, and is told how
many if it reads again.

A script's connections take effect in the order that it made them. The first
request of a connection waits, for 2 s at most, for each older connection that
has stopped writing. A *sync* of a client that has hung up is then passed over.

A number may come as a string, and a text as a number. Coordinates are rounded.
A coordinate or a size may be a share, such as *"50%"*: of the layer's width or
height, of its shorter side for a *size* or a radius, and of the screen for
*layer* and *scroll*. It is worked out once, when the command is carried out.
A *contrast* of *"50%"* is half of its range.

Unknown fields are errors. The JSON Schema of requests is
_/usr/share/oleddisplayd/request.schema.json_.

# VIEWS

A view says what is to be shown, and the daemon lays it out: at once, and again
when the screen turns, the panel changes or the layer is resized. It replaces
all that its layer held. Drawing on it leaves plain pixels, and *clear* empties
it. The exact pixels may change between releases.

Each takes *layer*, *ttl*, *page*, *transient* and *passive*, as under *LAYERS*.
Its *ttl* and *page* last until the layer's next view. Views leave room for
*shift_every*, and keep off the edge of a *band*; see *oleddisplayd.conf*(5).

*rows* rows title icon
	A dashboard; see *ROWS*.

*show* text font size align qr
	Text, as large as fits but no larger than *size*. Lines stay whole while
	they can, then wrap, and then move; of too many, the newest are shown.
	Lines with tabs or runs of spaces keep their columns; if they are too wide,
	they lose their padding and then move together. One line is centred and several are on the left, unless
	*align* is given. *qr* is shown as a QR code, with any *text* beside it, below
	it, or taking turns with it. Phones read it best with two pixels a module,
	which 64 rows give up to 53 bytes.

*tail* text font size overflow
	A console in fixed-width type, with the newest lines. *overflow* is *wrap*
	(the default), *clip* or *ellipsis*.

*notify* text icon font size urgent
	A framed message in front of the rest, on the layer *notify*, where it
	replaces the last one. It wakes a panel that sleeps from idleness. With no
	*ttl* it stays for 5 s, or as long as a long text takes to pass. An *urgent*
	one has a thick frame and the layer *notify-urgent*, so it is back when an
	ordinary one has gone, if its *ttl* has not run out. Give a notice a *layer*
	of its own to keep another from replacing it.

With no *font*, views use type that is built in, and covers Latin, Greek and
Cyrillic.

# ROWS

A row is a string or an object. A string is cut into a label and a value at its
first tab, or else at the first colon that a space follows. With neither it is
plain text, and an empty one is a gap. Start it with an icon's name in square
brackets, as in *"[fan] Case: 41°C"*, to pick the icon. An object has any of these
fields, and its texts are taken as they are:

*label*, *value*, *text*
	What a value is, the value with its unit, and plain text.

*icon*
	A name from *oledctl icons*. By default, a label that is such a name, like
	*CPU*, *Disk* or *Temp*, gets its icon where there is room. *null* declines it.

*bar*
	From 0 to 100. By default, a value such as *61%* gets one where there is room.
	*null* declines it.

*graph*
	A list of numbers, with *min*, *max* and *style* as the command *graph* has them.

*large*
	If true, the value or text takes the spare height, as a graph does.

```
oledctl send <<'END'
{"cmd":"rows","layer":"cellar","title":"Cellar","rows":[
 {"value":"12.5°C","icon":"temperature","large":true},
 "Humidity: 64%",
 {"graph":[11.8,12,12.4,12.9,12.5]}]}
END
```

Rows get the largest type at which they all fit with their bars, down to lines
of eight pixels. If they still do not fit, they take turns of 3 s, with a dot
for each beside the title. Sending them again keeps the turn. Each number has
room for three digits, so nothing shifts as it grows.

A value is never cut. When width is short, bars go first. Then the label goes
above its value, shrinks to its icon, or is cut; and what is still too long
moves. A screen of 192 pixels or more across has two columns, except for three
rows, a graph with its caption, or a few lines with plain text among them.

# WHO IS SEEN

*show*, *rows* or *tail* on a named layer makes it a *page*. One page is shown at a
time, so scripts share the panel without knowing of each other. A page's turn is
5 s unless *page* says otherwise, and lasts until all its rows have been seen. A
new page is shown at once, one that is sent again waits for its turn, and an
empty one is passed over. A layer that was given its own *z*, *opaque*, place or
size is only a page if it is given a *page* too.

The same on the layer *main* hides the pages, until *main* is cleared as a whole,
is removed or expires. Pages with a higher *z* stay in sight. With a *page*, *main*
takes turns instead.

Drawing commands lie over or under all of this, by *z*. A program that draws a
whole screen itself can say so with the layer's *holds*.

*page* to
	Turns to the *next* or *previous* page, or to the layer of that name, and
	holds it for 30 s.

```
oledctl send <<'END'
{"cmd":"rows","layer":"nas","rows":["CPU: 12%","Disk: 61%"]}
{"cmd":"show","layer":"clock","text":"12:34","ttl":120}
{"cmd":"page","to":"nas"}
END
```

# KEYS

The keys are *up*, *down*, *left*, *right*, *select*, *back*, *a*, *b*, *c* and *wake*. A
press is *short*, or *long* once it has lasted 0.8 s. An arrow is *short* as it goes
down, and repeats every 0.15 s from then on. Any press ends dimming, and the
first of these takes it:

. A panel that is dark from idleness or *night* lights, at night for 30 s. Nothing
  else happens, and no *key* event is sent.
. The newest menu, if it is in sight, and was before the key went down. It leaves
  *a*, *b* and *c* to scripts.
. A notice, which *select* or *back* dismisses, and a long *wake* if it covers a menu.
. The pages. *down* and *right* turn on, and *up* and *left* turn back, as *page* does.
  *wake* turns on without holding the page.

*menu* items title index timeout
	Shows the *items* in front, with the one at *index* (0) marked. An item may
	start with an icon's name in square brackets. *up* and *down* move, *select* or
	*right* chooses, and *back*, *left* or a long *select* leaves. A short *wake* moves,
	and a long one chooses.

	The reply comes then, and later requests wait for it. It has the *index* and
	the *item* as it was given. Both are null if the person left, if no key was
	pressed for *timeout* seconds (30; 0 for no limit), if the layer was removed
	or drawn on, or if the daemon stops.

	It has a *layer* of its own unless told, goes when its client has closed the
	connection, and is never saved. An older menu then goes on. It cannot be
	part of a batch, and its limits are those of *rows*.

*press* key press
	Acts as that *key* does, for a *short* (the default) or a *long* *press*. Menus may
	act as root, so only root and the daemon's own user may send it. It cannot
	be part of a batch.

```
echo '{"cmd":"menu","title":"Fan","items":["Quiet","Full"],"timeout":0.5}' | oledctl send
```

# DRAWING

Each of these takes *layer* (default *main*) and *color* (*on*, the default,
*off* or *xor*). *x* and *y* count from the layer's top left and default to 0;
*w* and *h* default to the rest of the layer. Everything is clipped.

*clear* x y w h
	Its *color* defaults to *off*.

*pixel* x y

*line* x1 y1 x2 y2
	Both ends are drawn.

*rect* x y w h fill radius

*circle* x y r fill
	Round *x* and *y*.

*polygon* points fill
	*points* is *[[x,y],...]*. Filling follows the even-odd rule.

*bitmap* x y w h data
	Replaces its box. *data* is base64 of rows padded to whole bytes, with the
	leftmost pixel in the top bit and 1 for lit, as in Pillow's mode 1.

*text* text x y w h font size line_height align valign overflow speed
	See *TEXT*.

*bar* value x y w h min max
	From 0 to 100 and 10 pixels high by default; upright if taller than wide.

*graph* values x y w h min max style
	*line* (the default) or *bars*, on a scale that fits the values.

*icon* name x y size
	16 pixels by default. *oledctl icons* lists the names.

*qr* text x y size
	Dark on lit with a quiet zone, as large as fits.

The last four, and text with a *w*, erase their box first, so a value can simply
be sent again. Text with no *h* erases as far down as the last text with the same
*x*, *y* and *w* reached. With *color* *off* they light the box instead, and with *xor* they
leave it.

```
oledctl send <<'END'
[{"cmd":"clear"},
 {"cmd":"icon","name":"disk"},
 {"cmd":"text","text":"Backup","x":20,"w":108,"size":16},
 {"cmd":"bar","y":24,"value":42},
 {"cmd":"graph","y":40,"values":[3,1,4,1,5,9,2,6],"style":"bars"}]
{"cmd":"sync"}
END
```

# TEXT

Text is UTF-8, and is normalised to NFC. Any kind of line end breaks the line, a
tab goes to the next fourth column, and other control characters and a
terminal's colour codes are dropped.

A character that the font lacks comes from another font of that size if one has
it, and else from *fallback_font*. Only its own line grows for it. If no font has
it, it is a box. The package *fonts-unifont* covers Chinese, Japanese, Korean and
emoji.

A paragraph whose first letter is Hebrew or Arabic runs from the right. It is
aligned there unless *align* says otherwise, has its ellipsis at the left, and
moves to the right as a marquee. Letters are joined as their script demands. The
Indic scripts and those of South-East Asia need a font that was made for them:
install *fonts-noto-core*, and it is used. A Thai line breaks at spaces, or else
between any two letters.

*font*
	*4x6*, *5x8*, *6x10* (the default), *6x13*, *10x20*, the name of a font
	file without its ending, or a family such as *Liberation Sans* or *Terminus Bold*.
	A family is looked for in the 512 files whose names are most like it. Colour
	fonts are refused.

*size*
	A line's height, from 1 to 512 pixels, or *"fit"* for the largest that fits
	the box. With no *font*, sizes from 14 use DejaVu Sans if it is installed.
	Bitmap fonts grow in whole multiples.

*line_height*
	Pixels from one line to the next.

*align*, *valign*
	*left*, *center* or *right* (by default, where the text starts); *top* (the default), *middle* or
	*bottom*.

*overflow*
	*clip* (the default), *wrap*, *ellipsis* or *marquee*. A marquee moves at
	*speed* pixels a second (25), only if the text is too long, until its box is
	cleared or drawn over by text. Sending the same one again does not restart
	it.

```
echo '{"cmd":"text","text":"21.5°C","size":"fit","w":128,"align":"center"}' | oledctl send
echo '{"cmd":"measure","text":"21.5°C","font":"10x20"}' | oledctl send
```

# LAYERS

Layers let unrelated programs share the screen. Drawing to a new name makes a
layer of the screen's size. *remove* drops the one that its *layer* names.
*layer* makes or changes the one that its *name* names, with these fields:

*x*, *y*, *w*, *h*
	Where it lies. A *w* or *h* that is null or never given follows the screen,
	as far as the limit on a layer's pixels allows.

*z*
	Higher is in front (0); among equals, the newer.

*opaque*, *visible*
	Whether its unlit pixels hide what is behind (false), and whether it is
	shown (true).

*ttl*
	Seconds until it is removed, counted again whenever it is drawn on.

*transient*
	It is removed when the connection that said so closes.

*blink*
	The period of its blinking, in seconds.

*page*
	Seconds for its turn. Of the layers with a *page*, one is shown at a time.

*passive*
	Its changes neither wake the panel nor keep it awake: for a clock.

*holds*
	What is drawn on it. A *screen* is seen as *show* is. A *picture* hides the
	pages if it is on *main*. A *drawing* (the default) does neither. A *ttl* or
	*page* in the same command lasts until the next *holds* or view.

A *ttl*, *blink* or *page* of 0 or null is none.

```
oledctl send <<'END'
[{"cmd":"layer","name":"mail","x":112,"w":16,"h":16,"z":5,"ttl":60,"blink":1},
 {"cmd":"icon","layer":"mail","name":"mail"}]
{"cmd":"remove","layer":"mail"}
END
```

# THE DISPLAY

*power* state
	*on*; *sleep*, which cuts VCC; or *off*, which cuts VDD too. Drawing goes on
	meanwhile, and does not wake the panel.

*wake*
	Ends what *dim_after* and *sleep_after* have done.

*set* contrast invert rotation mirror
	As in *oleddisplayd.conf*(5). They apply to what is already drawn too.

*scroll* direction y h frames
	The controller moves the picture *left*, *right*, *up-left* or *up-right*,
	as the viewer sees it, until *stop*. *y* and *h* choose the rows that move
	sideways, widened to the controller's pages of eight. *frames* (5) is the
	panel's frames for a step; the nearest that the chip has is taken. Drawing
	restarts the movement, and so does each round of the *refresh* key. A panel on its side scrolls only as a whole, and an
	SSD1306 or SSD1305 then only diagonally. The SSD1327 only scrolls left and
	right, and not on its side. The SH1106, SH1107 and SSD1322 cannot scroll.

*fade*, *blink* state frames
	The controller fades the picture out, once or again and again, with *frames*
	(8) for a step. *state* is *on* (the default) or *off*.

*zoom* state
	The controller stretches the top half over the panel. Only the SSD1306,
	SSD1315 and ST7315 have these three, and early SSD1306 chips ignore them.

*refresh*
	Sends every register and pixel again now.

*reset*
	Powers the panel down and up, and keeps the picture.

An effect ends when the screen is turned, or the panel changed, so that the
controller can no longer do it.

# QUERIES

These cannot be part of a batch.

*sync*
	Replies once all that was accepted before it has reached the panel. The reply
	is *offline* if the panel cannot be reached or the daemon is stopping. It
	does not wait for a sleeping panel to wake.

*status*
	Gives *protocol* (1), *version*, *panel*, *controller*, *bus*, *w*, *h*,
	*online*, *fault* (null, or the cause and its remedy), *hint* (null, or
	advice if the chip answers as another kind does), *key_fault* (null, or the
	keys that cannot be read), *power*, *dark* (null,
	*power*, *idle*, *night* or *offline*), *dimmed*, the values of *set*,
	*scroll*, *fade*, *blink*, *zoom*, *page* (the layer whose turn it is, or
	null), *layers* (an object for each), *fonts* (up to 1000, and how many
	*more_fonts* there are), *clients* and *counters*. The
	counters are *requests*, *refused*, *layouts* of views, *frames*,
	*dropped_frames*, *bytes_sent*, *refreshes* and *bus_errors*; on the
	simulated bus also *sim_clocks*, as I2C would take them (SPI on an SSD1322), and *sim_breaches*
	of the datasheets' rules.

*screenshot* source
	Gives *w*, *h* and *data* as *bitmap* takes them: the composed *frame*,
	before inversion, mirror and shift; or with *sim*, the simulated glass.

*read*
	Gives *texts*: what the views that are in sight say, in reading order, but
	for what an opaque layer covers. Each has its *text*, a *role* (*title*,
	*label*, *value*, *text* or *item*), its *layer*, and *x*, *y*, *w* and *h* on the screen.
	A menu's marked item is *selected*.
	Moving text is given whole, and text that was cut ends in an ellipsis.

*measure*
	Takes the fields of *text*, and gives *w*, *h*, *lines* and *size*. With *pixels*, it also
	gives the text's picture as *data*, for a client that draws by itself.

*subscribe* events
	A list, or all but *page* and *free_key* by default. Lines with an *event* then come between
	the replies: *frame* (*w*, *h*, *data*; a slow reader gets the newest),
	*power* (*power*, *dark*), *online* (*online*, *fault*), *layer* (*name*, and
	a *change* of *created*, *changed*, *removed* or *expired*), *key* (*key*, *press*),
	*free_key* (the same, if no menu or notice took it), and *button* (as *wake* goes
	down).

	*page* lets a client work only for what is seen. It comes at once, and with
	each change of *lit* (false while the panel sleeps and nobody has subscribed
	to *frame*), of the *page* in sight, or of the *next* one, which comes in
	*seconds* at the earliest. Either name may be null.

# LIMITS

Coordinates and sizes lie within ±32767, names have at most 64 bytes, and a QR
code at most 1000. These are refused with *limit*:

- a request over 256 KiB or 16 levels deep, a batch of over 4096 commands, a
  command with over 16,384 values, or an *id* over 1024 bytes;
- more than 128 clients, or 8 MiB held for them all, in layers, open fonts and
  unfinished requests, of which the largest is then refused;
- more than 64 layers, or a layer of over 262,144 pixels;
- more than 256 rows, 512 bytes in a row's text or a title, 1024 values in a
  row's graph, or 16 KiB in another view's text;
- a view of over 256 KiB, or 1 MiB of them in all, where a character counts
  as four bytes and a graph's value as eight;
- more than 16 marquees on a layer, or 4,194,304 pixels of them in all;
- a request whose drawing would hold other clients up. The work is counted, not
  timed, so the limit is the same on every machine: thousands of shapes or
  lines of text pass, and it stays below 100 ms on a desktop processor.

# SEE ALSO

*oledctl*(1), *oleddisplayd*(8)
