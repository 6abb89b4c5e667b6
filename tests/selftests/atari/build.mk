# SPDX-License-Identifier: MIT

flags-tests/selftests/atari/flags.c += \
	$(shell PKG_CONFIG_PATH=$(OUT)/pkgconfig pkg-config --cflags retrotty-atari 2>/dev/null)
$(call objects,tests/selftests/atari/flags.c): $(addprefix $(OUT)/pkgconfig/,retrotty.pc retrotty-atari.pc)
