/* SPDX-License-Identifier: MIT */
/* Sozobon's name for <aes.h> and <vdi.h>. */
#include "aes.h"
#include "vdi.h"
