# SPDX-License-Identifier: MIT

# Bit 0 of a callback's address means removal.  x86 aligns no function at -O0, and
# the address of Thumb code is always odd.
compile-flags-atari = -falign-functions=16$(if $(ARM32), -marm)
# The compilers' keywords for calling conventions
legacy-flags-atari = $(patsubst %,-D%=,cdecl __saveds __stdargs __regargs)
ARM32 = $(filter arm-% armv%,$(shell $(CC) -dumpmachine))

# The headers have declarations without prototypes, macros that stand for themselves or choose
# among their arguments, and a symbol's name after a declaration.
checkpatch-include/atari := FUNCTION_ARGUMENTS FUNCTION_WITHOUT_ARGS MACRO_ARG_UNUSED \
	COMPLEX_MACRO SPACING REPEATED_WORD LINE_SPACING
# Messages name a call as the program knows it, and the C library's errors are positive.
checkpatch-tools/lib/atari := EMBEDDED_FUNCTION_NAME USE_NEGATIVE_ERRNO
# Its macro defines functions.
checkpatch-tools/lib/names/atari-gem.c := MACRO_WITH_FLOW_CONTROL
