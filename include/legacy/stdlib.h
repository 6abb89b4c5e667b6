/* SPDX-License-Identifier: MIT */
/* Linux's header, less the names that old programs use for their own. */
#pragma GCC system_header

#ifndef __cplusplus
#pragma push_macro("putenv")
#undef putenv
#define putenv retrotty_libc_putenv
#pragma push_macro("setenv")
#undef setenv
#define setenv retrotty_libc_setenv
#pragma push_macro("random")
#undef random
#define random retrotty_libc_random
#pragma push_macro("srandom")
#undef srandom
#define srandom retrotty_libc_srandom
#endif

#include_next <stdlib.h>

#ifndef __cplusplus
#pragma pop_macro("putenv")
#pragma pop_macro("setenv")
#pragma pop_macro("random")
#pragma pop_macro("srandom")
#endif
