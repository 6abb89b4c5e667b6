/* SPDX-License-Identifier: MIT */
/* Message ports, where messages arrive and finished requests come back. */
#ifndef RETROTTY_AMIGA_EXEC_PORTS_H
#define RETROTTY_AMIGA_EXEC_PORTS_H

#include <exec/calls.h>
#include <exec/tasks.h>

struct MsgPort {
	struct Node mp_Node;
	UBYTE mp_Flags;
	UBYTE mp_SigBit;
	void *mp_SigTask;
	struct List mp_MsgList;
};

#define mp_SoftInt	mp_SigTask

/* mp_Flags: what the arrival of a message does */
#define PF_ACTION	3
#define PA_SIGNAL	0
#define PA_SOFTINT	1	/* does nothing, and says so on standard error */
#define PA_IGNORE	2

struct Message {
	struct Node mn_Node;
	struct MsgPort *mn_ReplyPort;
	UWORD mn_Length;
};

/* A message may be on the stack, and old source calls these without any declaration. */
#ifdef RETROTTY_LEGACY
#pragma GCC system_header
struct Message *GetMsg(), *WaitPort();
#define GetMsg(...) RETROTTY_CALL(GetMsg, __VA_ARGS__)
#define WaitPort(...) RETROTTY_CALL(WaitPort, __VA_ARGS__)
#endif

#endif /* RETROTTY_AMIGA_EXEC_PORTS_H */
