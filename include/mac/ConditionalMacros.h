/* SPDX-License-Identifier: MIT */
/* What programs test to find the classic Mac OS. */
#ifndef RETROTTY_MAC_CONDITIONALMACROS_H
#define RETROTTY_MAC_CONDITIONALMACROS_H

#include "MacTypes.h"

#ifndef TARGET_OS_MAC
#define TARGET_OS_MAC 1
#endif
#ifndef TARGET_API_MAC_CARBON
#define TARGET_API_MAC_CARBON 0
#endif
#ifndef TARGET_API_MAC_OSX
#define TARGET_API_MAC_OSX 0
#endif

#endif /* RETROTTY_MAC_CONDITIONALMACROS_H */
