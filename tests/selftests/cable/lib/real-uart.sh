#!/bin/sh
# SPDX-License-Identifier: MIT
#
# In a guest with QEMU's 16550: take that UART out, let a cable have its slot,
# unload the cable, put the UART back, and send a line through it.
set -eu

root=/sys/kernel/config/retrotty_cable
driver=/sys/bus/pnp/drivers/serial
uart=$(basename "$driver"/00:*)

echo "$uart" >$driver/unbind
count=0
while mkdir "$root/fill$count" 2>/dev/null; do
	count=$((count + 1))
done
grep -qx ttyS0 "$root"/*/[ab]/device
for end in "$root"/*/[ab]; do
	echo 0 >"$end/has_parity"
done
rmdir "$root"/*
rmmod retrotty_cable

echo "$uart" >$driver/bind
exec 3<>/dev/ttyS0
stty raw -echo 115200 parenb <&3
echo "through the real UART" >&3
# Close drains.  Left to our exit, the port would be hung up first: we lead the
# session, and it has become our terminal.
exec 3>&-
