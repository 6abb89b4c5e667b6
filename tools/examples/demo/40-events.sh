#!/bin/sh
# SPDX-License-Identifier: MIT
#
# A ring and a hang-up reach an Atari callback and `retrotty monitor` together.
set -e
. tools/examples/demo/common.sh

near=/dev/retrotty/cable1a
far=/dev/retrotty/cable1b
ring=/sys/kernel/config/retrotty_cable/cable1/a/ring
export RETROTTY_PORTS=$near

echo "== A ring and a hang-up, at a callback and at the monitor =="
echo "tools/examples/atari-watch.c sleeps while the modem interrupts call its routines."
echo

background callback build/examples/atari-watch
program=$!
await callback "installed"
background monitor retrotty monitor --lines ri,dcd --count 4 $near
monitor=$!
await monitor "snapshot"

tell modem "rings"
echo 1 >$ring
sleep 1
echo 0 >$ring
await callback "ring"
await monitor "ri=off"

tell modem "connects"
exec 3<>$far
await callback "carrier"
await monitor "dcd=on"

tell modem "loses the line"
exec 3>&-
await callback "hang-up"
await monitor "dcd=off"
wait $program
wait $monitor
