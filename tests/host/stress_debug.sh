#!/bin/sh
# SPDX-License-Identifier: MIT
#
# A short run of "make stress".
exec tests/stress/run 20 1
