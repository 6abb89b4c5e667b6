/* SPDX-License-Identifier: MIT */
/* A header of this name further along the path is the one that was meant. */
#pragma GCC system_header
#if __has_include_next(<fonts.h>)
#include_next <fonts.h>
#else
#include "../Quickdraw.h"
#endif
