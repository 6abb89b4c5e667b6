# SPDX-License-Identifier: MIT

M68K ?= m68k-linux-gnu-
HATARI_TESTS := $(addprefix build/tests/hatari/,checks agent.tos witness.so)

build/tests/hatari/agent.tos: $(wildcard tests/hatari/m68k/*) tests/hatari/agent.h
	@mkdir -p $(@D)
	$(call say,M68K,$@)$(M68K)gcc -m68000 -mpcrel -O2 -Wall -Wextra $(WERROR) -ffreestanding \
		-fno-jump-tables -nostdlib -static -Wl,--build-id=none,--no-warn-rwx-segments \
		-T $(filter %.lds,$^) -o $@.elf $(filter %.S %.c,$^)
	@$(M68K)objcopy -O binary $@.elf $@

flags-tests/hatari/witness.c += -fPIC
build/tests/hatari/witness.so: $(call objects,tests/hatari/witness.c)
	@mkdir -p $(@D)
	$(call say,LD,$@)$(CC) $(CFLAGS) $(LDFLAGS) -shared -o $@ $^

$(eval $(call program,build/tests/hatari/checks, \
	$(addprefix tests/hatari/,main.c session.c data.c signals.c flow.c) \
	$(wildcard tests/selftests/lib/*.c),-lutil))

# The unit tests run on the host, as part of "make test".
flags-tests/hatari/bench.c += -Itools/hatari
$(foreach f,$(wildcard tests/unit/hatari_*.c), \
	$(eval flags-$f += -Itools/hatari -Itests/hatari) \
	$(eval sources-$f += tests/hatari/bench.c $(wildcard tools/hatari/mfp*.c) \
		tools/hatari/queue.c tools/hatari/trace.c))

needs-tests/hatari := $(HATARI_TESTS)
needs-build/tests/hatari := $(HATARI_TESTS)

.PHONY: hatari-table
hatari-table:
	@tools/make/need build vm hatari
	@$(MAKE) $(JOBS) $(HATARI_TESTS)
	@tools/vm/run --clock virtual --timeout 0 -- build/tests/hatari/checks --table
