# SPDX-License-Identifier: MIT

$(foreach f,$(wildcard tests/selftests/abi/*.c tests/selftests/stress/*.c), \
	$(eval sources-$f += tests/selftests/engine/lib/engine.c))
