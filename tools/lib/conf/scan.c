// SPDX-License-Identifier: MIT
/* Words and numbers as people type them. No locale has a say. */
#include <errno.h>
#include <string.h>

#include "internal.h"
#include "scan.h"

#define PUNCTUATION	" \t\r\n,;:/|=_+()."
#define TOO_LARGE	(1ULL << 32)

static bool is_digit(char c)
{
	return c >= '0' && c <= '9';
}

static int lower(char c)
{
	return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static bool is_letter(char c)
{
	return lower(c) >= 'a' && lower(c) <= 'z';
}

size_t rt_dash_length(const char *at)
{
	/* What is copied from a manual has the typesetter's. */
	static const char *const dashes[] = { "-", "\u2010", "\u2011", "\u2013", "\u2212" };

	for (size_t i = 0; i < ARRAY_SIZE(dashes); i++)
		if (!strncmp(at, dashes[i], strlen(dashes[i])))
			return strlen(dashes[i]);
	return 0;
}

const char *rt_skip_separators(const char *at)
{
	const char *start = at;

	for (;;) {
		size_t dash = rt_dash_length(at);

		if (dash && (at == start || !(is_letter(at[dash]) || is_digit(at[dash]))))
			at += dash;
		else if (!strncmp(at, RT_UTF8_NBSP, strlen(RT_UTF8_NBSP)))
			at += strlen(RT_UTF8_NBSP);
		else if (*at && strchr(PUNCTUATION, *at))
			at++;
		else
			return at;
	}
}

/* Where the first of @spellings ends in @at, or NULL if it is not there. */
static const char *match(const char *at, const char *spellings)
{
	char last = '\0';

	for (; *spellings && *spellings != '|'; spellings++) {
		last = *spellings;
		if (last == ' ')
			at = rt_skip_separators(at);
		else if (lower(*at++) != last)
			return NULL;
	}
	if (is_digit(last) && is_digit(at[*at == '.']))
		return NULL;
	return is_letter(last) && is_letter(*at) ? NULL : at;
}

static const char *next_spelling(const char *spellings)
{
	spellings = strchr(spellings, '|');
	return spellings ? spellings + 1 : NULL;
}

bool rt_take(const char **at, const char *spellings)
{
	const char *start = rt_skip_separators(*at), *end = NULL;

	for (; spellings && !end; spellings = next_spelling(spellings))
		end = match(start, spellings);
	if (end)
		*at = end;
	return end;
}

bool rt_follows(const char *at, const char *spellings)
{
	return rt_take(&at, spellings);
}

bool rt_gap_has(const char *at, const char *marks)
{
	for (const char *end = rt_skip_separators(at); at < end; at++)
		if (strchr(marks, *at))
			return true;
	return false;
}

int rt_take_one_of(const char **at, const char *const *lists, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (rt_take(at, lists[i]))
			return (int)i;
	return -1;
}

bool rt_is(const char *text, const char *spellings)
{
	for (; spellings; spellings = next_spelling(spellings)) {
		const char *end = match(text, spellings);

		if (end && !*end)
			return true;
	}
	return false;
}

static void append_digits(const char **at, uint64_t *value)
{
	for (; is_digit(**at); ++*at) {
		*value = *value * 10 + (**at - '0');
		if (*value > TOO_LARGE)
			*value = TOO_LARGE;
	}
}

bool rt_take_whole(const char **at, uint64_t *value)
{
	const char *start = *at;

	*value = 0;
	append_digits(at, value);
	return *at != start;
}

bool rt_take_decimals(const char **at, uint64_t *millionths)
{
	size_t count = strspn(*at, RT_DIGITS);

	if (count > 6 || !rt_take_whole(at, millionths))
		return false;
	for (; count < 6; count++)
		*millionths *= 10;
	return true;
}

bool rt_take_grouped(const char **at, uint64_t *value)
{
	const char *end = *at, *mark = end + strspn(end, RT_DIGITS);

	if (*end == '0' || mark == end || mark - end > 3 || !*mark || !strchr(",.' ", *mark))
		return false;
	rt_take_whole(&end, value);
	while (*end == *mark && strspn(end + 1, RT_DIGITS) == 3) {
		end++;
		append_digits(&end, value);
	}
	if (end == mark)
		return false;
	*at = end;
	return true;
}

int rt_parse_amount(const char *text, const struct rt_unit *units, const char *what,
		    uint64_t *value)
{
	const char *mark = text + strspn(text, RT_DIGITS), *at = text;
	uint64_t whole, millionths = 0;
	bool grouped = rt_take_grouped(&at, &whole);

	if (!grouped && rt_take_whole(&at, &whole) && (*at == '.' || *at == ',')) {
		at++;
		if (!rt_take_decimals(&at, &millionths))
			at = text;
	}
	while (units->spellings && !rt_is(at + (*at == ' '), units->spellings))
		units++;
	if (at == text || !units->spellings || millionths * units->factor % RT_MILLION)
		return rt_fail(EINVAL, RT_TYPED " is not %s", text, what);
	if (grouped && units->factor > 1 && at == mark + 4 && (*mark == '.' || *mark == ','))
		return rt_fail(EINVAL, RT_TYPED " could be %llu%s, or %llu%s and a fraction; %s", text,
			       whole + 0ULL, at, whole / 1000ULL, at, "write a whole number");
	*value = whole * units->factor + millionths * units->factor / RT_MILLION;
	return 0;
}
