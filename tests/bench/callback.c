// SPDX-License-Identifier: MIT
/* A fast routine, in a file of its own because tos.h redefines Linux's names. */
#include "bench.h"

#include <tos.h>

static void (*on_edge)(void);
static int handle;

static short routine(short d0)
{
	on_edge();
	return d0;
}

void callback_start(void (*notice)(void))
{
	on_edge = notice;
	handle = (int)Fopen("U:\\DEV\\MODEM1", 2);
	MUST(handle >= 0);
	MUST(retrotty_atari_install(handle, TIOCCTLSFAST, TIOCM_CAR, routine) == E_OK);
}

void callback_stop(void)
{
	MUST(retrotty_atari_remove(handle, TIOCCTLSFAST, TIOCM_CAR, routine) == E_OK);
	Fclose(handle);
}
