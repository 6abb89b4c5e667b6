# SPDX-License-Identifier: MIT
# shellcheck shell=bash disable=SC2317 # functions that run through check and await
#
# Today's daemon, for the scripts here.  Its log is $work/log.

work=$(mktemp -d)

ready()
{
	grep -q 'retrottyd: ready' "$work/log"
}

ready_or_gone()
{
	ready || ! kill -0 "$daemon" 2>/dev/null
}

# start_daemon CONFIGURATION
start_daemon()
{
	: >"$work/log"
	retrottyd --foreground --config "$1" >"$work/log" 2>&1 &
	daemon=$!
	await ready_or_gone
	ready || { sed 's/^/# /' "$work/log" && false; }
}

stop_daemon()
{
	kill "$daemon"
	wait "$daemon"
}
