/* SPDX-License-Identifier: MIT */
/* For start-up code that looks for this message. It never comes. */
#ifndef RETROTTY_AMIGA_WORKBENCH_STARTUP_H
#define RETROTTY_AMIGA_WORKBENCH_STARTUP_H

#include <dos/dos.h>
#include <exec/ports.h>

struct WBArg {
	BPTR wa_Lock;
	char *wa_Name;
};

struct WBStartup {
	struct Message sm_Message;
	struct MsgPort *sm_Process;
	BPTR sm_Segment;
	LONG sm_NumArgs;
	char *sm_ToolWindow;
	struct WBArg *sm_ArgList;
};

#endif /* RETROTTY_AMIGA_WORKBENCH_STARTUP_H */
