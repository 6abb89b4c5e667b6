/* SPDX-License-Identifier: MIT */
/* Kept apart from Memory.h for file systems that ignore case. */
#include "../Memory.h"

/* This file hides the C library's <memory.h>, which stands for this: */
#include <string.h>
