#!/bin/bash
# SPDX-License-Identifier: MIT
#
# retrottyd --check: its warnings, and that what it prints can be given back.
# shellcheck disable=SC2016 # the dollar signs are the subject
. tests/tap.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# understand LINE...: with the output in $work/out, and the warnings in $work/err.
understand()
{
	printf '%s\n' '[a]' 'device = /dev/x' "$@" >"$work/conf"
	build/bin/retrottyd --check --config "$work/conf" >"$work/out" 2>"$work/err"
}

# warns COMMAND WARNING
warns()
{
	understand "on ring = $1"
	check_equal "$1" "0 $work/conf:3: warning: $2" "$? $(head -n 1 "$work/err")"
}

quiet()
{
	understand "on ring = $1"
	check_equal "no warning for $1" "0 " "$? $(<"$work/err")"
}

argument='the program gets it as an argument'
rest='the program gets it and the rest as arguments'
text='the program gets that very text'
warns '/bin/echo hi >> /tmp/log' "'>>' redirects nothing: $argument"
check "the remedy follows" grep -q "conf:3: note: .*/bin/sh -c" "$work/err"
warns '/bin/echo hi 2>&1' "'>&' redirects nothing: $argument"
warns '/bin/echo hi|/bin/cat' "'|' makes no pipe: $rest"
warns '/bin/true && /bin/false' "'&&' starts no other command: $rest"
warns '/bin/echo a; /bin/echo b' "';' starts no other command: $rest"
warns '/bin/echo a ; /bin/echo b' \
	"';' begins a comment: what follows it does not run (a comment with '#' gets no warning)"
warns '/bin/echo $RETROTTY_LINE' "'\$RETROTTY_LINE' is not expanded: $text"
warns '/bin/echo -c "at ${HOME}"' "'\${HOME}' is not expanded: $text"
warns '/bin/echo "$(date)"' "'\$(' runs nothing: $text"
warns '/bin/cat ~/x' "'~' is no home directory: $text"
warns '/bin/sh -c "echo a" > /tmp/log' "'>' redirects nothing: $argument"
quiet '/bin/sh -c "echo $RETROTTY_LINE >> /tmp/log; true | true"'
quiet "/bin/echo '\$HOME > x' \"a | b ; c\" 5\$ # a comment > here"
quiet '/bin/echo https://example.org/?a=1&b=2'

understand 'settings = 9600 ; 7E1'
check "settings in a comment" grep -q "conf:3: warning: .* are not applied" "$work/err"
understand 'settings = 9600 ; the fastest'
check_equal "no warning for another comment there" "" "$(<"$work/err")"

understand 'settings = cs7 -crtscts' 'receive buffer = 1.5KB' 'user = daemon' \
	"on cd=off = /bin/echo \"it's\"' \"so\"' ''" '[b]' 'device = "/dev/a #1"' 'settings = 9600,N,8,1'
check_equal "it prints the clean forms" \
	"data=7 flow=none|1536|\"/bin/echo\" 'it'\"'\"'s \"so\"' \"\"|9600 8N1" \
	"$(sed -n 's/^\(settings\|receive-buffer\|on dcd down\) = //p' "$work/out" | paste -sd '|')"
check_equal "and reads them back the same" "$(<"$work/out")" \
	"$(build/bin/retrottyd --check --config "$work/out")"
finish
