/* SPDX-License-Identifier: MIT */
/* Where the older MiNTLib keeps the Fcntl codes. */
#include "tos.h"
