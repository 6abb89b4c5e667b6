# SPDX-License-Identifier: MIT

COMMAND_SOURCES := $(sort $(wildcard tools/retrotty/*.c)) $(HATARI_COMMAND)

flags-tools/retrotty += -Itools/lib $(LIB_CFLAGS) $(JSON_CFLAGS)

ifneq ($(COMMAND_SOURCES),)
$(eval $(call program,$(OUT)/bin/retrotty,$(COMMAND_SOURCES),$(call libretrotty) $(JSON_LIBS)))
all: $(OUT)/bin/retrotty
endif
