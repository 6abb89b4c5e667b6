/* SPDX-License-Identifier: MIT */
/* The head of everything that exec keeps in a list. */
#ifndef RETROTTY_AMIGA_EXEC_NODES_H
#define RETROTTY_AMIGA_EXEC_NODES_H

#include <exec/types.h>

struct Node {
	struct Node *ln_Succ;
	struct Node *ln_Pred;
	UBYTE ln_Type;
	BYTE ln_Pri;
	char *ln_Name;
};

struct MinNode {
	struct MinNode *mln_Succ;
	struct MinNode *mln_Pred;
};

#define NT_UNKNOWN	0
#define NT_TASK		1
#define NT_INTERRUPT	2
#define NT_DEVICE	3
#define NT_MSGPORT	4
#define NT_MESSAGE	5	/* a request in progress */
#define NT_FREEMSG	6
#define NT_REPLYMSG	7	/* a finished request */
#define NT_RESOURCE	8
#define NT_LIBRARY	9
#define NT_MEMORY	10
#define NT_SOFTINT	11
#define NT_FONT		12
#define NT_PROCESS	13
#define NT_SEMAPHORE	14
#define NT_SIGNALSEM	15
#define NT_USER		254
#define NT_EXTENDED	255

#endif /* RETROTTY_AMIGA_EXEC_NODES_H */
