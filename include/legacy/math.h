/* SPDX-License-Identifier: MIT */
/* Linux's header, less the Bessel functions, whose names are old programs' coordinates. */
#pragma GCC system_header

#ifndef __cplusplus
#pragma push_macro("y0")
#undef y0
#define y0 retrotty_libc_y0
#pragma push_macro("y1")
#undef y1
#define y1 retrotty_libc_y1
#pragma push_macro("yn")
#undef yn
#define yn retrotty_libc_yn
#pragma push_macro("j0")
#undef j0
#define j0 retrotty_libc_j0
#pragma push_macro("j1")
#undef j1
#define j1 retrotty_libc_j1
#pragma push_macro("jn")
#undef jn
#define jn retrotty_libc_jn
#pragma push_macro("gamma")
#undef gamma
#define gamma retrotty_libc_gamma
#endif

#include_next <math.h>

#ifndef __cplusplus
#pragma pop_macro("y0")
#pragma pop_macro("y1")
#pragma pop_macro("yn")
#pragma pop_macro("j0")
#pragma pop_macro("j1")
#pragma pop_macro("jn")
#pragma pop_macro("gamma")
#endif
