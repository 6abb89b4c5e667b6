/* SPDX-License-Identifier: MIT */
/* What is provided of this header is in MacMemory.h. */
#include "../MacMemory.h"
