/* SPDX-License-Identifier: MIT */
/* Linux's header, and for old C what the Atari's had. */
#pragma GCC system_header

#if defined(RETROTTY_LEGACY) && !defined(__cplusplus)
#include "retrotty-atari-stdio.h"

#include_next <stdio.h>

/* dLibs, which Sozobon has */
#if defined(dLibs) || defined(SOZOBON) || defined(__SOZOBON__)
#include "portab.h"
#include "toserror.h"
#endif

#else
#include_next <stdio.h>
#endif
