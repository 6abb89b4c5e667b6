# SPDX-License-Identifier: MIT

# From the top down: a file calls only those after it, and "make lint" checks that.
DAEMON_SOURCES := $(patsubst %,daemon/%.c,main server monitor wants subscribers views sender \
	programs holds ports kernel nodes tty check config credentials loop process)

flags-daemon += -Itools/lib $(LIB_CFLAGS)
layers-daemon := $(call objects,$(DAEMON_SOURCES))

$(eval $(call program,$(OUT)/bin/retrottyd,$(DAEMON_SOURCES),$(call libretrotty)))
all: $(OUT)/bin/retrottyd
