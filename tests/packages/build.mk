# SPDX-License-Identifier: MIT

$(foreach s,$(SYSTEMS),$(eval flags-tests/packages/programs/$s.c += -Iinclude/$s))
