/* SPDX-License-Identifier: MIT */
/* The older MiNTLib's and dLibs's place for <mint/sysbind.h>. */
#include <mint/sysbind.h>
