/* SPDX-License-Identifier: MIT */
/* A list. Its head and its tail are two nodes that overlap in lh_Tail. */
#ifndef RETROTTY_AMIGA_EXEC_LISTS_H
#define RETROTTY_AMIGA_EXEC_LISTS_H

#include <exec/nodes.h>

struct List {
	struct Node *lh_Head;
	struct Node *lh_Tail;
	struct Node *lh_TailPred;
	UBYTE lh_Type;
	UBYTE l_pad;
};

struct MinList {
	struct MinNode *mlh_Head;
	struct MinNode *mlh_Tail;
	struct MinNode *mlh_TailPred;
};

#define IsListEmpty(list)	((list)->lh_TailPred == (struct Node *)(list))
#define IsMinListEmpty(list)	((list)->mlh_TailPred == (struct MinNode *)(list))
#define IsMsgPortEmpty(port)	IsListEmpty(&(port)->mp_MsgList)

/* AROS's and MorphOS's */
#ifndef ForeachNode
#define ForeachNode(list, node)						\
	for ((node) = (__typeof__(node))((struct List *)(list))->lh_Head;	\
	     ((struct Node *)(node))->ln_Succ;					\
	     (node) = (__typeof__(node))((struct Node *)(node))->ln_Succ)
#endif

#endif /* RETROTTY_AMIGA_EXEC_LISTS_H */
