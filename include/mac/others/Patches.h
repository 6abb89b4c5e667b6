/* SPDX-License-Identifier: MIT */
/* What is provided of this header is in Traps.h. */
#include "../Traps.h"
