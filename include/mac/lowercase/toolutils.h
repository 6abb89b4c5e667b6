/* SPDX-License-Identifier: MIT */
/* A header of this name further along the path is the one that was meant. */
#pragma GCC system_header
#if __has_include_next(<toolutils.h>)
#include_next <toolutils.h>
#else
#include "../ToolUtils.h"
#endif
