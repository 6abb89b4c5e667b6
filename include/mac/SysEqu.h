/* SPDX-License-Identifier: MIT */
/* MPW's low-memory globals, which are addresses: *(long *)Ticks. */
#ifndef RETROTTY_MAC_SYSEQU_H
#define RETROTTY_MAC_SYSEQU_H

#include "LowMem.h"

#undef UTableBase
#define UTableBase retrotty_mac_low_memory(0x11c)
#undef Ticks
#define Ticks retrotty_mac_low_memory(0x16a)
#undef UnitNtryCnt
#define UnitNtryCnt retrotty_mac_low_memory(0x1d2)
#undef SPConfig
#define SPConfig retrotty_mac_low_memory(0x1fb)
#undef MemErr
#define MemErr retrotty_mac_low_memory(0x220)
#undef ROM85
#define ROM85 retrotty_mac_low_memory(0x28e)
#undef PortAUse
#define PortAUse retrotty_mac_low_memory(0x290)
#undef PortBUse
#define PortBUse retrotty_mac_low_memory(0x291)

#endif /* RETROTTY_MAC_SYSEQU_H */
