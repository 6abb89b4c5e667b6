/* SPDX-License-Identifier: MIT */
/* Kept apart from MacTypes.h for file systems that ignore case. */
#include "../MacTypes.h"
