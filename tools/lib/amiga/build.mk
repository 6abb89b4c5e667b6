# SPDX-License-Identifier: MIT

# Old source keeps addresses in LONGs.  This puts its code, data and heap below 2 GiB.
legacy-flags-amiga = -no-pie -Wno-unused-command-line-argument
# Nothing refers to the code that sets a program's own SysBase and DOSBase.
link-flags-amiga = -Wl,--undefined=rt_amiga_set_bases
# For fopen("SER:").  A static libretrotty, which comes later, needs the wrappers too.
link-flags-amiga += -Wl,--wrap=fopen,--wrap=fopen64,--undefined=__wrap_fopen
