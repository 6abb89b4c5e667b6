#!/bin/bash
# SPDX-License-Identifier: MIT
#
# Each release's own programs work with today's modules and daemon, and its
# selftests, which run beside this script, really call today's library.
# shellcheck disable=SC2317 # functions that run through check and await
. tests/tap.sh
. tests/released/daemon.sh

near=/dev/retrotty/cable1a

# Were it linked in, an old library would be tested against itself.
calls_todays_library()
{
	local program

	for program; do
		# A script has taken the place of one that has tests left out.
		[ -e "$program.whole" ] && continue
		! nm --defined-only "$program" | grep ' [Tt] retrotty_' &&
			ldd "$program" | grep -qF "libretrotty.so.1 => $PWD/build/lib/" || return
	done
}

demo()
{
	PATH=$old/build/bin:$PATH "$old/tools/examples/demo.sh" >"$work/demo" 2>&1 ||
		{ sed 's/^/# /' "$work/demo" && false; }
}

daemon_holds()
{
	find "/proc/$daemon/fd" -lname "$(readlink -f "$1")" | grep -q .
}

for release in "$PWD"/build/released/*; do
	name=${release##*/} old=$release/source
	check "$name: its selftests call today's library" \
		calls_todays_library "$release"/tests/selftests/{atari,mac,amiga}/*
	check "$name: its command and examples get through its demo" demo

	start_daemon /dev/null
	check "$name: its command attaches a port" "$old/build/bin/retrotty" attach $near 4800 8O2
	check "$name: which today's daemon holds" daemon_holds $near
	check_equal "$name: with those settings on the wire" "4800 8O2" \
		"$(cut -d ' ' -f 1,2 /sys/kernel/config/retrotty_cable/cable1/a/registers)"
	check "$name: its command detaches it" "$old/build/bin/retrotty" detach $near
	stop_daemon
done
finish
