#!/bin/sh
# SPDX-License-Identifier: MIT
#
# A short run of "make fuzz".
exec tools/vm/run --parallel -- build/tests/fuzz/fuzz 20000 1
