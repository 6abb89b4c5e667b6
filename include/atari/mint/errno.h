/* SPDX-License-Identifier: MIT */
/* MiNTLib's name for <toserror.h>. */
#include <toserror.h>
