/* SPDX-License-Identifier: MIT */
/* Time, in ticks of a sixtieth of a second. */
#ifndef RETROTTY_MAC_OSUTILS_H
#define RETROTTY_MAC_OSUTILS_H

#include "MacTypes.h"

#ifdef __cplusplus
extern "C" {
#endif

#define TickCount	retrotty_mac_tick_count
#define Delay		retrotty_mac_delay

/* Ticks since the machine started. */
unsigned long TickCount(void);

/* Sleeps. @finalTicks is NULL, or a long of either sign that receives TickCount(). */
void Delay(long numTicks, void *finalTicks);

#ifdef __cplusplus
}
#endif

#endif /* RETROTTY_MAC_OSUTILS_H */
