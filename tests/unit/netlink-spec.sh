#!/bin/sh
# SPDX-License-Identifier: MIT
#
# The netlink spec agrees with the headers, and the manual with the spec.
PYTHONPATH=build/ynl exec /usr/bin/python3 -B tests/selftests/netlink/lib/agree.py
