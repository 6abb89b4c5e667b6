# SPDX-License-Identifier: MIT
# shellcheck shell=sh
#
# TAP for test scripts, which start at the top of the tree:
#
#	. tests/tap.sh
#	check "the file arrives" cmp sent received
#	check_equal "the status" 3 "$status"
#	finish

tap_count=0
tap_failed=0

pass()
{
	echo "ok $((tap_count += 1)) $1"
}

fail()
{
	echo "not ok $((tap_count += 1)) $1"
	tap_failed=1
}

# skip NAME REASON
skip()
{
	pass "$1 # SKIP $2"
}

# check NAME COMMAND...
check()
{
	tap_name=$1
	shift
	if "$@"; then pass "$tap_name"; else fail "$tap_name"; fi
}

# check_equal NAME EXPECTED ACTUAL
check_equal()
{
	[ "$2" = "$3" ] || printf 'expected: %s\nactual:   %s\n' "$2" "$3" | sed 's/^/# /'
	check "$1" test "$2" = "$3"
}

# await COMMAND...: retry for a minute or more.
await()
{
	for _ in $(seq 600); do
		"$@" && return
		sleep 0.1
	done
	return 1
}

finish()
{
	echo "1..$tap_count"
	exit "$tap_failed"
}
