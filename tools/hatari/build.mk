# SPDX-License-Identifier: MIT

hatari-files = $(sort $(wildcard $(patsubst %,tools/hatari/%.c,$1)))

HATARI_SHARED := $(call hatari-files,mfp* output relay* queue preload)
# tools/retrotty links these into the command.
HATARI_COMMAND := $(HATARI_SHARED) \
	$(call hatari-files,child handover hooked loan probe trace traced)
HATARI_INSIDE := $(HATARI_SHARED) \
	$(call hatari-files,adapter assist emulator hook hook_* image iorec scc* search snapshot \
		trial*)
# The command looks for it at ../lib/retrotty/ from its own directory, also once installed.
HATARI_ADAPTER := $(OUT)/lib/retrotty/hatari-adapter.so

flags-tools/hatari += -fPIC -fvisibility=hidden -Itools/lib
flags-tools/retrotty/hatari.c += -Itools/hatari

# Of all that is linked in, Hatari must see only the functions that we interpose.
$(HATARI_ADAPTER): $(call objects,$(HATARI_INSIDE)) $(OUT)/lib/libretrotty.a
	@mkdir -p $(@D)
	$(call say,LD,$@)$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-z,defs -Wl,--exclude-libs,ALL \
		-Wl,--as-needed -o $@ $^ $(LIB_LIBS) -ldl

all: $(HATARI_ADAPTER)
