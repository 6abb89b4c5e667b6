/* SPDX-License-Identifier: MIT */
/* The GEMDOS results, with the one name that is too common for <tos.h>. */
#ifndef RETROTTY_ATARI_TOSERROR_H
#define RETROTTY_ATARI_TOSERROR_H

#include "retrotty-atari-numbers.h"

#ifndef ERROR
enum { ERROR = -1 };
#endif

/* Those that no serial call returns */
#ifndef EUNCMD
enum { EUNCMD = -3 };
#endif
#ifndef E_CRC
enum { E_CRC = -4 };
#endif
#ifndef EBADRQ
enum { EBADRQ = -5 };
#endif
#ifndef E_SEEK
enum { E_SEEK = -6 };
#endif
#ifndef EMEDIA
enum { EMEDIA = -7 };
#endif
#ifndef ESECNF
enum { ESECNF = -8 };
#endif
#ifndef EPAPER
enum { EPAPER = -9 };
#endif
#ifndef EWRPRO
enum { EWRPRO = -13 };
#endif
#ifndef E_CHNG
enum { E_CHNG = -14 };
#endif
#ifndef EBADSF
enum { EBADSF = -16 };
#endif
#ifndef EOTHER
enum { EOTHER = -17 };
#endif
#ifndef ENSAME
enum { ENSAME = -48 };
#endif
#ifndef ENMFIL
enum { ENMFIL = -49 };
#endif
#ifndef EINTRN
enum { EINTRN = -65 };
#endif
#ifndef EPLFMT
enum { EPLFMT = -66 };
#endif
#ifndef EGSBF
enum { EGSBF = -67 };
#endif

#endif /* RETROTTY_ATARI_TOSERROR_H */
