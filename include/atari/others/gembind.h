/* SPDX-License-Identifier: MIT */
/* Alcyon's name for <aes.h>. */
#ifndef RETROTTY_ATARI_OBSPEC
#define RETROTTY_ATARI_OBSPEC long
#endif

#include "aes.h"
