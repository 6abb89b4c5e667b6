retrotty(1)

; SPDX-License-Identifier: MIT

# NAME

retrotty - operate serial ports under the retrotty line discipline

# SYNOPSIS

*retrotty* _command_ [_option_]... [_argument_]...

*retrotty* [_command_] *--help*

*retrotty --version*

# DESCRIPTION

A _port_ is a path; a name below /dev/retrotty or /dev, such as *cable0a* or
*ttyS0*; or one of *MODEM1*, *MODEM2*, *SERIAL1*, *SERIAL2* and *AUX*. Looking
at a port takes permission to read its device node, and changing it permission
to write as well. Only changing a cable takes root.

Results go to standard output, and errors and remarks to standard error. Text
is for people. Scripts should use *--json*, whose keys keep their meaning; later
versions may add keys and events.

# COMMANDS

## list [-a|--all] [-j|--json]

Print a line for each attached port: its settings, the lines that are up, the
bytes waiting each way, and the API that has reserved it. *--all* adds the
other serial ports.

## status [-j|--json] [port]...

Print the state of each _port_, or of every attached one: the settings, the rate
that the UART really makes, cooked and exclusive mode, a break, the lines,
buffers, holds and error counts, the reservation, whether it is held, the number
of its users, and the processes that have it open. Only root sees other users'
processes there. A configured port that is not attached gets a remark. Nothing is
cleared.

## attach [-H|--hang-up] [-N|--no-hang-up] port [setting]...

Put the discipline on _port_, apply the settings, and return once something
holds the port open, because the discipline ends at the last close. That is
*retrottyd*(8) if it runs. Otherwise it is a background process called
*retrotty-hold*, at most one for each port and user, which exits when the port
is detached or unplugged. Attaching again only applies the settings and options.

A held port outlasts a hang-up and a loan to *pppd*(8). When its last user leaves,
exclusive mode, a break and that program's holds end.

*-H*, *--hang-up*
	Then also drop DTR, once the output has left, and keep it down until the
	next open. This sets HUPCL, and is suspended while a program clears that.

*-N*, *--no-hang-up*
	Undo *--hang-up*.

## detach [-f|--force] port

Restore N_TTY and the termios that _port_ had before it was attached, and end
its holder. Queued bytes get two seconds to leave. A port that is reserved or in
exclusive mode, or whose bytes are held or have not left by then, is refused;
*--force* detaches it and discards them. Unread bytes are always discarded. Both
losses are reported, except for input in cooked mode. Detaching a port that is not
attached succeeds; one that is lent to another discipline is held no longer.

## set port setting...

Change all of the settings, or none. A new rate or frame waits for the queued
bytes. A port that is not attached is attached and held, with a remark. On a port
that only some program has open, the settings end when that program closes it.

## line [-j|--json] port [dtr|rts|break=on|off|duration]...

Move the named lines, or with none named print them all; *--json* prints them
after a change too. *1*, *up* and *high* stand for *on*, and *0*, *down* and *low*
for *off*. These are RS-232's levels; a logic-level adapter's pin has the reverse.
A change treats a port that is not attached as *set* does.

A _duration_, such as *500ms* or *1.5s*, is at most a minute. It turns DTR or RTS
over for that long: a line that is on drops, and comes back even if SIGINT, SIGQUIT,
SIGTERM or SIGHUP ends the command early. Pulses that are named together begin together.
*break=250ms* sends a break of that length after the queued bytes; *break=on*
lasts until *break=off*.

What *line* prints can be given back. The inputs in it move nothing, and get a
remark if they have changed.

A port that is not attached is read without the module, and its break is not
known. Root reads a UART's lines without opening it. In every other case the port
is opened, with a remark.

## monitor [option]... [port]

Print a snapshot of _port_, or of every port, and then one flushed line for each
event, until interrupted. Ports that are attached later get their snapshot then.
See *EVENTS*.

*-l*, *--lines* _list_
	Only the edges of these lines, and attach, hangup and detach. The list has
	commas: *dtr*, *rts*, *cts*, *dsr*, *dcd* (or *cd*), *ri* (or *ring*).

*-e*, *--events* _list_
	Only these events. With *--lines*, these and the edges.

*-n*, *--count* _n_
	Exit after _n_ events. Snapshots do not count, and *gone* counts as a detach.

*-j*, *--json*
	Print each line as a JSON object.

*-v*, *--vcd*
	Print a value change dump of _port_, in microseconds from the snapshot.
	It has a wire for each line, and the wires *break* and *error*, which spike
	at a break and at a receive error. Edges that have the same time are put
	1 µs apart. After a loss or a detach the lines are unknown (x).

Events come from *retrottyd*(8) if it runs, and else from the kernel: for root
through its netlink group, and for others through the descriptor of _port_. If
no _port_ is named, or opening it would raise a line, those others ask the kernel
every 50 ms instead. Times stay exact then, but *data* and *tx-empty* may be
missing, a detach shows as *gone*, and a short attach may pass unseen.

## watch [port]

Show a live view on the terminal: each line's level, edge count and trace, the
buffers, holds and errors, and the latest events. _port_ may be left out if just
one is attached. *q* or Ctrl-C quits.

## cable add [-c|--clock hz] [-u|--unpaced] [name]

Make a virtual null-modem cable, whose ends are /dev/retrotty/NAMEa and NAMEb,
and print their devices. _name_ has up to 32 letters, digits, hyphens and
underscores; the default is the first free of *cable0*, *cable1* and so on.
*--clock* is 16 times the top rate, from 153600 to 128000000; the default is
1843200. With *--unpaced*, bytes take no time.

## cable del name

Remove the cable, which hangs up both ends.

## cable [list] [-j|--json]

Print each end and its device.

## cable ring [-n|--count n] [-d|--duration duration] port

Raise RI at that end for _duration_ (200ms), _n_ times (1), with as long between
rings. A number alone is milliseconds.

## cable inject port parity|framing|overrun|break

Give that end a break now, or the error with the next byte that it receives.

## doctor [-j|--json] [-m|--modem] [port]...

Check the system and each _port_, or every serial port. A finding is *ok*, a
*note* or a *problem*, and the last two come with a remedy. The checks are:

[[ *module*
:< n_retrotty is not loaded
|  *number*
:  another module has its discipline number
|  *daemon*
:  retrottyd is not running (a note), or cannot be reached
|  *cable*, *configfs*
:  retrotty_cable is not loaded (a note), or configfs is not mounted
|  *slots*
:  there are as many cables as retrotty_cable's *max_cables* allows
|  *port*
:  there is no such serial port
|  *permission*, *pty*
:  the caller may not open it, or may not attach a pty
|  *getty*, *modemmanager*
:  that program has the port, or may probe it (a note)
|  *console*
:  the kernel's log goes to the port
|  *open*, *reserved*
:  another program is using it (notes)
|  *held*
:  flow control or a break is holding its output
|  *exclusive*, *break*
:  a program has put it into exclusive mode, or begun a break
|  *unheld*
:  the configuration has it held, and nothing holds it
|  *errors*, *overruns*
:  it has received bad bytes, or lost some (notes)

The checks for cables are made only when no _port_ is named.

With *--modem*, and only then, each named _port_ is opened and sent *AT* as 8N1:
at its own rate, and then at the usual ones from 300 to 230400 until *OK* comes
back. Each rate takes about a second. The settings are put back afterwards, also
after one of the signals that end a pulse. A port that is in use, is locked, is a
console or has bytes waiting is sent nothing; but if it is not attached, only root
can see that another user's idle program has it open. These findings are added:

[[ *modem*
:< the *rate* at which a modem answers, or what was heard instead
|  *cts*, *dsr*, *dcd*
:  that line's *level* while DTR and RTS are on
|  *rts*, *dtr*
:  whether the modem *responds* to its dropping, by silence or with a line
|  *lines*
:  in place of those five: the port has no lines, or is set to three wires

While DCD is on, DTR is not dropped, because that would end a call. If there is one,
the other side gets the probe, and what it sends meanwhile is discarded.

## hatari [option]... [port] -- [argument]...

Start the Hatari emulator with the Atari's MODEM1, or the Falcon's modem port, on
_port_. Return Hatari's exit status, or 128 plus the signal that killed it.

*-b*, *--modem2* _port_
	Connect MODEM2 of a Mega STE or TT. This needs Hatari 2.5 or later.

*-a*, *--serial2* _port_
	The same for SERIAL2.

*-c*, *--cts*
	Let the ports themselves hold their output while CTS is down.

*-o*, *--overflow*
	Do not let input wait while the BIOS's buffer is full.

*-r*, *--rsve*
	Fit an RSVE: MODEM1's rates 150, 134 and 110 become 115200, 57600 and 38400.

*-m*, *--method* *auto*|*hook*|*trace*
	*hook* carries every signal. *trace* carries less, but works with any
	Hatari. The default, *auto*, hooks if it can.

*-e*, *--hatari* _program_
	Run this in place of *hatari*.

# SETTINGS

Settings come in any order and letter case. Those not named stay as they are.

A rate
	Bits per second. The port must be able to make it within 2 %. A refusal names
	the nearest rates of a UART, or else what the driver would have taken.

A frame
	Data bits (5 to 8), parity (*N*, *O*, *E*, *M* or *S*) and stop bits, as in
	*8N1* and *7E2*. A port has 1 and 2 stop bits, but after five data bits a
	16550 has 1.5 in place of 2.

Handshakes
	*none*, *xonxoff*, *rtscts* and *dtrdsr*. *ixon*, *cts* and *dsr* only hold
	our output; *ixoff*, *rts* and *dtr* only hold the far end's. Those named
	together replace the port's.

The wiring
	With *3-wire*, CTS, DSR and DCD read as asserted, and a handshake on them
	holds nothing. *7-wire* undoes it.

## Other spellings

Blanks and any of *, ; : / - \_ | =* separate the words. A frame may come in parts,
and the parts that are not named stay as they are.

[[ Rates
:< 9600bps, 9600 baud, B9600, 115,200, 19.2k, 115k2, 1M
|  Frames
:  8-N-1, 8/N/1, N81, 81N, 8,None,1; N,8 has one stop bit
|  stty
:  speed 9600, cs7, [-]parenb, [-]parodd, [-]cmspar, [-]cstopb, [-]evenp, [-]oddp, [-]crtscts, [-]ixon, [-]ixoff
|  minicom
:  baudrate 9600, bits 8, parity N, stopbits 1, rtscts Yes, Software Flow Control: No
|  MODE
:  COM1:9600,N,8,1; baud= parity= data= stop= xon= octs= odsr= rts=hs dtr=hs. The COM number is passed over
|  Manuals
:  8 data bits, no parity, one stop bit, RTS/CTS, XON/XOFF, no flow control

Words that only turn handshakes off, such as *-ixon*, leave the others on.
*parenb* alone is even parity. What could mean two things, such as *56k* and MODE's
*96,N,8,1*, is refused with both readings. So are stty's words that are not about
the wire, such as *raw*: *stty*(1) sets those.

# EVENTS

A line of text has the time in seconds of CLOCK_MONOTONIC, the port, the event
and its details. A JSON object has *event*, *time_ns*, *name* and *device*; the
kernel's events add *seq*, the *lines* after the event, and these keys:

[[ *Event*
:[ *Keys*
:< *Meaning*
|  line
:  line, level
:  an edge
|  break
:  -
:  a break began to arrive
|  rx-error
:  error, count
:  parity, framing, overrun or overflow
|  tx-error
:  errno
:  the driver failed or is stuck
|  tx-empty
:  -
:  the last stop bit has left
|  data
:  bytes
:  bytes came into the empty buffer
|  water
:  mark, bytes
:  the high or low mark was reached
|  hold
:  direction, holds
:  what holds rx or tx now
|  settings
:  changed
:  these settings changed
|  hook-stall
:  direction
:  a byte hook did not answer
|  attach, hangup, detach
:  -
:  the port's life
|  lost
:  count
:  events were lost here; without lines, and filtered out only if all were *data* or *tx-empty*

A *snapshot* has the keys of a port, and *next_seq*: events with a lower *seq*
happened before it. *gone* means that the port was detached unseen, or that the
caller may no longer read it.

# JSON

*list* and *status* print an array of ports. Each has *name*, *device* and
*attached*, which is null if the caller may not know. An attached port adds:

*settings*, *rate*, *true_rate*, *data_bits*, *parity*, *stop_bits*
	The settings as words, and one by one.

*lines*, *polled*
	True or false for each line that the port has, and whether its driver must
	be polled for their edges.

*cooked*, *exclusive*, *break*
	Whether N_TTY processes its data, TIOCEXCL is set, and a break is being sent.

*held*, *hang_up*, *users*
	Whether it is held, and with *--hang-up*; and how many times it is open
	beside that.

*rx*, *tx*
	*fill* and *size* in bytes, and the arrays *flow* and *holds*. *rx* also has
	the marks *low* and *high*, and the *slack* by which *fill* can exceed *size*.

*counters*, *latched*, *hooks*
	The totals of struct retrotty_counters, the latched errors, and the
	directions that have a byte hook.

*reservations*, *holder*
	Their number, and the *api*, *pid* and *command* of the oldest, or null.

*open_in*
	From *status* only: the *pid* and *command* of each process.

*line* prints one object with *name*, *device*, *attached*, *lines* and, if it is
attached, *break*. *cable list* prints an array with *name*, *a*, *b*, *clock* and
*paced*; *doctor* one with *severity*, *check*, *device*, *text* and *remedy*. Bytes
of a name that are not UTF-8 become U+FFFD.

# EXIT STATUS

[[ 0
:< Success
|  1
:  A failure that has no code of its own
|  2
:  A mistake on the command line
|  3
:  No such port or cable
|  4
:  A module is not loaded
|  5
:  Permission denied
|  6
:  Busy: reserved, exclusive, unsent bytes, a name in use, no room for a cable
|  7
:  The port cannot do that
|  8
:  The port is not attached
|  9
:  *doctor* found a problem

# ENVIRONMENT

*RETROTTY_PORTS*
	The devices that MODEM1, MODEM2, SERIAL1 and SERIAL2 stand for, with commas.
	Without it /etc/retrotty.conf decides, and else they are ttyS0 to ttyS3.

*RETROTTY_CONF*, *RETROTTY_SOCKET*
	Other paths for that file and for the daemon's socket.

*NO_COLOR*
	If not empty, *watch* uses no colour.

# NOTES

Linux raises DTR and RTS whenever a tty is opened. *list*, *status*, *watch*,
*monitor*, *doctor* without *--modem*, and *line* without changes on an attached
port never raise a line. *attach*, *detach*, *set* and a change with *line* must
open the port, and on an attached one drop again what was down; the far end sees a
short pulse on those lines.

# SEE ALSO

*retrottyd*(8), *retrotty.conf*(5), *stty*(1), *ldattach*(8)
