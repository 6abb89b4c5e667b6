# SPDX-License-Identifier: MIT

# Bit 0 of a callback's address means removal, and x86 aligns no function at -O0.
%/retrotty-atari.pc: pc-fill += -e '/^Cflags:/s/$$/ -falign-functions=16/'
