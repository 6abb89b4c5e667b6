# SPDX-License-Identifier: MIT

DAEMON_SOURCES := $(sort $(wildcard daemon/*.c))

flags-daemon += -Itools/lib $(LIB_CFLAGS)

ifneq ($(DAEMON_SOURCES),)
$(eval $(call program,$(OUT)/bin/retrottyd,$(DAEMON_SOURCES),$(call libretrotty)))
all: $(OUT)/bin/retrottyd
endif
