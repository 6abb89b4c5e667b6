/* SPDX-License-Identifier: MIT */
/* MiNTLib's and dLibs's small macros. */
#ifndef max
#define max(a, b) ((a) > (b) ? (a) : (b))
#endif
#ifndef min
#define min(a, b) ((a) < (b) ? (a) : (b))
#endif
