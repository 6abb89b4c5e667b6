/* SPDX-License-Identifier: MIT */
/* The low-memory globals that serial code reads. */
#ifndef RETROTTY_MAC_LOWMEM_H
#define RETROTTY_MAC_LOWMEM_H

#include "Devices.h"

RETROTTY_MAC_BEGIN

/* An array of DCtlHandle, brought up to date by each call */
Ptr LMGetUTableBase RETROTTY_MAC_PARAMS((void)) RETROTTY_MAC_NAME(lm_get_u_table_base);
UInt32 LMGetTime RETROTTY_MAC_PARAMS((void)) RETROTTY_MAC_NAME(lm_get_time);

#ifndef RETROTTY_LEGACY
short LMGetUnitTableEntryCount(void) RETROTTY_MAC_NAME(lm_get_unit_count);
short LMGetUnitNtryCnt(void) RETROTTY_MAC_NAME(lm_get_unit_count);
UInt32 LMGetTicks(void) RETROTTY_MAC_NAME(tick_count);
OSErr LMGetMemErr(void) RETROTTY_MAC_NAME(mem_error);
/* useAsync for both ports: AppleTalk has neither. */
UInt8 LMGetSPConfig(void) RETROTTY_MAC_NAME(lm_get_sp_config);
/* useAsync while some program has the port, else 0xff */
UInt8 LMGetPortAUse(void) RETROTTY_MAC_NAME(lm_get_port_a_use);
UInt8 LMGetPortBUse(void) RETROTTY_MAC_NAME(lm_get_port_b_use);
/* Positive: not the 64K ROM */
short LMGetROM85(void) RETROTTY_MAC_NAME(lm_get_rom85);
#endif

/* Where this thread finds a fresh copy of the global that a Mac had at @address, or NULL. */
void *retrotty_mac_low_memory(int address);

/* As addresses, for *(short *)UnitNtryCnt. SysEqu.h has more, and LoMem.h has variables. */
#ifndef UTableBase
#define UTableBase	retrotty_mac_low_memory(0x11c)
#endif
#ifndef UnitNtryCnt
#define UnitNtryCnt	retrotty_mac_low_memory(0x1d2)
#endif

RETROTTY_MAC_END

#endif /* RETROTTY_MAC_LOWMEM_H */
