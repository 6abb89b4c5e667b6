# SPDX-License-Identifier: MIT

BENCH_KERNEL ?= default

flags-tests/bench/callback.c += -Iinclude/atari
$(eval $(call program,$(OUT)/tests/bench/bench,$(wildcard tests/bench/*.c tests/selftests/lib/*.c \
	tests/selftests/matrix/lib/*.c),$(call libretrotty) -lutil))

# BENCH names the parts to run; all of them by default.
.PHONY: bench
bench:
	@tools/make/need build vm
	@$(MAKE) $(JOBS) build/tests/bench/bench
	@tools/vm/run --kernel $(BENCH_KERNEL) --clock virtual --timeout 1800 -- \
		build/tests/bench/bench $(BENCH)
