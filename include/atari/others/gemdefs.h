/* SPDX-License-Identifier: MIT */
/* Alcyon's and Mark Williams's name for GEM's numbers. */
#ifndef RETROTTY_ATARI_OBSPEC
#define RETROTTY_ATARI_OBSPEC long
#endif

#include "aes.h"
#include "vdi.h"
