#!/bin/sh
# SPDX-License-Identifier: MIT
#
# amiga-listen on one end of a cable, and the shell on the other.

set -eu
echo "== Amiga: one Wait() for a read, a timer and Ctrl-C =="

exec 3<>/dev/retrotty/cable0b
stty 19200 cs8 -parenb -cstopb -crtscts raw -echo <&3
mkfifo "$DEMO_DIR/output"
RETROTTY_PORTS=/dev/retrotty/cable0a build/examples/amiga-listen >"$DEMO_DIR/output" &
amiga=$!
exec 4<"$DEMO_DIR/output"

# Show the program's lines up to the one that is $1.
show_until()
{
	for _ in 1 2 3 4 5; do
		read -r line <&4 || break
		echo "amiga: $line"
		[ "$line" != "$1" ] || return 0
	done
	kill "$amiga"
	return 1
}

show_until "timer: no line for a second"

echo "shell: sending a line"
echo "Hello, Amiga" >&3
show_until "read: Hello, Amiga"
answer=$(timeout 5 head -n 1 <&3)
echo "shell: the answer is $answer"

echo "shell: sending SIGINT"
kill -INT "$amiga"
show_until "Ctrl-C: closing the port"
wait "$amiga"
[ "$answer" = OK ]
