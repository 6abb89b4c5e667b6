/* SPDX-License-Identifier: MIT */
/*
 * Linux's header. Old programs time their waits with clock(), which on the Atari is
 * the 200 Hz counter and on Linux counts the microseconds in which they had the CPU.
 */
#pragma GCC system_header

#include_next <time.h>

#if (defined(RETROTTY_LEGACY) || defined(RETROTTY_LIBRARY)) && !defined(__cplusplus)
long retrotty_atari_clock(void);
#endif

#if defined(RETROTTY_LEGACY) && !defined(__cplusplus)
#undef CLK_TCK
#undef CLOCKS_PER_SEC
#define CLK_TCK		200L
#define CLOCKS_PER_SEC	200L
#define clock		retrotty_atari_clock
#endif
