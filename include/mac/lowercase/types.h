/* SPDX-License-Identifier: MIT */
/* Kept apart from Types.h for file systems that ignore case. */
#include "../Types.h"
