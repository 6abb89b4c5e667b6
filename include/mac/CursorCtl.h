/* SPDX-License-Identifier: MIT */
/* MPW tools call these in a loop to let other programs run, which they still do. */
#ifndef RETROTTY_MAC_CURSORCTL_H
#define RETROTTY_MAC_CURSORCTL_H

#include "MacTypes.h"

RETROTTY_MAC_BEGIN

#ifndef RETROTTY_LEGACY
void SpinCursor(short increment) RETROTTY_MAC_NAME(spin_cursor);
void RotateCursor(long counter) RETROTTY_MAC_NAME(rotate_cursor);
#endif

RETROTTY_MAC_END

#endif /* RETROTTY_MAC_CURSORCTL_H */
