/* SPDX-License-Identifier: MIT */
/* Kept apart from MacErrors.h for file systems that ignore case. */
#include "../MacErrors.h"
