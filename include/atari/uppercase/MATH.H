/* SPDX-License-Identifier: MIT */
/* The name as GEMDOS spells it. */
#include <math.h>
