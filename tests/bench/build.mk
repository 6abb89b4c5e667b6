# SPDX-License-Identifier: MIT

BENCH_KERNEL ?= default

flags-tests/bench/callback.c += -Iinclude/atari
# With the shared library, as users' programs are.
$(eval $(call program,$(OUT)/tests/bench/bench,$(wildcard tests/bench/*.c tests/selftests/lib/*.c \
	tests/selftests/matrix/lib/*.c tests/selftests/cost/lib/*.c), \
	$(foreach s,$(SYSTEMS),$(call old-names,$s)) $(OUT)/lib/libretrotty.so -lutil))

# BENCH names the parts to run; all of them by default.
.PHONY: bench
bench:
	@tools/make/need build vm
	@$(MAKE) $(JOBS) build/tests/bench/bench
	@tools/vm/run --kernel $(BENCH_KERNEL) --clock virtual --timeout 1800 -- \
		build/tests/bench/bench $(BENCH)
