#!/bin/sh
# SPDX-License-Identifier: MIT
#
# The discipline over QEMU's PL011, the UART of a Raspberry Pi.
exec tools/vm/run --arch arm64 --clock virtual --uart null -- build/tests/host/pl011/port
