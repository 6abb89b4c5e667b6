#!/bin/sh
# SPDX-License-Identifier: MIT
#
# The shared library's name and symbols, and a pin for each public name.
# shellcheck source=tests/tap.sh
. tests/tap.sh

here=tests/selftests/abi
library=build/lib/libretrotty.so
export LC_ALL=C

check_equal "the soname" libretrotty.so.1 \
	"$(readelf -d $library | sed -n 's/.*soname: \[\(.*\)\]/\1/p')"

# A symbol that only one of the two lists has
strays()
{
	{
		nm -D --defined-only $library | awk '$2 != "A" { sub(/@@/, "@", $3); print $3 }'
		awk '/^ retrotty_/ { print $1 }' debian/libretrotty1.symbols
	} 2>&1 | sort | uniq -u
}
check_equal "the exported symbols and their versions are the released ones" "" "$(strays)"

# The counts of attributes grow, and the guards and retrotty-legacy.h are no interface.
unpinned()
{
	awk 'FILENAME ~ /\.c$/ { gsub(/[^[:alnum:]_]/, " "); for (i = 1; i <= NF; i++) pinned[$i]; next }
	     FILENAME ~ /legacy/ { next }
	     /^#define RETROTTY|^struct .* \{/ { name = $2 }
	     /^\tRETROTTY/ { name = $1 }
	     { sub(/[(,].*/, "", name) }
	     name && !(name in pinned) && name !~ /_H$|_A_COUNT$/ { print name }
	     { name = "" }' $here/*_m32.c include/retrotty*.h include/uapi/linux/*.h 2>&1
}
check_equal "every public number and structure is pinned" "" "$(unpinned)"
finish
