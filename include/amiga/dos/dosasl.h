/* SPDX-License-Identifier: MIT */
/* Three more errors. Patterns are not matched. */
#ifndef RETROTTY_AMIGA_DOS_DOSASL_H
#define RETROTTY_AMIGA_DOS_DOSASL_H

#include <dos/dos.h>
#include <exec/libraries.h>

#define ERROR_BUFFER_OVERFLOW	303
#define ERROR_BREAK		304
#define ERROR_NOT_EXECUTABLE	305

#endif /* RETROTTY_AMIGA_DOS_DOSASL_H */
