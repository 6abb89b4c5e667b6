/* SPDX-License-Identifier: MIT */
/* THINK C's low-memory globals, which are variables, here read-only. */
#ifndef RETROTTY_MAC_LOMEM_H
#define RETROTTY_MAC_LOMEM_H

#include "LowMem.h"

#undef UTableBase
#define UTableBase (*(const Ptr *)retrotty_mac_low_memory(0x11c))
#undef Ticks
#define Ticks (*(const long *)retrotty_mac_low_memory(0x16a))
#undef UnitNtryCnt
#define UnitNtryCnt (*(const short *)retrotty_mac_low_memory(0x1d2))
#undef SPConfig
#define SPConfig (*(const char *)retrotty_mac_low_memory(0x1fb))
#undef MemErr
#define MemErr (*(const short *)retrotty_mac_low_memory(0x220))
#undef ROM85
#define ROM85 (*(const short *)retrotty_mac_low_memory(0x28e))
#undef PortAUse
#define PortAUse (*(const char *)retrotty_mac_low_memory(0x290))
#undef PortBUse
#define PortBUse (*(const char *)retrotty_mac_low_memory(0x291))

#endif /* RETROTTY_MAC_LOMEM_H */
