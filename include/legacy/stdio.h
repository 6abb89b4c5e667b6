/* SPDX-License-Identifier: MIT */
/* Linux's header, less the newer names that old programs use for their own. */
#pragma GCC system_header

#ifndef __cplusplus
#pragma push_macro("getline")
#undef getline
#define getline retrotty_libc_getline
#pragma push_macro("dprintf")
#undef dprintf
#define dprintf retrotty_libc_dprintf
#endif

#include_next <stdio.h>

#ifndef __cplusplus
#pragma pop_macro("getline")
#pragma pop_macro("dprintf")
#endif
