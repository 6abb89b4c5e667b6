# SPDX-License-Identifier: MIT

# Bit 0 of a callback's address means removal.  x86 aligns no function at -O0, and
# the address of Thumb code is always odd.
compile-flags-atari = -falign-functions=16$(if $(ARM32), -marm)
ARM32 = $(filter arm-% armv%,$(shell $(CC) -dumpmachine))
