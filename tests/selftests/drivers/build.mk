# SPDX-License-Identifier: MIT

$(foreach f,$(wildcard tests/selftests/drivers/*.c), \
	$(eval sources-$f += tests/selftests/engine/lib/engine.c))
