/* SPDX-License-Identifier: MIT */
/* A task is a thread with 32 signals. */
#ifndef RETROTTY_AMIGA_EXEC_TASKS_H
#define RETROTTY_AMIGA_EXEC_TASKS_H

#include <exec/lists.h>

/* Only FindTask(), CreateTask() and CreateNewProc() give one that works. */
struct Task {
	struct Node tc_Node;
	ULONG tc_SigAlloc;
	volatile ULONG tc_SigRecvd;
	APTR tc_UserData;
};

#define SIGB_ABORT	0
#define SIGB_CHILD	1
#define SIGB_BLIT	4
#define SIGB_SINGLE	4
#define SIGB_INTUITION	5
#define SIGB_NET	7
#define SIGB_DOS	8

#define SIGF_ABORT	(1 << SIGB_ABORT)
#define SIGF_CHILD	(1 << SIGB_CHILD)
#define SIGF_BLIT	(1 << SIGB_BLIT)
#define SIGF_SINGLE	(1 << SIGB_SINGLE)
#define SIGF_INTUITION	(1 << SIGB_INTUITION)
#define SIGF_NET	(1 << SIGB_NET)
#define SIGF_DOS	(1 << SIGB_DOS)

#endif /* RETROTTY_AMIGA_EXEC_TASKS_H */
