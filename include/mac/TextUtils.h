/* SPDX-License-Identifier: MIT */
/* Copies of Pascal strings. Older programs have their own of these names. */
#ifndef RETROTTY_MAC_TEXTUTILS_H
#define RETROTTY_MAC_TEXTUTILS_H

#include "DateTimeUtils.h"
#include "Resources.h"
#include "Strings.h"

RETROTTY_MAC_BEGIN

StringHandle NewString RETROTTY_MAC_PARAMS((const void *string)) RETROTTY_MAC_NAME(new_string);

#ifndef RETROTTY_LEGACY
/* The two strings may be the same memory. */
void CopyCStringToPascal(const char *src, void *dst) RETROTTY_MAC_NAME(copy_c_string_to_pascal);
void CopyPascalStringToC(const void *src, char *dst) RETROTTY_MAC_NAME(copy_pascal_string_to_c);
void c2pstrcpy(void *dst, const char *src) RETROTTY_MAC_NAME(c2pstrcpy);
void p2cstrcpy(char *dst, const void *src) RETROTTY_MAC_NAME(p2cstrcpy);
#endif

RETROTTY_MAC_END

#endif /* RETROTTY_MAC_TEXTUTILS_H */
