/* SPDX-License-Identifier: MIT */
/* Kept apart from MacMemory.h for file systems that ignore case. */
#include "../MacMemory.h"
