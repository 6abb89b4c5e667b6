# SPDX-License-Identifier: MIT

$(eval $(call program,$(OUT)/tests/host/usb/adapter,tests/host/usb/adapter.c \
	$(wildcard tests/selftests/lib/*.c tests/selftests/engine/lib/*.c),-lutil))

needs-tests/host/usb.sh := $(OUT)/tests/host/usb/adapter
