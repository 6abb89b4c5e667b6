#!/bin/bash
# SPDX-License-Identifier: MIT
#
# "make lint" skips a check only if nothing that it reads has changed.
. tests/tap.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export XDG_CACHE_HOME=$work/cache
unset AFRESH

# outcome WORD: check that the source has it; print whether that ran, and the status.
outcome()
{
	local status=0

	echo skipped >"$work/ran"
	# shellcheck disable=SC2016 # the inner shell expands these
	tools/make/remember-pass "$work"/{source,header} -- \
		sh -c 'echo ran >"$0/ran"; echo finding; grep -q "$1" "$0/source"' "$work" "$1" \
		>"$work/said" 2>&1 || status=$?
	echo "$(<"$work/ran") $status"
}

echo good text >"$work/source"
: >"$work/header"
check_equal "a new check runs" "ran 0" "$(outcome good)"
check_equal "and passes in silence" "" "$(<"$work/said")"
check_equal "it is not repeated" "skipped 0" "$(outcome good)"
check_equal "unless asked for" "ran 0" "$(AFRESH=1 outcome good)"
check_equal "another command runs" "ran 0" "$(outcome text)"
echo more >"$work/header"
check_equal "a change in any file makes it run" "ran 0" "$(outcome good)"

echo poor text >"$work/source"
check_equal "a failure is one" "ran 1" "$(outcome good)"
check_equal "and is shown" finding "$(<"$work/said")"
check_equal "and is not remembered" "ran 1" "$(outcome good)"
rm "$work/header"
check_equal "a missing file is a failure" "skipped 1" "$(outcome text)"
finish
