/* SPDX-License-Identifier: MIT */
/* The older MiNTLib's name for <unistd.h>. */
#include <stdlib.h>
#include <unistd.h>
