# SPDX-License-Identifier: MIT

sources-tests/selftests/daemon/traffic.c += $(wildcard tests/selftests/engine/lib/*.c)
