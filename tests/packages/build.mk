# SPDX-License-Identifier: MIT

$(foreach s,$(SYSTEMS),$(eval flags-tests/packages/programs/$s.c += -Iinclude/$s))

.PHONY: test-packages
test-packages:
	@tools/make/need build vm deb packages
	@tests/packages/run
