/* SPDX-License-Identifier: MIT */
/* Mark Williams's and GNU C's name for <aes.h>. */
#include "aes.h"
