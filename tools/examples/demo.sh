#!/bin/sh
# SPDX-License-Identifier: MIT
#
# `make demo` runs this in a guest: each numbered script in demo/, in order,
# from the top of the tree.  Each gets an empty directory in $DEMO_DIR.

cd "$(dirname "$0")/../.." || exit

for step in tools/examples/demo/[0-9]*.sh; do
	DEMO_DIR=$(mktemp -d) || exit
	export DEMO_DIR
	echo
	if ! "$step"; then
		echo "demo: $step failed" >&2
		exit 1
	fi
	rm -r "$DEMO_DIR"
done
echo
echo "The demo is complete."
