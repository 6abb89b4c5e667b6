// SPDX-License-Identifier: MIT
/* Pascal strings: reading them in all their forms, converting and copying. */
#include <link.h>
#include <stdio.h>
#include <string.h>

#include <PLStringFuncs.h>
#include <TextUtils.h>

#include "mac.h"

/* A literal that the program has asked to convert, which the old compilers left writable */
struct literal {
	struct literal *next;
	const void *address;
	Str255 copy;
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct literal *literals;

/* Needs the lock. */
static struct literal *find_literal(const void *string)
{
	struct literal *literal = literals;

	while (literal && literal->address != string)
		literal = literal->next;
	return literal;
}

/* The stand-in of a converted literal, or else @string itself. */
static const void *current(const void *string)
{
	const struct literal *literal;

	pthread_mutex_lock(&lock);
	literal = find_literal(string);
	pthread_mutex_unlock(&lock);
	return literal ? literal->copy : string;
}

static struct rt_mac_text parse(const char *string)
{
	size_t length = (unsigned char)string[0];

	/* GCC makes "pText" of "\pText": the count is then a letter, and the text ends sooner. */
	if (string[0] == 'p' || string[0] == 'P')
		length = strnlen(string + 1, length);
	return (struct rt_mac_text){ string + 1, length };
}

struct rt_mac_text rt_mac_text(const void *string)
{
	return parse(string ? current(string) : "");
}

void rt_mac_set_text(void *string, const char *chars, size_t length)
{
	unsigned char *bytes = string;

	if (!bytes) {
		rt_mac_missing("the place for the string");
		return;
	}
	if (length > RT_MAC_STRING_MAX)
		length = RT_MAC_STRING_MAX;
	memmove(bytes + 1, chars, length);
	bytes[0] = (unsigned char)length;
}

static int has_read_only(struct dl_phdr_info *object, size_t size, void *address)
{
	(void)size;
	for (size_t i = 0; i < object->dlpi_phnum; i++) {
		const ElfW(Phdr) *segment = &object->dlpi_phdr[i];

		if (segment->p_type == PT_LOAD && !(segment->p_flags & PF_W) &&
		    (uintptr_t)address - object->dlpi_addr - segment->p_vaddr < segment->p_memsz)
			return 1;
	}
	return 0;
}

static void *stand_in(const void *string)
{
	struct literal *literal;

	pthread_mutex_lock(&lock);
	literal = find_literal(string);
	if (!literal) {
		literal = rt_low_alloc(sizeof(*literal));
		if (literal) {
			literal->address = string;
			literal->next = literals;
			literals = literal;
		}
	}
	pthread_mutex_unlock(&lock);
	return literal ? literal->copy : NULL;
}

static bool is_literal(const void *string)
{
	return dl_iterate_phdr(has_read_only, (void *)string);
}

/* A literal that is converted again, as in a loop, gives the same result again. */
StringPtr CtoPstr(const void *string)
{
	void *place;

	if (!string)
		return NULL;
	place = is_literal(string) ? stand_in(string) : (void *)string;
	CopyCStringToPascal(string, place);
	return place;
}

/* Tells a literal that CtoPstr() has converted from one that was written as "\pText". */
static bool was_c_string(const void *literal)
{
	const unsigned char *copy = current(literal);
	size_t length;

	if (copy == literal)
		return false;
	length = copy[0];
	return length == strnlen(literal, RT_MAC_STRING_MAX) && !memcmp(copy + 1, literal, length);
}

char *PtoCstr(const void *string)
{
	struct rt_mac_text text;
	char *place = (char *)string;

	if (!string)
		return NULL;
	if (is_literal(string)) {
		if (was_c_string(string))
			return place;
		/* The original stays a Pascal string, so the copy is filed under its text. */
		place = stand_in(place + 1);
	}
	if (!place)
		return NULL;
	text = parse(string);
	memmove(place, text.chars, text.length);
	place[text.length] = '\0';
	return place;
}

void CopyCStringToPascal(const char *src, void *dst)
{
	rt_mac_set_text(dst, src ? src : "", src ? strnlen(src, RT_MAC_STRING_MAX) : 0);
}

void CopyPascalStringToC(const void *src, char *dst)
{
	struct rt_mac_text text = rt_mac_text(src);

	if (!dst) {
		rt_mac_missing("the place for the string");
		return;
	}
	memmove(dst, text.chars, text.length);
	dst[text.length] = '\0';
}

void c2pstrcpy(void *dst, const char *src)
{
	CopyCStringToPascal(src, dst);
}

void p2cstrcpy(char *dst, const void *src)
{
	CopyPascalStringToC(src, dst);
}

StringHandle NewString(const void *string)
{
	struct rt_mac_text text = rt_mac_text(string);
	Handle handle = NewHandle((Size)text.length + 1);

	if (handle)
		rt_mac_set_text(*handle, text.chars, text.length);
	return (StringHandle)handle;
}

StringPtr PLstrcpy(void *dst, const void *src)
{
	struct rt_mac_text text = rt_mac_text(src);

	rt_mac_set_text(dst, text.chars, text.length);
	return dst;
}

StringPtr PLstrcat(void *dst, const void *src)
{
	struct rt_mac_text head = rt_mac_text(dst), tail = rt_mac_text(src);
	char both[2 * RT_MAC_STRING_MAX];

	memcpy(both, head.chars, head.length);
	memcpy(both + head.length, tail.chars, tail.length);
	rt_mac_set_text(dst, both, head.length + tail.length);
	return dst;
}

short PLstrlen(const void *string)
{
	return (short)rt_mac_text(string).length;
}

void NumToString(long number, void *string)
{
	char digits[sizeof("-2147483648")];

	rt_mac_set_text(string, digits, snprintf(digits, sizeof(digits), "%d", (int)number));
}

/* As on a Mac, any character counts as the digit in its low four bits. */
void StringToNum(const void *string, long *number)
{
	struct rt_mac_text text = rt_mac_text(string);
	bool negative = text.length && text.chars[0] == '-';
	size_t i = negative || (text.length && text.chars[0] == '+');
	uint32_t value = 0;

	if (!number) {
		rt_mac_missing("the place for the number");
		return;
	}
	for (; i < text.length; i++)
		value = value * 10 + (text.chars[i] & 0x0f);
	*number = (int32_t)(negative ? -value : value);
}
