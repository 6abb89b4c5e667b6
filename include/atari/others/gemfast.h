/* SPDX-License-Identifier: MIT */
/* Sozobon's name for <aes.h> and <vdi.h>. */
#ifndef RETROTTY_ATARI_OBSPEC
#define RETROTTY_ATARI_OBSPEC long
#endif

#include "aes.h"
#include "vdi.h"
