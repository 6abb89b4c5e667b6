# SPDX-License-Identifier: MIT

flags-tests/stress += -Itests/fuzz
$(eval $(call program,$(OUT)/tests/stress/stress,$(wildcard tests/stress/*.c) $(RANDOM_CALLS), \
	$(call libretrotty) -lutil))

needs-tests/host/stress_debug.sh := $(OUT)/tests/stress/stress

.PHONY: stress
stress:
	@tools/make/need build vm
	@$(MAKE) $(JOBS) build/tests/stress/stress
	@RETROTTY_VM_KERNEL=$(RANDOM_KERNEL) tests/stress/run $(or $(SECONDS),1200) $(RANDOM_SEED)
