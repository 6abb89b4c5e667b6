/* SPDX-License-Identifier: MIT */
/* Kept apart from Errors.h for file systems that ignore case. */
#include "../Errors.h"
