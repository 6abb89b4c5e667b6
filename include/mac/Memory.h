/* SPDX-License-Identifier: MIT */
/* The older name of MacMemory.h. */
#include "MacMemory.h"
