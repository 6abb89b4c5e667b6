#!/bin/sh
# SPDX-License-Identifier: MIT
#
# A Mac terminal calls the Atari program on the other end of a virtual cable.
set -e
. tools/examples/demo/common.sh

text="The Eagle has landed."

echo "== A Mac terminal calls the Atari program =="
echo "tools/examples/mac-terminal.c has .AIn and .AOut at one end, and MODEM1 is the other."
echo

background Atari env RETROTTY_PORTS=/dev/retrotty/cable0a \
	build/examples/atari-receive "$DEMO_DIR/received"
atari=$!
await Atari "waiting for carrier"

tell user "starts the terminal and types \"$text\""
echo "$text" | RETROTTY_PORTS=/dev/retrotty/cable0b build/examples/mac-terminal >"$DEMO_DIR/screen"
tell Mac "$(cat "$DEMO_DIR/screen")"
await Atari "hung up"
wait $atari

saved=$(tr '\r' '\n' <"$DEMO_DIR/received")
tell saved "$saved"
[ "$saved" = "$text" ] && grep -q "Atari here" "$DEMO_DIR/screen"
