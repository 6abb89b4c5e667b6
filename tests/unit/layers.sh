#!/bin/bash
# SPDX-License-Identifier: MIT
#
# "make lint" finds each use of a higher layer, and nothing else.
. tests/tap.sh

layers=$PWD/tools/make/layers
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit

# compile NAME SOURCE
compile()
{
	cc -x c -c -o "$1.o" - <<<"$2" || exit
}

# verdict OBJECT...: what the check says, and then its status.
verdict()
{
	"$layers" "$@" 2>&1
	echo $?
}

compile top 'int middle(void); static int own(void) { return middle(); }
	int top(void) { return own(); }'
compile middle 'extern int count; int own(void); int middle(void) { return own() + count; }'
compile bottom 'int puts(const char *); int count = 1; int own(void) { return puts(""); }'
compile empty ''

check_equal "calls may go down, and out of the list" 0 "$(verdict {top,empty,middle,bottom}.o)"
check_equal "a static function above is not the one called" 0 "$(verdict {top,middle}.o)"
check_equal "a call upwards fails, across other layers too" \
	"top.o uses middle of middle.o, which is above it
1" "$(verdict {middle,bottom,top}.o)"
check_equal "each symbol is named, and variables count" \
	"middle.o uses count of bottom.o, which is above it
middle.o uses own of bottom.o, which is above it
1" "$(verdict {top,bottom,middle}.o)"

check_equal "a missing object is an error" 2 "$(verdict top.o missing.o | tail -n 1)"
check_equal "and so is an empty list" 2 "$(verdict | tail -n 1)"
check_equal "NM names the tool" 2 "$(NM=false verdict top.o)"
check_equal "and may have arguments" 0 "$(NM='env nm' verdict top.o)"
finish
