/* SPDX-License-Identifier: MIT */
/* GNU C's header for MiNT's additions, Fcntl among them. */
#ifndef RETROTTY_ATARI_MINTBIND_H
#define RETROTTY_ATARI_MINTBIND_H

#include "osbind.h"
#include "retrotty-atari-tables.h"

/* MiNTLib has it as a macro, so no program that comes here declares it. */
#ifndef Fselect
#define Fselect(ms, in, out, failed) RETROTTY_ATARI_FSELECT(ms, in, out, failed)
#endif

#endif /* RETROTTY_ATARI_MINTBIND_H */
