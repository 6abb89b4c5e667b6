#!/bin/sh
# SPDX-License-Identifier: MIT
#
# The kernel's ynl client drives the family from our spec.
PYTHONPATH=build/ynl exec /usr/bin/python3 -B tests/selftests/netlink/lib/drive.py
