/* SPDX-License-Identifier: MIT */
/* Locks between the tasks of one program. */
#ifndef RETROTTY_AMIGA_EXEC_SEMAPHORES_H
#define RETROTTY_AMIGA_EXEC_SEMAPHORES_H

#include <exec/ports.h>

/* While it is shared, it has a count and no owner. */
struct SignalSemaphore {
	struct Node ss_Link;
	WORD ss_NestCount;
	struct Task *ss_Owner;
};

#endif /* RETROTTY_AMIGA_EXEC_SEMAPHORES_H */
