/* SPDX-License-Identifier: MIT */
/* The names that <tos.h> and <mintbind.h> share. Users of <osbind.h> have their own. */
#ifndef RETROTTY_ATARI_TABLES_H
#define RETROTTY_ATARI_TABLES_H

#include "mint/ostruct.h"

#ifndef IOREC
typedef _IOREC IOREC;
#endif
#ifndef MAPTAB
typedef _MAPTAB MAPTAB;
#endif
#ifndef BCONMAP
#define BCONMAP _BCONMAP
#endif

#endif /* RETROTTY_ATARI_TABLES_H */
