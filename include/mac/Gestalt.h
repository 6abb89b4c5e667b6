/* SPDX-License-Identifier: MIT */
/* What the system can do. */
#ifndef RETROTTY_MAC_GESTALT_H
#define RETROTTY_MAC_GESTALT_H

#include "MacErrors.h"

RETROTTY_MAC_BEGIN

/* The selectors that have an answer */
enum {
	gestaltVersion = RETROTTY_MAC_CODE('v', 'e', 'r', 's'),
	gestaltSystemVersion = RETROTTY_MAC_CODE('s', 'y', 's', 'v'),
	gestaltArbitorAttr = RETROTTY_MAC_CODE('a', 'r', 'b', ' '),
	gestaltSerialAttr = RETROTTY_MAC_CODE('s', 'e', 'r', ' '),
	gestaltCRMAttr = RETROTTY_MAC_CODE('c', 'r', 'm', ' '),
	gestaltCTBVersion = RETROTTY_MAC_CODE('c', 't', 'b', 'v'),
	gestaltTimeMgrVersion = RETROTTY_MAC_CODE('t', 'm', 'g', 'r'),
	gestaltAppleTalkVersion = RETROTTY_MAC_CODE('a', 't', 'l', 'k'),
	gestaltVMAttr = RETROTTY_MAC_CODE('v', 'm', ' ', ' '),
	gestaltHardwareAttr = RETROTTY_MAC_CODE('h', 'd', 'w', 'r')
};

/* These and all others give gestaltUndefSelectorErr. */
enum {
	gestaltMachineType = RETROTTY_MAC_CODE('m', 'a', 'c', 'h'),
	gestaltProcessorType = RETROTTY_MAC_CODE('p', 'r', 'o', 'c'),
	gestaltNativeCPUtype = RETROTTY_MAC_CODE('c', 'p', 'u', 't'),
	gestaltSysArchitecture = RETROTTY_MAC_CODE('s', 'y', 's', 'a'),
	gestaltOSAttr = RETROTTY_MAC_CODE('o', 's', ' ', ' '),
	gestaltFSAttr = RETROTTY_MAC_CODE('f', 's', ' ', ' '),
	gestaltQuickdrawVersion = RETROTTY_MAC_CODE('q', 'd', ' ', ' '),
	gestaltAppleEventsAttr = RETROTTY_MAC_CODE('e', 'v', 'n', 't'),
	gestaltConnMgrAttr = RETROTTY_MAC_CODE('c', 'o', 'n', 'n'),
	gestaltOpenTpt = RETROTTY_MAC_CODE('o', 't', 'a', 'n'),
	gestaltThreadMgrAttr = RETROTTY_MAC_CODE('t', 'h', 'd', 's'),
	gestaltPowerMgrAttr = RETROTTY_MAC_CODE('p', 'o', 'w', 'r')
};

/* Bit numbers and values of the answers */
enum { gestaltSerialArbitrationExists };
enum {
	gestaltHasGPIaToDCDa, gestaltHasGPIaToRTxCa, gestaltHasGPIbToDCDb, gestaltHidePortA,
	gestaltHidePortB, gestaltPortADisabled, gestaltPortBDisabled
};
enum { gestaltCRMPresent, gestaltCRMPersistentFix, gestaltCRMToolRsrcCalls };
enum { gestaltStandardTimeMgr = 1, gestaltRevisedTimeMgr, gestaltExtendedTimeMgr };
enum { gestaltVMPresent };
enum { gestaltHasSCC = 4 };
enum { gestalt68k = 1, gestaltPowerPC };
enum { gestaltConnMgrPresent };
enum { gestaltThreadMgrPresent };
enum { gestaltPMgrExists };

#ifndef RETROTTY_LEGACY
OSErr Gestalt(OSType selector, long *response) RETROTTY_MAC_NAME(gestalt);
#endif

RETROTTY_MAC_END

RETROTTY_MAC_OVERLOAD(Gestalt, (OSType selector, Number *number), long, 0,
		      Gestalt(selector, retrotty_at))

#ifdef RETROTTY_MAC_OLD_C
#pragma GCC system_header
#define Gestalt(...) RETROTTY_MAC_WITH_2(RETROTTY_MAC_LONG_2, Gestalt, __VA_ARGS__)
#endif

#endif /* RETROTTY_MAC_GESTALT_H */
