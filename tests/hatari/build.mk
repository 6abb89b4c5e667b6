# SPDX-License-Identifier: MIT

M68K ?= m68k-linux-gnu-
HATARI_OUT := $(OUT)/tests/hatari
HATARI_TESTS := $(addprefix $(HATARI_OUT)/,checks agent.tos)
# Debian's releases, which have Hatari 2.4, 2.5 and 2.6
HATARI_SUITES := oldstable stable unstable

m68k-sources = $(addprefix tests/hatari/m68k/,program.lds header.S agent.c $1.c $1_start.S) \
	$(wildcard tests/hatari/m68k/*.h) tests/hatari/agent.h
$(HATARI_OUT)/agent.tos: $(call m68k-sources,bare)
$(HATARI_OUT)/drive/AUTO/AGENT.PRG: $(call m68k-sources,bios)
$(HATARI_OUT)/agent.tos $(HATARI_OUT)/drive/AUTO/AGENT.PRG:
	@mkdir -p $(@D)
	$(call say,M68K,$@)$(M68K)gcc -m68000 -mpcrel -O2 -Wall -Wextra \
		$(WERROR) -ffreestanding -fno-jump-tables -nostdlib -static \
		-Wl,--build-id=none,--no-warn-rwx-segments \
		-T $(filter %.lds,$^) -o $@ $(filter %.S %.c,$^)
	@$(M68K)objcopy -O binary $@

flags-tests/hatari/witness.c += -fPIC
build/tests/hatari/witness.so: $(call objects,tests/hatari/witness.c)
	@mkdir -p $(@D)
	$(call say,LD,$@)$(CC) $(CFLAGS) $(LDFLAGS) -shared -o $@ $^

$(eval $(call program,$(HATARI_OUT)/checks, \
	$(filter-out %/bench.c %/witness.c,$(wildcard tests/hatari/*.c)) \
	$(wildcard tests/selftests/lib/*.c),-lutil))

$(HATARI_SUITES:%=$(HATARI_OUT)/hatari-%): $(HATARI_OUT)/hatari-%:
	@mkdir -p $(@D)
	@directory=$$(tools/vm/backport hatari $* $(FOREIGN)) && ln -sf "$$directory/hatari" $@

# A program of the plans is on-SUITE-SET[-CHIP]: those checks, with that release's Hatari.
hatari-word = $(word $1,$(subst -, ,$2))
$(foreach s,$(HATARI_SUITES),$(addprefix $(HATARI_OUT)/on-$s-,all short long-MFP long-SCC tos)): \
		$(HATARI_OUT)/on-%: $(HATARI_OUT)/hatari-$$(call hatari-word,1,$$*) $(HATARI_TESTS)
	@printf '#!/bin/sh\nHATARI=%s TOS=%s exec %s %s\n' build/tests/hatari/$(<F) \
		build/tests/hatari/tos.img build/tests/hatari/checks \
		'$(filter-out --all,--$(call hatari-word,2,$*)) $(call hatari-word,3,$*)' >$@
	@chmod +x $@

$(HATARI_SUITES:%=$(HATARI_OUT)/on-%-tos): $(HATARI_OUT)/tos.img $(HATARI_OUT)/drive/AUTO/AGENT.PRG
$(HATARI_OUT)/tos.img: FORCE
	@mkdir -p $(@D)
	@cp -f -- "$$TOS" $@

# The unit tests run on the host, as part of "make test".
HATARI_BENCH := tests/hatari/bench.c \
	$(wildcard $(patsubst %,tools/hatari/%.c,iorec mfp* output queue scc* trace))
flags-tests/hatari/bench.c += -Itools/hatari
$(foreach f,$(wildcard tests/unit/hatari_*.c), \
	$(eval flags-$f += -Itools/hatari -Itests/hatari) \
	$(eval sources-$f += $(HATARI_BENCH)))

needs-tests/hatari := $(HATARI_TESTS)
needs-tests/hatari/command.sh := $(addprefix $(HATARI_OUT)/,witness.so $(HATARI_SUITES:%=hatari-%))

.PHONY: hatari-table
hatari-table:
	@tools/make/need build vm hatari
	@$(MAKE) $(JOBS) all build/modules/default/.built $(HATARI_TESTS) \
		$(HATARI_SUITES:%=$(HATARI_OUT)/hatari-%)
	@tests/hatari/table $(HATARI_SUITES:%=$(HATARI_OUT)/hatari-%)
