#!/bin/bash
# SPDX-License-Identifier: MIT
#
# The test drivers count as failed whatever is not a clear pass.
# shellcheck disable=SC2016 # these are the texts of scripts
. tests/tap.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# counts NAME SUMMARY SCRIPT [OPTION]
counts()
{
	printf '#!/bin/sh\n%s\n' "$3" >"$work/program"
	chmod +x "$work/program"
	rm -f "$work/results"
	tests/run/programs "$work/program" 2>&1 |
		tests/run/tally "${@:4}" label "$work/results" "$work/program" >/dev/null
	check_equal "$1" "$2" "$(tests/run/summary "$work/results" | tail -n 1)"
}

counts "passes" "2 passed, 0 failed" 'printf "1..2\nok 1 a\nok 2 b"'
check "and the summary succeeds" tests/run/summary "$work/results"
counts "a failure" "1 passed, 1 failed" '. tests/tap.sh; check a true; check_equal b 1 2; finish'
tests/run/summary "$work/results" >/dev/null
check_equal "and the summary fails" 1 $?
check_equal "and repeats the reason" "    # expected: 1" \
	"$(tests/run/summary "$work/results" | sed -n 2p)"
counts "what a failure says is no result" "0 passed, 1 failed" \
	'printf "1..1\npass a\nnot ok 1"'
counts "a crash" "1 passed, 1 failed" 'echo 1..1; echo ok 1; kill -KILL $$'
counts "no plan" "1 passed, 1 failed" 'echo ok 1'
counts "a short run" "1 passed, 1 failed" 'echo 1..2; echo ok 1'
counts "an empty plan" "0 passed, 1 failed" 'echo 1..0'
counts "a skip" "0 passed, 1 failed" 'echo 1..1; echo "ok 1 a # SKIP why"'
counts "a skip on real ports" "0 passed, 0 failed, 1 skipped" \
	'echo 1..1; echo "ok 1 a # SKIP why"' --allow-skips
RETROTTY_TEST_TIMEOUT=1 counts "a hang" "0 passed, 1 failed" 'sleep 100'

printf '#### begin a\n1..2\nok 1\n' | tests/run/tally label "$work/cut" a b >/dev/null
check_equal "a guest that dies fails the running program and the rest" \
	"1 passed, 2 failed" "$(tests/run/summary "$work/cut" | tail -n 1)"
finish
