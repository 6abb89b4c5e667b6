/* SPDX-License-Identifier: MIT */
/* What is provided of this header is in ConditionalMacros.h. */
#include "../ConditionalMacros.h"
