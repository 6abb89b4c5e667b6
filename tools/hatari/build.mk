# SPDX-License-Identifier: MIT

HATARI_MODEL := $(sort $(wildcard tools/hatari/mfp*.c))
HATARI_RELAY := $(sort $(wildcard tools/hatari/relay*.c)) tools/hatari/queue.c
HATARI_SHARED := $(HATARI_MODEL) $(HATARI_RELAY) tools/hatari/preload.c
# tools/retrotty links these into the command.
HATARI_COMMAND := $(HATARI_SHARED) $(addprefix tools/hatari/,child.c hooked.c loan.c probe.c \
	trace.c traced.c)
# The command looks for it at ../lib/retrotty/ from its own directory, also once installed.
HATARI_ADAPTER := $(OUT)/lib/retrotty/hatari-adapter.so

flags-tools/hatari += -fPIC -fvisibility=hidden -Itools/lib
flags-tools/retrotty/hatari.c += -Itools/hatari

# Of all that is linked in, Hatari must see only the two functions that we interpose.
$(HATARI_ADAPTER): $(call objects,$(HATARI_SHARED) tools/hatari/adapter.c tools/hatari/image.c) \
		$(OUT)/lib/libretrotty.a
	@mkdir -p $(@D)
	$(call say,LD,$@)$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-z,defs -Wl,--exclude-libs,ALL \
		-Wl,--as-needed -o $@ $^ $(LIB_LIBS) -ldl

all: $(HATARI_ADAPTER)
