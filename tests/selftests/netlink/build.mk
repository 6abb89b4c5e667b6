# SPDX-License-Identifier: MIT

needs-tests/selftests/netlink := build/ynl/cli.py
needs-tests/unit/netlink-spec.sh := build/ynl/cli.py

# A copy, since a guest of another architecture does not see the cache.
build/ynl/cli.py:
	@mkdir -p build; dir=$$(tools/vm/kernel ynl) && cp -R "$$dir/ynl" build
