/* SPDX-License-Identifier: MIT */
/* Kept apart from Events.h for file systems that ignore case. */
#include "../Events.h"
