// SPDX-License-Identifier: MIT
/* The variables that the Mac's compilers had in their run-time libraries. */
#include <Quickdraw.h>

#include "names.h"

RT_WEAK QDGlobals qd;
RT_WEAK GrafPtr thePort;
