/* SPDX-License-Identifier: MIT */
/* Words and numbers as people type them. A function that finds nothing leaves *@at alone. */
#ifndef RT_SCAN_H
#define RT_SCAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define RT_DIGITS	"0123456789"
#define RT_UTF8_NBSP	"\xc2\xa0"
#define RT_MILLION	1000000ULL
/* A message quotes no more of what was typed, which leaves room for the cause. */
#define RT_QUOTE_MAX	80
#define RT_TYPED	"'%.80s'"

/* The length of the hyphen or dash at @at, or 0. */
size_t rt_dash_length(const char *at);

/*
 * Passes blanks and punctuation, but not a minus sign: a dash that stands before
 * a word and apart from whatever came before it, which ends at @at.
 */
const char *rt_skip_separators(const char *at);

/*
 * Takes separators and then one of @spellings, which are in lower case with '|'
 * between them. A space in one stands for any separators, or none. No letter may
 * follow a last letter, nor a digit a last digit.
 */
bool rt_take(const char **at, const char *spellings);

/* Whether one of @spellings is next. */
bool rt_follows(const char *at, const char *spellings);
/* Whether one of @marks is among the separators at @at. */
bool rt_gap_has(const char *at, const char *marks);

/* rt_take() for each of @count lists, some of them NULL. Returns the index, or -1. */
int rt_take_one_of(const char **at, const char *const *lists, size_t count);

/* Whether @text is one of @spellings and no more. */
bool rt_is(const char *text, const char *spellings);

/* Digits. The value stops growing at a number that nothing here takes. */
bool rt_take_whole(const char **at, uint64_t *value);
/* The millionths of up to six digits that follow a decimal mark */
bool rt_take_decimals(const char **at, uint64_t *millionths);
/* A number with its thousands set off, as in 115,200 and 1.000.000 */
bool rt_take_grouped(const char **at, uint64_t *value);

/* A table of these ends with a zeroed entry. */
struct rt_unit {
	const char *spellings;
	uint32_t factor;
};

/*
 * A number and one of @units, which together make a whole number. Returns 0; or
 * -EINVAL, with a cause that says what @text is not or names its two readings.
 */
int rt_parse_amount(const char *text, const struct rt_unit *units, const char *what,
		    uint64_t *value);

#endif /* RT_SCAN_H */
