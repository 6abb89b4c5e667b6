# SPDX-License-Identifier: MIT

# What the fuzzer and the stress test share
RANDOM_CALLS := $(filter-out %/fuzz.c,$(wildcard tests/fuzz/*.c tests/selftests/lib/*.c))
RANDOM_SEED = $(or $(SEED),$(shell date +%s))
RANDOM_KERNEL = $(or $(KERNEL),debug)

$(eval $(call program,$(OUT)/tests/fuzz/fuzz,tests/fuzz/fuzz.c $(RANDOM_CALLS), \
	$(call libretrotty) -lutil))

needs-tests/host/fuzz_debug.sh := $(OUT)/tests/fuzz/fuzz

.PHONY: fuzz
fuzz:
	@tools/make/need build vm
	@$(MAKE) $(JOBS) build/tests/fuzz/fuzz
	@tools/vm/run --kernel $(RANDOM_KERNEL) --parallel --timeout 0 -- \
		build/tests/fuzz/fuzz $(or $(CALLS),1000000) $(RANDOM_SEED)
