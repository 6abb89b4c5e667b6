# SPDX-License-Identifier: MIT
# shellcheck shell=sh
#
# For steps that run programs in the background and tell what they print.

# background NAME COMMAND...: keep its output in $DEMO_DIR/NAME.
background()
{
	name=$1
	shift
	: >"$DEMO_DIR/$name"
	echo 0 >"$DEMO_DIR/$name.shown"
	"$@" >>"$DEMO_DIR/$name" &
}

# await NAME TEXT: wait up to 20 s for a new line with TEXT, and show the new lines.
await()
{
	read -r shown <"$DEMO_DIR/$1.shown"
	tries=100
	until sleep 0.2 && tail -n "+$((shown + 1))" "$DEMO_DIR/$1" >"$DEMO_DIR/new" &&
		grep -qF -- "$2" "$DEMO_DIR/new"; do
		[ $((tries -= 1)) -gt 0 ] && continue
		echo "$1 did not report \"$2\"" >&2
		return 1
	done
	while IFS= read -r line; do
		tell "$1" "$line"
		shown=$((shown + 1))
	done <"$DEMO_DIR/new"
	echo "$shown" >"$DEMO_DIR/$1.shown"
}

# tell WHO TEXT
tell()
{
	printf '%9s | %s\n' "$1" "$2" | tr -d '\r'
}
