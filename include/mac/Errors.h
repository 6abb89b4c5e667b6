/* SPDX-License-Identifier: MIT */
/* The older name of MacErrors.h. */
#include "MacErrors.h"
