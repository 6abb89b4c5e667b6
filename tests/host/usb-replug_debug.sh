#!/bin/sh
# SPDX-License-Identifier: MIT
#
# The daemon over the same adapter.
exec tests/host/usb.sh tests/host/usb/replug.sh
