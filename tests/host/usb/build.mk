# SPDX-License-Identifier: MIT

$(foreach p,adapter break,$(eval $(call program,$(OUT)/tests/host/usb/$p,tests/host/usb/$p.c \
	$(wildcard tests/selftests/lib/*.c tests/selftests/engine/lib/*.c),-lutil)))

needs-tests/host/usb.sh := $(OUT)/tests/host/usb/adapter
needs-tests/host/usb-break.sh := $(OUT)/tests/host/usb/break
