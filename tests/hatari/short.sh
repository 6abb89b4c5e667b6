#!/bin/sh
# SPDX-License-Identifier: MIT
#
# The part of "make test-hatari" that is in "make test-short".
exec build/tests/hatari/checks --short
