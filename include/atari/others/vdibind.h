/* SPDX-License-Identifier: MIT */
/* Mark Williams's and GNU C's name for <vdi.h>. */
#include "vdi.h"
