#!/bin/sh
# SPDX-License-Identifier: MIT
#
# The daemon as an administrator starts it, at its usual paths, with the examples
# in C and in Python; and the module's reload.
# shellcheck disable=SC2317 # functions that run through check and await
. tests/tap.sh

dir=$(mktemp -d)
port=/dev/retrotty/cable0a
far=/dev/retrotty/cable0b
pid_file=/run/retrotty/socket.pid

stop()
{
	kill "$(cat $pid_file)" && await test ! -s $pid_file
}

refused()
{
	expected=$1
	shift
	"$@" 2>"$dir/error"
	[ $? = 1 ] && grep -q "$expected" "$dir/error"
}

holds_no_port()
{
	[ -z "$(find "/proc/$(cat "$pid_file")/fd" -lname '/dev/tty*')" ]
}

check "it starts from the shipped file" retrottyd --config daemon/retrotty.conf
check "that file opens no port" holds_no_port
check "a second daemon is refused" refused "already running" retrottyd
check "it stops" stop

printf '[a]\ndevice = %s\nsettings = fast\n' $port >"$dir/conf"
check "a bad file keeps it from starting" refused "conf:3: 'fast'" retrottyd -c "$dir/conf"

# With no file at all, and before the module
rmmod n_retrotty
retrottyd --foreground 2>"$dir/log" &
check "it waits for the module" await grep -q ready "$dir/log"
for round in 1 2; do
	[ $round = 1 ] || rmmod n_retrotty
	insmod "$RETROTTY_VM_MODULES/n_retrotty.ko"
	build/examples/subscribe $port >"$dir/example$round" &
	retrotty attach $port >/dev/null
	check "it serves module load $round" await grep -q "carrier down" "$dir/example$round"
	[ $round = 2 ] || { retrotty detach $port >/dev/null && kill $!; }
done
example=$!

retrotty set $port 2400 7E2
python3 -IS tools/examples/subscribe.py $port >"$dir/python" 2>&1 &
await grep -q ready "$dir/python"
# Opening the far end raises its DTR, and closing drops it.
stty -F $far hupcl
await grep -q dcd=off "$dir/python"
name=$(basename "$(readlink $port)")
check_equal "the example in Python has the snapshot and the edges" \
	"$name 2400 7E2 up=dtr,rts ready $name dcd=on $name dcd=off" \
	"$(grep -v 'cts=\|dsr=' "$dir/python" | paste -sd ' ')"
check "the example follows the carrier" await grep -q "$name: carrier up" "$dir/example2"

kill $example
stop
check "it ends with the daemon" await grep -q "retrottyd has ended" "$dir/python"
rm -r "$dir"
finish
