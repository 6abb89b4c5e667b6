/* SPDX-License-Identifier: MIT */
/* The older MiNTLib's and dLibs's place for <mint/cookie.h>. */
#include <mint/cookie.h>
