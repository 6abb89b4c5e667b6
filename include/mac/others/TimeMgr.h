/* SPDX-License-Identifier: MIT */
/* What is provided of this header is in Timer.h. */
#include "../Timer.h"
