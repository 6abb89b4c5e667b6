/* SPDX-License-Identifier: MIT */
/* MPW's string functions for Pascal strings. */
#ifndef RETROTTY_MAC_PLSTRINGFUNCS_H
#define RETROTTY_MAC_PLSTRINGFUNCS_H

#include "MacTypes.h"

RETROTTY_MAC_BEGIN

StringPtr PLstrcpy RETROTTY_MAC_PARAMS((void *dst, const void *src)) RETROTTY_MAC_NAME(pl_strcpy);
/* Keeps 255 characters at most. */
StringPtr PLstrcat RETROTTY_MAC_PARAMS((void *dst, const void *src)) RETROTTY_MAC_NAME(pl_strcat);

#ifndef RETROTTY_LEGACY
short PLstrcmp(const void *str1, const void *str2) RETROTTY_MAC_NAME(pl_strcmp);
short PLstrlen(const void *string) RETROTTY_MAC_NAME(pl_strlen);
#endif

RETROTTY_MAC_END

#endif /* RETROTTY_MAC_PLSTRINGFUNCS_H */
