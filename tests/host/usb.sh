#!/bin/sh
# SPDX-License-Identifier: MIT
#
# Usage: usb.sh [PROGRAM]
#
# The discipline over QEMU's USB serial adapter, with a loop-back plug on the host.
set -eu

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# What QEMU writes is what it reads.
mkfifo "$scratch/far.in"
ln "$scratch/far.in" "$scratch/far.out"

tools/vm/run --clock real --usb "pipe:$scratch/far" -- "${1:-build/tests/host/usb/adapter}"
