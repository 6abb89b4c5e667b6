/* SPDX-License-Identifier: MIT */
/* MiNTLib's place for <mintbind.h>. */
#include "../tos.h"
