// SPDX-License-Identifier: MIT
/* The C libraries' look at Ctrl-C, and the variable by which a program turns it off. */
#include <stdio.h>
#include <stdlib.h>

#include <dos.h>
#include <proto/dos.h>

#include "names.h"

/* Programs declare it as a short, an int or a long, and only ever store 0 or 1. */
RT_WEAK union {
	short on;
	long widest;
} Enable_Abort = { 1 };

RT_WEAK LONG Chk_Abort(void)
{
	LONG signals = CheckSignal(SIGBREAKF_CTRL_C | SIGBREAKF_CTRL_D);

	if (signals && Enable_Abort.on) {
		fputs("^C\n", stderr);
		exit(RETURN_FAIL);
	}
	return signals;
}

RT_WEAK void chkabort(void)
{
	Chk_Abort();
}
