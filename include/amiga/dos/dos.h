/* SPDX-License-Identifier: MIT */
/* The break signals, ticks and exit codes. */
#ifndef RETROTTY_AMIGA_DOS_DOS_H
#define RETROTTY_AMIGA_DOS_DOS_H

#include <exec/types.h>

#define SIGBREAKB_CTRL_C	12
#define SIGBREAKB_CTRL_D	13
#define SIGBREAKB_CTRL_E	14
#define SIGBREAKB_CTRL_F	15

#define SIGBREAKF_CTRL_C	(1 << SIGBREAKB_CTRL_C)	/* set by SIGINT */
#define SIGBREAKF_CTRL_D	(1 << SIGBREAKB_CTRL_D)
#define SIGBREAKF_CTRL_E	(1 << SIGBREAKB_CTRL_E)
#define SIGBREAKF_CTRL_F	(1 << SIGBREAKB_CTRL_F)

#define TICKS_PER_SECOND	50

#define RETURN_OK		0
#define RETURN_WARN		5
#define RETURN_ERROR		10
#define RETURN_FAIL		20

#endif /* RETROTTY_AMIGA_DOS_DOS_H */
