#!/bin/sh
# SPDX-License-Identifier: MIT
#
# The daemon holds a USB adapter again each time that it is plugged in.
# shellcheck disable=SC2317 # functions that run through check and await
. tests/tap.sh

dir=$(mktemp -d)
port=/dev/ttyUSB0

logged()
{
	[ "$(grep -c "$1" "$dir/log")" -ge "$2" ]
}

# The echo of one program's bytes waits for the next, and only in a held port.
keeps()
{
	printf '%s\n' "$1" | dd of="$port" oflag=noctty status=none &&
		[ "$(timeout 60 dd if="$port" iflag=noctty,fullblock bs=${#1} count=1 status=none)" = "$1" ]
}

printf '[adapter]\ndevice = %s\nsettings = 31250 8N1\n' $port >"$dir/conf"
retrottyd --foreground --config "$dir/conf" 2>"$dir/log" &

for round in 1 2; do
	check "plug $round: the daemon holds the adapter" await logged "holding it" $round
	check "plug $round: bytes outlive a program" keeps "round $round"
	vm-usb unplug
	check "plug $round: the daemon lets go" await logged "waiting for it" $round
	vm-usb plug
done
sed 's/^/# /' "$dir/log"
finish
