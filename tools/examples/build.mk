# SPDX-License-Identifier: MIT
#
# One program per source.  A name that starts with a system's gets its headers.

EXAMPLES := $(patsubst tools/examples/%.c,%,$(wildcard tools/examples/*.c))

$(foreach s,$(SYSTEMS),$(foreach e,$(filter $s-%,$(EXAMPLES)), \
	$(eval flags-tools/examples/$e.c += $(call system-flags,$s,include))))
$(foreach e,$(EXAMPLES), \
	$(eval $(call program,$(OUT)/examples/$e,tools/examples/$e.c, \
	$(foreach s,$(SYSTEMS),$(if $(filter $s-%,$e),$(call old-names,$s))) $(call libretrotty))))

all: $(EXAMPLES:%=$(OUT)/examples/%)

.PHONY: demo
demo:
	@tools/make/need build vm demo
	@$(MAKE) $(JOBS) all modules KERNELS=default
	@tools/vm/run --no-build --kernel default --clock virtual -- tools/examples/demo.sh
