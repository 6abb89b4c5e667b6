# SPDX-License-Identifier: MIT

$(eval $(call program,$(OUT)/tests/host/pl011/port,tests/host/pl011/port.c \
	$(wildcard tests/selftests/lib/*.c tests/selftests/engine/lib/*.c),-lutil))

PL011 := tests/host/pl011/run.sh
needs-$(PL011) := $(OUT)/tests/host/pl011/port
