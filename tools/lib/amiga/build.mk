# SPDX-License-Identifier: MIT

# Old source keeps addresses in LONGs.  This puts its code, data and heap below 2 GiB.
legacy-flags-amiga = -no-pie -Wno-unused-command-line-argument
# Nothing refers to the code that sets a program's own SysBase and DOSBase.
link-flags-amiga = -Wl,--undefined=rt_amiga_set_bases
# For fopen("SER:").  A static libretrotty, which comes later, needs the wrappers too.
link-flags-amiga += -Wl,--wrap=fopen,--wrap=fopen64,--undefined=__wrap_fopen

# These headers hold declarations without prototypes, and macros for keywords and declarations.
checkpatch-include/amiga/exec := MACRO_ARG_UNUSED COMPLEX_MACRO FUNCTION_WITHOUT_ARGS
checkpatch-include/amiga/intuition := COMPLEX_MACRO
checkpatch-include/amiga/graphics := SPACING
# Only the linker calls its one function.
checkpatch-tools/lib/names/amiga-bases.c := AVOID_EXTERNS
