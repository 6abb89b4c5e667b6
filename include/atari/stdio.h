/* SPDX-License-Identifier: MIT */
/* Linux's header, and for old C what the Atari's had and lacked. */
#pragma GCC system_header

#if defined(RETROTTY_LEGACY) && !defined(__cplusplus)
#include "retrotty-atari-stdio.h"

/* Many programs have a getline() of their own. */
#pragma push_macro("getline")
#undef getline
#define getline retrotty_atari_libc_getline
#include_next <stdio.h>
#pragma pop_macro("getline")

/* dLibs, which Sozobon has */
#if defined(dLibs) || defined(SOZOBON) || defined(__SOZOBON__)
#include "portab.h"
#include "toserror.h"
#endif

#else
#include_next <stdio.h>
#endif
