// SPDX-License-Identifier: MIT
/* What kind of system this is, in the four ways that programs ask. */
#include <AppleTalk.h>

#include "mac.h"

#define TOOLBOX_TRAP	0x0800

OSErr Gestalt(OSType selector, long *response)
{
	static const struct {
		OSType selector;
		long response;
	} answers[] = {
		{ gestaltVersion, 1 },
		{ gestaltSystemVersion, RT_MAC_SYSTEM_VERSION },
		/* OpenDriver() gives portInUse for a port that another program has. */
		{ gestaltArbitorAttr, 1 << gestaltSerialArbitrationExists },
		{ gestaltSerialAttr, 1 << gestaltHasGPIaToDCDa | 1 << gestaltHasGPIbToDCDb },
		{ gestaltCRMAttr, 1 << gestaltCRMPresent },
		/* Programs ask for the toolbox before they call its resource manager. */
		{ gestaltCTBVersion, 0x0100 },
		{ gestaltTimeMgrVersion, gestaltExtendedTimeMgr },
		{ gestaltAppleTalkVersion, 0 },
		{ gestaltVMAttr, 0 },
		/* No SCC, nor any other chip that a program could address */
		{ gestaltHardwareAttr, 0 },
	};

	if (!response)
		return rt_mac_missing("the place for the response");
	*response = 0;
	for (size_t i = 0; i < ARRAY_SIZE(answers); i++) {
		if (answers[i].selector == selector) {
			*response = answers[i].response;
			return noErr;
		}
	}
	return rt_mac_fail(gestaltUndefSelectorErr, "Gestalt has no selector %#x", selector);
}

OSErr SysEnvirons(short versionRequested, SysEnvRec *theWorld)
{
	if (!theWorld)
		return rt_mac_missing("the environment record");
	if (versionRequested <= 0)
		return rt_mac_refuse(envBadVers, "SysEnvirons has no version %d", versionRequested);
	*theWorld = (SysEnvRec){
		.environsVersion = (short)(versionRequested == 1 ? 1 : curSysEnvVers),
		.machineType = envMachUnknown,
		.systemVersion = RT_MAC_SYSTEM_VERSION,
		.processor = envCPUUnknown,
		.hasFPU = true,
	};
	return (OSErr)(versionRequested > curSysEnvVers ? envVersTooBig : noErr);
}

static void enter_trap(ParmBlkPtr block)
{
	(void)block;
	rt_tell_text("a trap's address cannot be called; use the call's name");
}

static void enter_unimplemented_trap(ParmBlkPtr block)
{
	(void)block;
	rt_tell_text("the program called a trap that is not implemented");
}

UniversalProcPtr NGetTrapAddress(UInt16 trapNum, TrapType type)
{
	static const UInt16 provided[] = {
		_DTInstall, _CommToolboxDispatch, _SysEnvirons, _Microseconds, _Gestalt,
		_WaitNextEvent,
	};
	/* The other bits are flags, which programs may leave in or out. */
	unsigned int number = type == OSTrap ? 0x00ff : 0x03ff;

	for (size_t i = 0; i < ARRAY_SIZE(provided); i++)
		if (!(provided[i] & TOOLBOX_TRAP) == (type == OSTrap) &&
		    !((provided[i] ^ trapNum) & number))
			return enter_trap;
	return enter_unimplemented_trap;
}

UniversalProcPtr GetOSTrapAddress(UInt16 trapNum)
{
	return NGetTrapAddress(trapNum, OSTrap);
}

UniversalProcPtr GetToolTrapAddress(UInt16 trapNum)
{
	return NGetTrapAddress(trapNum, ToolTrap);
}

UniversalProcPtr GetTrapAddress(UInt16 trapNum)
{
	return trapNum & TOOLBOX_TRAP ? GetToolTrapAddress(trapNum) : GetOSTrapAddress(trapNum);
}

Boolean IsMPPOpen(void)
{
	return false;
}
