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

#define NT_UNKNOWN	0
#define NT_TASK		1
#define NT_DEVICE	3
#define NT_MSGPORT	4
#define NT_MESSAGE	5	/* a request in progress */
#define NT_FREEMSG	6
#define NT_REPLYMSG	7	/* a finished request */
#define NT_LIBRARY	9

#endif /* RETROTTY_AMIGA_EXEC_NODES_H */
