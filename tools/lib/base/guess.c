// SPDX-License-Identifier: MIT
/* What a mistyped word was meant to be. */
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <string.h>

#include "internal.h"

#define WORD_MAX	32
#define PREFIX_MIN	3

static unsigned int least(unsigned int a, unsigned int b)
{
	return a < b ? a : b;
}

static bool same(char a, char b)
{
	return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* How many characters must be added, dropped, replaced or swapped with a neighbour */
static unsigned int edits(const char *a, size_t a_len, const char *b, size_t b_len)
{
	unsigned char cost[WORD_MAX + 1][WORD_MAX + 1];

	for (size_t i = 0; i <= a_len; i++) {
		for (size_t j = 0; j <= b_len; j++) {
			unsigned int best = i + j;

			if (i && j)
				best = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
					     cost[i - 1][j - 1] + !same(a[i - 1], b[j - 1]));
			if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1]))
				best = least(best, cost[i - 2][j - 2] + 1);
			cost[i][j] = best;
		}
	}
	return cost[a_len][b_len];
}

/* UINT_MAX if nobody would type the one for the other */
static unsigned int distance(const char *word, const char *name)
{
	size_t word_len = strlen(word), name_len = name ? strlen(name) : 0;
	unsigned int count;

	if (!name || word_len > WORD_MAX || name_len > WORD_MAX)
		return UINT_MAX;
	count = edits(word, word_len, name, name_len);
	if (count <= (name_len + 1) / 3 ||
	    (least(word_len, name_len) >= PREFIX_MIN &&
	     (strcasestr(name, word) || rt_after_prefix(word, name))))
		return count;
	return UINT_MAX;
}

const char *rt_nearer(const char *word, const char *best, const char *name)
{
	return distance(word, name) < distance(word, best) ? name : best;
}

int rt_suggest(const char *name)
{
	return name ? rt_fail(EINVAL, "%s; did you mean '%s'?", retrotty_error(), name) : -EINVAL;
}
