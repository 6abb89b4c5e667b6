/* SPDX-License-Identifier: MIT */
/* Three macros. */
#ifndef RETROTTY_AMIGA_CLIB_MACROS_H
#define RETROTTY_AMIGA_CLIB_MACROS_H

#ifndef MAX
#define MAX(a, b)	((a) > (b) ? (a) : (b))
#endif
#ifndef MIN
#define MIN(a, b)	((a) < (b) ? (a) : (b))
#endif
#ifndef ABS
#define ABS(x)		((x) < 0 ? -(x) : (x))
#endif

#endif /* RETROTTY_AMIGA_CLIB_MACROS_H */
