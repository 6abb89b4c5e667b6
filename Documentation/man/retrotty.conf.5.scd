retrotty.conf(5)

; SPDX-License-Identifier: MIT

# NAME

retrotty.conf - serial ports for retrottyd and libretrotty

# DESCRIPTION

_/etc/retrotty.conf_ has one section for each port: a line *[*_name_*]* with a
name of your choice, then lines of _key_ *=* _value_. The library reads *device*
and *slot*; *retrottyd*(8) acts on the rest.

Letter case matters only in paths, user names and programs' arguments. In a key,
a space, *-* and *\_* are the same. A *#* or *;* starts a comment at the start of
a line or after a space, except between single or double quotes. Without its
comment, a line may have 4,096 bytes. The text is UTF-8, or UTF-16 with a
byte-order mark, with any kind of line end.

An unknown or repeated key is a mistake. A file with a mistake is refused whole,
with its line and the cause.

# VERSION

*version = 1* may stand before the first section, and is assumed otherwise. A
file of version 1 keeps its meaning in every later release. Releases may add
keys; whatever would change the meaning of an existing file takes a new version.
A release refuses a version that it does not know.

# KEYS

*device* = _path_
	The full path of the port; required. For USB adapters, a link in
	_/dev/serial/by-id_ stays right across replugs.

*slot* = _number_ | *MODEM1* | *MODEM2* | *SERIAL1* | *SERIAL2*
	Which of the old names lead here, from 0 to 255. Slot 0 is MODEM1, AUX,
	.AIn/.AOut and unit 0; slot 1 is MODEM2, .BIn/.BOut and unit 1.

*hold* = *yes* | *no*
	Whether the daemon keeps the port open, which raises DTR; yes by default.
	With no, the keys from *settings* to *hang-up* are not allowed, and
	programs run only while something else has attached the port.

*settings* = [_rate_] [_frame_] [_handshake_...]
	Such as *38400 8N1 rtscts*. The handshakes are none, xonxoff, rtscts and
	dtrdsr, and the one-way ixon, ixoff, cts, rts, dsr and dtr. What is left
	out stays as the port has it. The other spellings in *retrotty*(1), such as
	*9600,N,8,1* and *crtscts*, work here too; words that only turn handshakes
	off mean none.

*receive-buffer* = _size_
	From 4 to 16M. A size is a number of bytes, or ends in K or M, which are
	powers of 1024 however they are written: *16K*, *16 kB*, *1.5MiB*.

*low-water* = _size_, *high-water* = _size_
	Where flow control releases and holds the sender. Give both, with
	*receive-buffer*; by default they are a quarter and three quarters of it.

*slack* = _size_
	Hidden room beyond the receive buffer, up to 1M. With 0, the buffer
	overflows exactly where the original's did.

*transmit-buffer* = _size_
	A cap on the transmit queue, at most the size of the driver's.

*mac-handshake* = *dtr* | *rts* | *both*
	The lines that stand for the Macintosh's handshake output.

*hang-up* = *yes* | *no*
	With yes, DTR drops when the port's last user has left and its output has
	gone, and stays down until the next open. No by default.

*wiring* = *3-wire* | *7-wire*
	With *3-wire*, CTS, DSR and DCD read as asserted, and a handshake on them
	holds nothing. It may also stand among the *settings*. Programs that use
	the library get it without the daemon too.

*on* _trigger_ = _program_ [_argument_...]
	Run a program on events; up to 32 such lines. _trigger_ is a line (dtr,
	rts, cts, dsr, dcd, ri), optionally followed by *up* or *down*, or an event
	type (line, break, rx-error, tx-error, tx-empty, data, water, hold, settings,
	hook-stall, attach, hangup, detach, lost). Commas join several lines, or
	several types.

	*cd* and *carrier* stand for dcd, and *ring* for ri. *on* and *high* stand for
	up, and *off*, *low* and *lost* for down; *on dcd=off* works too. *on ring*
	alone is *on ri down*, which runs once for each ring.

*user* = _name_
	Who runs this port's programs, with that user's groups; nobody by default.

# PROGRAMS

_program_ is a full path. There is no shell: quotes group words, a backslash is
an ordinary character, and nothing is expanded. *retrottyd --check* warns of a line
that seems to expect one; for a shell, write */bin/sh -c '*_command_*'*.

A program starts in _/_ with no input and no capabilities, even as root, and cannot
gain any; set-user-ID bits have no effect. Its environment holds *PATH* and these:

*RETROTTY_NAME*, *RETROTTY_DEVICE*
	The section's name and device.

*RETROTTY_EVENT*, *RETROTTY_LINE*
	The event's type and, for a line event, the line.

*RETROTTY_WHAT*, *RETROTTY_VALUE*, *RETROTTY_SEQ*, *RETROTTY_TIME_NS*
	The event's fields in decimal. A line's value is 1 for up and 0 for down.

*RETROTTY_SKIPPED*
	How many events were skipped just before this one.

Each *on* line runs one program at a time, in the order of the events, and 16
run at once in all. When 64 runs of one line are pending, each new event takes
the place of the last, so the final state is always told. Events from before
the daemon started run nothing.

# EXAMPLE

```
[modem]
device = /dev/ttyS0
slot = MODEM1
settings = 38400 8N1 rtscts
on dcd down = /usr/bin/logger -t modem "carrier lost"
```

# SEE ALSO

*retrotty*(1), *retrottyd*(8)
