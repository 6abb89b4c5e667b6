// SPDX-License-Identifier: MIT
/* The words for event types and lines. */
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include <retrotty-events.h>

#include "conf.h"
#include "internal.h"
#include "scan.h"

#define SEPARATORS " \t,/+|"

static const char *const event_names[] = {
	[RETROTTY_EVENT_LOST] = "lost",
	[RETROTTY_EVENT_LINE] = "line",
	[RETROTTY_EVENT_BREAK] = "break",
	[RETROTTY_EVENT_RX_ERROR] = "rx-error",
	[RETROTTY_EVENT_TX_ERROR] = "tx-error",
	[RETROTTY_EVENT_TX_EMPTY] = "tx-empty",
	[RETROTTY_EVENT_DATA] = "data",
	[RETROTTY_EVENT_WATER] = "water",
	[RETROTTY_EVENT_HOLD] = "hold",
	[RETROTTY_EVENT_SETTINGS] = "settings",
	[RETROTTY_EVENT_HOOK_STALL] = "hook-stall",
	[RETROTTY_EVENT_ATTACH] = "attach",
	[RETROTTY_EVENT_HANGUP] = "hangup",
	[RETROTTY_EVENT_DETACH] = "detach",
};

/* In the order of the RETROTTY_LINE_* bits */
static const char *const line_names[] = { "dtr", "rts", "cts", "dsr", "dcd", "ri" };

const char *retrotty_event_name(unsigned int type)
{
	return type < ARRAY_SIZE(event_names) ? event_names[type] : "unknown";
}

const char *retrotty_line_name(unsigned int line)
{
	for (size_t i = 0; i < ARRAY_SIZE(line_names); i++)
		if (line == 1U << i)
			return line_names[i];
	return "unknown";
}

unsigned int rt_line_by_name(const char *word)
{
	if (rt_is(word, "cd|rlsd|carrier|carrier detect"))
		return RETROTTY_LINE_DCD;
	if (rt_is(word, "ring|rng|ring indicator"))
		return RETROTTY_LINE_RI;
	for (size_t i = 0; i < ARRAY_SIZE(line_names); i++)
		if (rt_is(word, line_names[i]))
			return 1U << i;
	return 0;
}

int rt_level_by_name(const char *word)
{
	if (rt_is(word, "on|up|high|1|true|asserted|raised|rising"))
		return 1;
	return rt_is(word, "off|down|low|0|false|deasserted|dropped|falling|lost") ? 0 : -1;
}

/* Hyphens and underscores aside, as in rx_error and hang-up */
static bool same_letters(const char *a, const char *b)
{
	for (;; a++, b++) {
		a += strspn(a, "-_");
		b += strspn(b, "-_");
		if (!*a || tolower((unsigned char)*a) != *b)
			return !*a && !*b;
	}
}

static unsigned int event_by_name(const char *word)
{
	for (size_t i = 0; i < ARRAY_SIZE(event_names); i++)
		if (same_letters(word, event_names[i]))
			return RETROTTY_EVENT_BIT(i);
	return 0;
}

struct vocabulary {
	const char *what;
	const char *const *names;
	size_t count;
	unsigned int (*by_name)(const char *word);
};

static int unknown_word(const char *word, const struct vocabulary *known)
{
	const char *nearest = NULL;
	char list[256];
	size_t used = 0;

	for (size_t i = 0; i < known->count && used < sizeof(list); i++) {
		used += snprintf(list + used, sizeof(list) - used, "%s%s", i ? ", " : "",
				 known->names[i]);
		nearest = rt_nearer(word, nearest, known->names[i]);
	}
	rt_fail(EINVAL, "'%s' is not %s (%s)", word, known->what, list);
	return rt_suggest(nearest);
}

static int parse_words(const char *text, const struct vocabulary *known)
{
	unsigned int bits = 0;

	text += strspn(text, SEPARATORS);
	do {
		size_t len = strcspn(text, SEPARATORS);
		char word[RT_QUOTE_MAX + 1];
		unsigned int bit;

		snprintf(word, sizeof(word), "%.*s", (int)len, text);
		bit = len < sizeof(word) ? known->by_name(word) : 0;
		if (!bit)
			return unknown_word(word, known);
		bits |= bit;
		text += len;
		text += strspn(text, SEPARATORS);
	} while (*text);
	return (int)bits;
}

int retrotty_parse_events(const char *text)
{
	static const struct vocabulary events = {
		"an event", event_names, ARRAY_SIZE(event_names), event_by_name,
	};

	return parse_words(text, &events);
}

int retrotty_parse_lines(const char *text)
{
	static const struct vocabulary lines = {
		"a line", line_names, ARRAY_SIZE(line_names), rt_line_by_name,
	};

	return parse_words(text, &lines);
}
