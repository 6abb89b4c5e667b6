/* SPDX-License-Identifier: MIT */
/* The type alone, for the structures that point to one. */
#ifndef RETROTTY_ATARI_BASEPAGE_H
#define RETROTTY_ATARI_BASEPAGE_H

#include "../retrotty-atari-types.h"

typedef struct retrotty_atari_basepage BASEPAGE;

#endif /* RETROTTY_ATARI_BASEPAGE_H */
