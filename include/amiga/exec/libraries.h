/* SPDX-License-Identifier: MIT */
/* What exec, dos and the devices say about themselves. */
#ifndef RETROTTY_AMIGA_EXEC_LIBRARIES_H
#define RETROTTY_AMIGA_EXEC_LIBRARIES_H

#include <exec/lists.h>

#define RETROTTY_AMIGA_LIBRARY_FIELDS	\
	struct Node lib_Node;		\
	UWORD lib_Version;		\
	UWORD lib_Revision;		\
	UWORD lib_OpenCnt;		\
	UBYTE lib_Flags;		\
	char *lib_IdString

/*
 * Programs declare SysBase and DOSBase for themselves, some as a Library and some
 * as an ExecBase or a DosLibrary. One type serves as all three, so that any
 * declaration agrees with ours. The fields after the union are SysBase's alone.
 */
__extension__ struct Library {
	union {
		struct { RETROTTY_AMIGA_LIBRARY_FIELDS; };
		struct { RETROTTY_AMIGA_LIBRARY_FIELDS; } LibNode, dl_lib;
	};
	struct List ResourceList;
	struct List DeviceList;
	struct List LibList;
	struct List PortList;
	struct List SemaphoreList;
	ULONG ex_EClockFrequency;
	UWORD SoftVer;
	UWORD AttnFlags;
	UBYTE VBlankFrequency;
	UBYTE PowerSupplyFrequency;
};

#define ExecBase	Library
#define DosLibrary	Library

/* Old source has its own idea of the type, unless it includes <proto/exec.h>. */
#ifndef RETROTTY_LEGACY
#define SysBase		retrotty_amiga_sys_base
RETROTTY_AMIGA_EXTERN struct Library *retrotty_amiga_sys_base;
#endif

#endif /* RETROTTY_AMIGA_EXEC_LIBRARIES_H */
