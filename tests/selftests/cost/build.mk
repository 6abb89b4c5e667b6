# SPDX-License-Identifier: MIT

$(foreach s,$(SYSTEMS),$(eval flags-tests/selftests/cost/lib/$s.c += $(call system-flags,$s,include)))
$(foreach f,$(wildcard tests/selftests/cost/*.c), \
	$(eval libs-$f += $(foreach s,$(SYSTEMS),$(call old-names,$s))))
