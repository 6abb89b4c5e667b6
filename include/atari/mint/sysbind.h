/* SPDX-License-Identifier: MIT */
/* MiNTLib's <osbind.h> without inline assembly. */
#include "../osbind.h"
