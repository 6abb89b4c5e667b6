/* SPDX-License-Identifier: MIT */
/*
 * Pascal strings. Every call that reads one also takes what GCC makes of "\pText",
 * which is "pText". Their parameters are void pointers, so that C++ takes it too.
 */
#ifndef RETROTTY_MAC_STRINGS_H
#define RETROTTY_MAC_STRINGS_H

#include "MacTypes.h"

RETROTTY_MAC_BEGIN

/*
 * These convert in place, and keep 255 characters at most. A literal cannot be
 * changed here: they return a converted copy, which the calls then use for it.
 */
StringPtr CtoPstr RETROTTY_MAC_PARAMS((const void *string)) RETROTTY_MAC_NAME(c_to_p_str);
StringPtr C2PStr RETROTTY_MAC_PARAMS((const void *string)) RETROTTY_MAC_NAME(c_to_p_str);
StringPtr c2pstr RETROTTY_MAC_PARAMS((const void *string)) RETROTTY_MAC_NAME(c_to_p_str);
char *PtoCstr RETROTTY_MAC_PARAMS((const void *string)) RETROTTY_MAC_NAME(p_to_c_str);
char *P2CStr RETROTTY_MAC_PARAMS((const void *string)) RETROTTY_MAC_NAME(p_to_c_str);
char *p2cstr RETROTTY_MAC_PARAMS((const void *string)) RETROTTY_MAC_NAME(p_to_c_str);

enum { sortsBefore = -1, sortsEqual, sortsAfter };

#ifndef RETROTTY_LEGACY
/* Letters above 127 are Mac OS Roman. */
Boolean EqualString(const void *str1, const void *str2, Boolean caseSens, Boolean diacSens)
	RETROTTY_MAC_NAME(equal_string);
short RelString(const void *str1, const void *str2, Boolean caseSens, Boolean diacSens)
	RETROTTY_MAC_NAME(rel_string);
void UpperString(void *string, Boolean diacSens) RETROTTY_MAC_NAME(upper_string);
void UprString(void *string, Boolean diacSens) RETROTTY_MAC_NAME(upper_string);

/* Decimal numbers of 32 bits */
void NumToString(long number, void *string) RETROTTY_MAC_NAME(num_to_string);
void StringToNum(const void *string, long *number) RETROTTY_MAC_NAME(string_to_num);
#endif

RETROTTY_MAC_END

RETROTTY_MAC_OVERLOAD(StringToNum, (const void *string, Number *number), long, 0,
		      (StringToNum(string, retrotty_at), 0))

#ifdef RETROTTY_MAC_OLD_C
#pragma GCC system_header
#define StringToNum(...) RETROTTY_MAC_WITH_2(RETROTTY_MAC_VOID_LONG_2, StringToNum, __VA_ARGS__)
/* The compilers' libraries disagreed about the types of these. */
#define CtoPstr(...) RETROTTY_CALL(CtoPstr, __VA_ARGS__)
#define PtoCstr(...) RETROTTY_CALL(PtoCstr, __VA_ARGS__)
#define c2pstr(...) RETROTTY_CALL(c2pstr, __VA_ARGS__)
#define p2cstr(...) RETROTTY_CALL(p2cstr, __VA_ARGS__)
#ifndef RETROTTY_LEGACY
#define EqualString(...) RETROTTY_MAC_CALL(EqualString, __VA_ARGS__)
#define NumToString(...) RETROTTY_MAC_CALL(NumToString, __VA_ARGS__)
#endif
#endif

#endif /* RETROTTY_MAC_STRINGS_H */
