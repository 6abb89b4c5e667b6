# SPDX-License-Identifier: MIT
# shellcheck shell=sh
#
# Building and running small programs as users would, for the system in $system.

. tests/tap.sh

export PKG_CONFIG_PATH="$PWD/build/pkgconfig"
flags=$(pkg-config --cflags --libs "retrotty-${system:?}")
legacy=$(pkg-config --variable=legacy_cflags "retrotty-$system")
dir=$(mktemp -d)
trap 'rm -r "$dir"' EXIT

# builds COMPILER HEADERS TEXT
builds()
{
	{
		for header in $2; do echo "#include <$header>"; done
		printf '%s\n' "$3"
	} >"$dir/old.c"
	# shellcheck disable=SC2086 # both are lists of words
	$1 "$dir/old.c" $flags -o "$dir/old" >"$dir/said" 2>&1
}

# runs COMPILER HEADERS TEXT
runs()
{
	builds "$@" && "$dir/old" BAUD 300 'NAME=two words' 'a"b' >>"$dir/said" 2>&1 && return
	sed 's/^/# /' "$dir/said"
	return 1
}

# crashes COMPILER HEADERS TEXT
crashes()
{
	builds "$@" && [ "$(exec 2>/dev/null; cd "$dir" && ./old; echo $?)" = 139 ]
}

# with_legacy NAME HEADERS TEXT.  MORE_CC may name further compilers.
with_legacy()
{
	for compiler in cc clang ${MORE_CC-}; do
		check "$1: $compiler, legacy_cflags" runs "$compiler $legacy" "$2" "$3"
	done
}

# either_way NAME HEADERS TEXT
either_way()
{
	with_legacy "$@"
	check "$1: plain" runs "cc -std=gnu89 -w" "$2" "$3"
}

# fails_by_name HEADERS CALL
fails_by_name()
{
	builds "cc $legacy" "$1" "main() { $2; }"
	check "$2 fails by name" grep -q "undefined reference to .${2%%(*}" "$dir/said"
}

# common_habits HEADERS
common_habits()
{
	with_legacy "names that libc has taken since" "stdio.h stdlib.h string.h math.h $1" '
		static int index, y1; char *getline() { return "x"; } void putenv(s) char *s; {}
		dprintf(s) char *s; { return *s; }
		main() { char c = 255; return dprintf(getline()) != 120 || c != -1; }'
	check_equal "every other name of a header is there" "" "$(
		# shellcheck disable=SC2086 # a list of words
		find "include/$system/others" -name '*.h' -printf '#include <%P>\n' |
			cc -Wall $flags -fsyntax-only -x c - 2>&1
	)"
}
