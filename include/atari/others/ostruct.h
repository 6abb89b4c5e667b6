/* SPDX-License-Identifier: MIT */
/* The older MiNTLib's and dLibs's place for <mint/ostruct.h>. */
#include <mint/ostruct.h>
