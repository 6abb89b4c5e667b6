/* SPDX-License-Identifier: MIT */
/* What exec and the devices say about themselves. */
#ifndef RETROTTY_AMIGA_EXEC_LIBRARIES_H
#define RETROTTY_AMIGA_EXEC_LIBRARIES_H

#include <exec/nodes.h>

#define RETROTTY_AMIGA_LIBRARY_FIELDS	\
	struct Node lib_Node;		\
	UWORD lib_Version;		\
	UWORD lib_Revision

/*
 * Programs declare SysBase for themselves, some as a Library and some as an
 * ExecBase, whose Library is called LibNode. One type serves as both, so that
 * either declaration agrees with ours.
 */
__extension__ struct Library {
	union {
		struct { RETROTTY_AMIGA_LIBRARY_FIELDS; };
		struct { RETROTTY_AMIGA_LIBRARY_FIELDS; } LibNode;
	};
};

#define ExecBase	Library
#define SysBase		retrotty_amiga_sys_base

RETROTTY_AMIGA_EXTERN struct Library *retrotty_amiga_sys_base;

#endif /* RETROTTY_AMIGA_EXEC_LIBRARIES_H */
