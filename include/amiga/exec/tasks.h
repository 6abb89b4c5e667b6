/* SPDX-License-Identifier: MIT */
/* A task is a thread with 32 signals. SetSignal(0, 0) reads them. */
#ifndef RETROTTY_AMIGA_EXEC_TASKS_H
#define RETROTTY_AMIGA_EXEC_TASKS_H

#include <exec/lists.h>

struct Task {
	struct Node tc_Node;
};

#endif /* RETROTTY_AMIGA_EXEC_TASKS_H */
