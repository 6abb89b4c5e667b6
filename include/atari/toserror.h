/* SPDX-License-Identifier: MIT */
/* The GEMDOS results, with the one name that is too common for <tos.h>. */
#ifndef RETROTTY_ATARI_TOSERROR_H
#define RETROTTY_ATARI_TOSERROR_H

#include "retrotty-atari-numbers.h"

#ifndef ERROR
enum { ERROR = -1 };
#endif

#endif /* RETROTTY_ATARI_TOSERROR_H */
