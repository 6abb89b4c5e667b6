/* SPDX-License-Identifier: MIT */
/* MiNTLib's place for <osbind.h>. */
#include "../osbind.h"
