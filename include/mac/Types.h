/* SPDX-License-Identifier: MIT */
/* The older name of MacTypes.h. */
#include "MacTypes.h"
