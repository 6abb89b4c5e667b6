/* SPDX-License-Identifier: MIT */
/* The older MiNTLib's and dLibs's place for <mint/ssystem.h>. */
#include <mint/ssystem.h>
