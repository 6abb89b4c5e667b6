#!/bin/sh
# SPDX-License-Identifier: MIT
#
# An Atari program takes a call on one end of a virtual cable.
set -e
. tools/examples/demo/common.sh

file=LICENSES/GPL-2.0-only.txt
far=/dev/retrotty/cable0b
export RETROTTY_PORTS=/dev/retrotty/cable0a

echo "== An Atari program receives a file =="
echo "tools/examples/atari-receive.c has MODEM1, a 16550 on a virtual null-modem cable."
echo

background Atari build/examples/atari-receive "$DEMO_DIR/received"
program=$!
await Atari "waiting for carrier"

tell caller "raises DTR"
retrotty attach $far 38400 8E1 rtscts >/dev/null
await Atari "carrier detected"

tell caller "sends $file, then a break"
cat $file >$far
retrotty line $far break=100ms
tell caller "has been answered: $(timeout 20 head -n 1 $far)"
await Atari "break received"

tell caller "sends one byte with the wrong parity"
retrotty set $far 8O1 >/dev/null
printf '?' >$far
await Atari "parity error"

tell caller "drops DTR"
retrotty line $far dtr=off
await Atari "hung up"
wait $program
retrotty detach $far >/dev/null

sent=$(sha256sum <$file)
received=$(sha256sum <"$DEMO_DIR/received")
echo
tell sent "SHA-256 ${sent%% *}"
tell received "SHA-256 ${received%% *}"
[ "$sent" = "$received" ]
