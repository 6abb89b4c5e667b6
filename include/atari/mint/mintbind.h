/* SPDX-License-Identifier: MIT */
/* MiNTLib's place for <mintbind.h>. */
#include "../mintbind.h"
