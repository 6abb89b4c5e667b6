/* SPDX-License-Identifier: MIT */
/* Only the types are provided, and none of the calls. */
#include "../Quickdraw.h"
