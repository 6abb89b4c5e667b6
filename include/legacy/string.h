/* SPDX-License-Identifier: MIT */
/* Linux's header, less BSD's names, which old programs use for their own. */
#pragma GCC system_header

#ifndef __cplusplus
#pragma push_macro("index")
#undef index
#define index retrotty_libc_index
#pragma push_macro("rindex")
#undef rindex
#define rindex retrotty_libc_rindex
#pragma push_macro("bcopy")
#undef bcopy
#define bcopy retrotty_libc_bcopy
#pragma push_macro("bzero")
#undef bzero
#define bzero retrotty_libc_bzero
#pragma push_macro("bcmp")
#undef bcmp
#define bcmp retrotty_libc_bcmp
#endif

#include_next <string.h>

#ifndef __cplusplus
#pragma pop_macro("index")
#pragma pop_macro("rindex")
#pragma pop_macro("bcopy")
#pragma pop_macro("bzero")
#pragma pop_macro("bcmp")
#endif
