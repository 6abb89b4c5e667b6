/* SPDX-License-Identifier: MIT */
/* The older MiNTLib's and dLibs's place for <mint/basepage.h>. */
#include <mint/basepage.h>
