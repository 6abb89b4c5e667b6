#!/bin/bash
# SPDX-License-Identifier: MIT
#
# What tools/vm/run promises.  Every other guest test relies on it.
# shellcheck disable=SC2016 # the guest expands its own script
. tests/tap.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
out=$work/out,put

guest='
	printf "<%s>" "$@"
	echo complaint >&2
	exec >"$0/facts"
	pwd
	ls /sys/class/net
	cat /sys/class/net/lo/flags
	touch /usr 2>&1 | grep -o Read-only
	touch /etc/probe /tmp/probe /run/probe /dev/shm/probe && echo writable
	exec >/dev/null
	echo uart >/dev/retrotty/uart
	vm-usb unplug
	[ -e /dev/retrotty/usb ] || { vm-usb plug && echo usb >/dev/retrotty/usb; }
	sleep 1000 >&2 &
	exit 7'

# Holding both ends keeps what QEMU wrote after it has gone.
mkfifo "$work"/{uart,usb}.out
exec 4<>"$work/uart.out" 5<>"$work/usb.out"
tools/vm/run --share "$out" --uart "pipe:$work/uart" --usb "pipe:$work/usb" -- \
	sh -c "$guest" "$out" "it's" '' '$a  *' $'two\nlines' >"$work/stdout" 2>"$work/stderr"
check_equal "the status comes back, despite a process left behind" 7 $?
check_equal "arguments and output are intact" $'<it\'s><><$a  *><two\nlines>' "$(<"$work/stdout")"
check_equal "standard error stays apart" complaint "$(tail -n 1 "$work/stderr")"
check_equal "same directory, only loopback and up, host read-only, scratch writable" \
	"$(pwd -P) lo 0x9 Read-only writable" "$(paste -sd ' ' "$out/facts")"
check "the guest's /etc is its own" test ! -e /etc/probe
read -rt 5 -u 4 line
check_equal "the 16550 reaches the host" $'uart\r' "$line"
read -rt 5 -u 5 line
check_equal "the USB adapter reaches the host after a replug" $'usb\r' "$line"

# fails NAME STATUS MESSAGE ARGUMENT...
fails()
{
	local said

	said=$(tools/vm/run --no-build "${@:4}" 2>&1)
	check_equal "$1: status" "$2" $?
	check "$1: message" grep -q -e "$3" <<<"$said"
}

fails "a kernel warning" 125 'WARNING: planted' \
	--clock virtual -- sh -c 'echo "<4>WARNING: planted" >/dev/kmsg'
fails "a time-out" 124 'timed out' --timeout 1 -- sleep 1000
fails "an unknown kernel" 125 '--kernel is' --kernel 5.4.x -- true
fails "an unknown architecture" 125 '--arch is' --arch m68k -- true
fails "an unknown option" 125 'unknown option' --colck real -- true
fails "one CPU in parallel" 125 'needs --clock real' --parallel --clock virtual -- true
fails "a bad far end" 125 'far end' --uart /dev/null -- true
fails "no command" 125 'no command' --
finish
