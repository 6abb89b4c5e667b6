/* SPDX-License-Identifier: MIT */
/* What is provided of this header is in MacTypes.h. */
#include "../MacTypes.h"
