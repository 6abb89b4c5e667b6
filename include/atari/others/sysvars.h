/* SPDX-License-Identifier: MIT */
/* The older MiNTLib's and dLibs's place for <mint/sysvars.h>. */
#include <mint/sysvars.h>
