/* SPDX-License-Identifier: MIT */
/* MiNTLib's names for the structures and numbers of TOS. */
#ifndef RETROTTY_ATARI_OSTRUCT_H
#define RETROTTY_ATARI_OSTRUCT_H

#include "../retrotty-atari-bios-names.h"
#include "../retrotty-atari-gemdos-names.h"
#include "../retrotty-atari-numbers.h"
#include "basepage.h"

typedef struct retrotty_atari_iorec _IOREC;
typedef struct retrotty_atari_maptab _MAPTAB;
typedef struct retrotty_atari_bconmap _BCONMAP;
typedef struct retrotty_atari_line _CCONLINE;
typedef struct retrotty_atari_dostime _DOSTIME;
typedef struct retrotty_atari_diskinfo _DISKINFO;
typedef struct retrotty_atari_dta _DTA;

#endif /* RETROTTY_ATARI_OSTRUCT_H */
