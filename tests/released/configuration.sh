#!/bin/bash
# SPDX-License-Identifier: MIT
#
# Today's daemon opens each release's configuration files, and obeys them.
# shellcheck disable=SC2317 # functions that run through check and await
. tests/tap.sh
. tests/released/daemon.sh

near=/dev/retrotty/cable0a
far=/dev/retrotty/cable0b

# start FILE: its first port is moved to the cable.
start()
{
	sed "s|^device = /dev/ttyS0\$|device = $near|" "$1" >"$work/conf"
	start_daemon "$work/conf"
}

# The format on the wire, then the receive buffer, its marks and the transmit buffer
port()
{
	cut -d ' ' -f 1,2 /sys/kernel/config/retrotty_cable/cable0/a/registers
	retrotty status --json $near | jq '.[0] | .rx.size, .rx.low, .rx.high, .tx.size'
}

for release in build/released/*; do
	name=${release##*/} old=$release/source

	check "$name: the shipped file opens" retrottyd --check --config "$old/daemon/retrotty.conf"

	sed 's/^#\([^ ]\)/\1/' "$old/daemon/retrotty.conf" >"$work/example"
	check "$name: the daemon starts on that file's example" start "$work/example"
	check_equal "$name: and sets the port up" "38400 8N1 16384 4096 12288 1024" "$(port | xargs)"
	stop_daemon

	# Later spellings could be read into these.
	printf '[%s]\ndevice:/dev/%s\nsettings = %s\non Line = /bin/echo on = "a;b" c;d\n' \
		a a '8 none' b b 96,8N1 c c 1,8M1,rts,cts d d 'none 7' e e 5N1,5 >"$work/odd"
	check_equal "$name: odd settings mean what they did" \
		"$("$old/build/bin/retrottyd" --check --config "$work/odd")" \
		"$(retrottyd --check --config "$work/odd" || echo refused)"

	# unit/conf holds today's copies to every value.
	for sample in "$old"/tests/unit/data/*.conf; do
		check "$name: ${sample##*/} is still the sample" cmp "$sample" "${sample#"$old"/}"
	done
	check "$name: the daemon starts on the version 1 sample" \
		start "$old/tests/unit/data/version-1.conf"
	check_equal "$name: and sets the port up" "38400 7E1 16384 1024 12288 256" "$(port | xargs)"
	dd of=$far oflag=noctty count=0 status=none
	check "$name: and runs the program for a loss of carrier" \
		await grep -qF 'carrier ; lost say "#1" two\ words' "$work/log"
	stop_daemon
done
finish
