#!/bin/bash
# SPDX-License-Identifier: MIT
#
# Stock lrzsz moves 1 MiB each way between the host and QEMU's UART, with the
# discipline attached.
# shellcheck disable=SC2016 # the guest expands its own script
. tests/tap.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/share" "$work/back"
head -c 1048576 /dev/urandom >"$work/file"
mkfifo "$work"/uart.{in,out}
exec 3<>"$work/uart.out" 4<>"$work/uart.in"

# QEMU hands over one trigger level's worth of bytes at a time, so raise that.
guest='
	set -e
	[ ! /dev/retrotty/uart -ef /dev/ttyS0 ] || echo 14 >/sys/class/tty/ttyS0/rx_trig_bytes
	retrotty attach uart 115200 8N1 >/dev/null
	cd /run
	rz -qq <>/dev/retrotty/uart >&0
	sha256sum <file >"$0/sum"
	sz -qq file <>/dev/retrotty/uart >&0
	retrotty status --json uart >"$0/status"'

# rz speaks first, which tells us that the guest is up.
host()
{
	read -rt 200 -n 1 -u 3 &&
		timeout 200 sz -qq "$work/file" <&3 >&4 &&
		cd "$work/back" &&
		timeout 200 rz -qq <&3 >&4
}

tools/vm/run --clock real --share "$work/share" --uart "pipe:$work/uart" -- \
	sh -c "$guest" "$work/share" 2>>"$work/said" &
vm=$!
(host) 2>>"$work/said"
check_equal "the host's sz and rz succeed" 0 $?
check "the guest's rz and sz succeed" wait $vm
check_equal "the guest got the file whole" "$(sha256sum <"$work/file")" "$(<"$work/share/sum")"
check "the host got it back whole" cmp "$work/file" "$work/back/file"
check_equal "it went through the discipline, and nothing was dropped" true "$(jq '
	.. | .counters? // empty |
	.read > 1048576 and .sent > 1048576 and .dropped + .overruns == 0' "$work/share/status")"
# lrzsz writes bare carriage returns, which would spoil a line of TAP.
tr -d '\r' <"$work/said" | sed 's/^/# /'
finish
