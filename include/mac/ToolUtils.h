/* SPDX-License-Identifier: MIT */
/* Words and bits. */
#ifndef RETROTTY_MAC_TOOLUTILS_H
#define RETROTTY_MAC_TOOLUTILS_H

#include "Resources.h"
#include "Strings.h"

RETROTTY_MAC_BEGIN

#ifndef HiWord
#define HiWord(number) ((short)((long)(number) >> 16))
#endif
#ifndef LoWord
#define LoWord(number) ((short)(number))
#endif

#ifndef RETROTTY_LEGACY
long BitAnd(long value1, long value2) RETROTTY_MAC_NAME(bit_and);
long BitOr(long value1, long value2) RETROTTY_MAC_NAME(bit_or);
long BitXor(long value1, long value2) RETROTTY_MAC_NAME(bit_xor);
long BitNot(long value) RETROTTY_MAC_NAME(bit_not);
/* To the left, or for a negative @count to the right, within 32 bits */
long BitShift(long value, short count) RETROTTY_MAC_NAME(bit_shift);
#endif

RETROTTY_MAC_END

#endif /* RETROTTY_MAC_TOOLUTILS_H */
