/* SPDX-License-Identifier: MIT */
/* Programs ask whether a call exists by comparing its trap's address with _Unimplemented's. */
#ifndef RETROTTY_MAC_TRAPS_H
#define RETROTTY_MAC_TRAPS_H

#include "MacTypes.h"

RETROTTY_MAC_BEGIN

enum { OSTrap, ToolTrap, kOSTrapType = OSTrap, kToolboxTrapType = ToolTrap };
typedef SignedByte TrapType;

#define _DTInstall		0xA082
#define _CommToolboxDispatch	0xA08B
#define _SysEnvirons		0xA090
#define _Microseconds		0xA193
#define _Gestalt		0xA1AD
#define _GestaltDispatch	0xA0AD
#define _WaitNextEvent		0xA860
#define _InitGraf		0xA86E
#define _OSDispatch		0xA88F
#define _Unimplemented		0xA89F

/* The addresses are good for comparing only. */
UniversalProcPtr NGetTrapAddress RETROTTY_MAC_PARAMS((UInt16 trapNum, TrapType type))
	RETROTTY_MAC_NAME(n_get_trap_address);
UniversalProcPtr GetTrapAddress RETROTTY_MAC_PARAMS((UInt16 trapNum))
	RETROTTY_MAC_NAME(get_trap_address);
UniversalProcPtr GetOSTrapAddress RETROTTY_MAC_PARAMS((UInt16 trapNum))
	RETROTTY_MAC_NAME(get_os_trap_address);
UniversalProcPtr GetToolTrapAddress RETROTTY_MAC_PARAMS((UInt16 trapNum))
	RETROTTY_MAC_NAME(get_tool_trap_address);
UniversalProcPtr GetToolboxTrapAddress RETROTTY_MAC_PARAMS((UInt16 trapNum))
	RETROTTY_MAC_NAME(get_tool_trap_address);

RETROTTY_MAC_END

#endif /* RETROTTY_MAC_TRAPS_H */
