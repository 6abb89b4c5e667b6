# SPDX-License-Identifier: MIT

# The systems' headers clash, so each has a source file to itself.
$(foreach s,$(SYSTEMS),$(eval flags-tests/selftests/matrix/lib/$s.c += -Iinclude/$s))
