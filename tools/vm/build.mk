# SPDX-License-Identifier: MIT
#
# The modules, for the guest kernels.  Kbuild writes beside its sources, so it
# is given a tree of links to them in build/modules/KERNEL.

MODULE_SOURCES := Kbuild $(sort $(shell find kernel include/uapi 2>/dev/null \
	-name Kbuild -o -name '*.[ch]' ! -name '*.mod.c'))
# Guests also get the imitated drivers, which are never installed.
GUEST_MODULE_SOURCES := $(MODULE_SOURCES) $(wildcard tests/drivers/Kbuild tests/drivers/*.[ch])

# $(call link-modules,DIRECTORY)
link-modules = find $1 -type l -delete && \
	for f in $(filter-out Kbuild,$(GUEST_MODULE_SOURCES)); do \
		mkdir -p $1/$$(dirname $$f) && ln -s '$(CURDIR)'/$$f $1/$$f; \
	done && { cat Kbuild && echo 'obj-m += tests/drivers/'; } >$1/Kbuild

# $(call kbuild,KERNEL,DIRECTORY) ARGUMENTS.  The compiler and its flags are
# the kernel's business, so the caller's make variables stay out.
kbuild = kernel=$$(tools/vm/kernel $1 $(FOREIGN)) && \
	env -u MAKEFLAGS -u CFLAGS -u LDFLAGS PATH="$$kernel/bin:$$PATH" make --no-print-directory \
	-j$$(nproc) -C "$$kernel/build" M='$(CURDIR)/$2' CONFIG_DEBUG_INFO_BTF_MODULES= V=$(V)

kernel-identity = $(or $(shell dir=$$(tools/vm/kernel $1 $(FOREIGN)) && \
	stat -c '%n %Y' "$$dir/done"),$(error kernel $1 is not available))

.PRECIOUS: $(OUT)/modules/%/.inputs
$(OUT)/modules/%/.inputs: FORCE
	$(call remember,$(CURDIR) $(GUEST_MODULE_SOURCES) $(call kernel-identity,$*))

# The runner would strip the debug information; KCFLAGS=-g brings it back.
$(OUT)/modules/%/.built: $(GUEST_MODULE_SOURCES) $(OUT)/modules/%/.inputs | $(OUT)/vm/hold-clock
	@$(call link-modules,$(@D))
	@$(call kbuild,$*,$(@D)) KCFLAGS='-g0 $(KCFLAGS)' modules
	@touch $@

# Static and free of the caller's flags, as it runs from the initramfs.
$(OUT)/vm/hold-clock: tools/vm/hold-clock.c
	@mkdir -p $(@D)
	$(call say,CC,$<)$(CC) $(BASE_FLAGS) $(WERROR) -O2 -static -s -o $@ $<

.PHONY: modules
modules: $(KERNELS:%=$(OUT)/modules/%/.built)

# The parts of the kernel's source that the tests and the linters use.
build/ksource: FORCE
	@mkdir -p $(@D); dir=$$(tools/vm/kernel source) && \
		{ [ "$$(readlink $@)" = "$$dir" ] || ln -sfn "$$dir" $@; }
