/* SPDX-License-Identifier: MIT */
/* Kept apart from Files.h for file systems that ignore case. */
#include "../Files.h"
