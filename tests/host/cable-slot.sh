#!/bin/sh
# SPDX-License-Identifier: MIT
#
# A real UART works in an 8250 slot that a cable has had.
# shellcheck source=tests/tap.sh
. tests/tap.sh

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkfifo "$scratch/far.in" "$scratch/far.out"
# Held open, the pipe keeps what the guest sent.
exec 3<>"$scratch/far.out"

check "the UART takes the slot and accepts parity" \
	tools/vm/run --clock real --uart "pipe:$scratch/far" -- \
	tests/selftests/cable/lib/real-uart.sh
check_equal "its data reaches the host" "through the real UART" \
	"$(timeout 5 head -n 1 <&3)"
finish
