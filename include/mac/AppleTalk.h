/* SPDX-License-Identifier: MIT */
/* There is no AppleTalk, so it never has the printer port. */
#ifndef RETROTTY_MAC_APPLETALK_H
#define RETROTTY_MAC_APPLETALK_H

#include "MacTypes.h"

RETROTTY_MAC_BEGIN

#ifndef RETROTTY_LEGACY
Boolean IsMPPOpen(void) RETROTTY_MAC_NAME(is_apple_talk_open);
Boolean IsATPOpen(void) RETROTTY_MAC_NAME(is_apple_talk_open);
#endif

RETROTTY_MAC_END

#endif /* RETROTTY_MAC_APPLETALK_H */
