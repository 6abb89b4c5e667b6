#!/bin/sh
# SPDX-License-Identifier: MIT
#
# A break on the FTDI adapter ends although the port is closed first.  QEMU does not
# pass a break on, so the witness is the USB traffic.
. tests/tap.sh

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Bit 14 of the vendor request SET_DATA is the break.  The frame is 8N1.
break_states()
{
	od -An -v -tx1 "$scratch/capture" | tr -d '\n' |
		grep -o ' 40 04 08 [04]0 0[01] 00 00 00' |
		sed 's/^ 40 04 08 40.*/on/; s/^ .*/off/' | uniq | xargs
}

check "a program starts a timed break and closes the port" \
	tools/vm/run --usb null --capture "$scratch/capture" -- build/tests/host/usb/break
check_equal "the adapter is told to begin it, and to end it" "off on off" "$(break_states)"
finish
