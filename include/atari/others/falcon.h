/* SPDX-License-Identifier: MIT */
/* The older MiNTLib's and dLibs's place for <mint/falcon.h>. */
#include <mint/falcon.h>
