// SPDX-License-Identifier: MIT
/* Comparing Pascal strings, which are in Mac OS Roman. */
#include <string.h>

#include <PLStringFuncs.h>
#include <Strings.h>

#include "mac.h"

/* The letters from 0x80 to 0x9f without their marks */
static const char plain[] = "AACENOUaaaaaaceeeeiiiinooooouuuu";
/* The letters above 127 that had a capital on every Mac, and those capitals */
static const char small[] = "\x8a\x8c\x8d\x8e\x96\x9a\x9f\x88\x8b\x9b\xbe\xbf\xcf";
static const char capital[] = "\x80\x81\x82\x83\x84\x85\x86\xcb\xcc\xcd\xae\xaf\xce";

static unsigned char without_mark(unsigned char c)
{
	if (c >= 0x80 && c <= 0x9f)
		return plain[c - 0x80];
	if (c == 0xcb || c == 0xcc)
		return 'A';
	if (c == 0xcd)
		return 'O';
	return c == 0xd8 ? 'y' : c;
}

static unsigned char upper(unsigned char c)
{
	const char *found = memchr(small, c, sizeof(small) - 1);

	if (found)
		return capital[found - small];
	return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c;
}

static unsigned char fold(unsigned char c, bool keep_case, bool keep_marks)
{
	if (!keep_marks)
		c = without_mark(c);
	return keep_case ? c : upper(c);
}

static short compare(const void *str1, const void *str2, bool keep_case, bool keep_marks)
{
	struct rt_mac_text a = rt_mac_text(str1), b = rt_mac_text(str2);
	long difference = 0;

	for (size_t i = 0; !difference && i < a.length && i < b.length; i++)
		difference = fold(a.chars[i], keep_case, keep_marks) -
			     fold(b.chars[i], keep_case, keep_marks);
	if (!difference)
		difference = (long)a.length - (long)b.length;
	return (short)((difference > 0) - (difference < 0));
}

Boolean EqualString(const void *str1, const void *str2, Boolean caseSens, Boolean diacSens)
{
	return !compare(str1, str2, caseSens, diacSens);
}

/* The letters decide; case and marks only tell apart what is otherwise the same. */
short RelString(const void *str1, const void *str2, Boolean caseSens, Boolean diacSens)
{
	short order = compare(str1, str2, false, false);

	if (order)
		return order;
	return compare(str1, str2, caseSens, diacSens);
}

short PLstrcmp(const void *str1, const void *str2)
{
	return compare(str1, str2, true, true);
}

void UpperString(void *string, Boolean diacSens)
{
	struct rt_mac_text text = rt_mac_text(string);
	char *chars = (char *)text.chars;

	for (size_t i = 0; i < text.length; i++)
		chars[i] = (char)fold(chars[i], false, diacSens);
}
