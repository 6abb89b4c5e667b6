/* SPDX-License-Identifier: MIT */
/* Tasks that count ticks. They run as completion routines do. */
#ifndef RETROTTY_MAC_RETRACE_H
#define RETROTTY_MAC_RETRACE_H

#include "OSUtils.h"

RETROTTY_MAC_BEGIN

typedef struct VBLTask VBLTask, *VBLTaskPtr;
typedef void (*VBLProcPtr)(VBLTaskPtr vblTaskPtr);
typedef VBLProcPtr VBLUPP;

#define NewVBLUPP(routine)	((VBLUPP)(routine))
#define NewVBLProc(routine)	((VBLUPP)(routine))
#define DisposeVBLUPP(upp)	((void)(upp))

/* vblCount falls by one each tick. At 0 the routine runs, and may set it again. */
struct VBLTask {
	QElemPtr qLink;
	short qType;
	VBLUPP vblAddr;
	volatile short vblCount;
	short vblPhase;
};

#ifndef RETROTTY_LEGACY
/* @task is a VBLTask whose qType is vType. */
OSErr VInstall(void *task) RETROTTY_MAC_NAME(v_install);
OSErr VRemove(void *task) RETROTTY_MAC_NAME(v_remove);
#endif

RETROTTY_MAC_END

#endif /* RETROTTY_MAC_RETRACE_H */
