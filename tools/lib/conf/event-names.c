// SPDX-License-Identifier: MIT
/* The words for event types and lines. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include <retrotty-events.h>

#include "internal.h"

#define SEPARATORS " \t,"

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

static int unknown_word(const char *word, size_t len, const char *what,
			const char *const *names, size_t count)
{
	char list[256];
	size_t used = 0;

	for (size_t i = 0; i < count && used < sizeof(list); i++)
		used += snprintf(list + used, sizeof(list) - used, "%s%s", i ? ", " : "", names[i]);
	return rt_fail(EINVAL, "'%.*s' is not %s (%s)", (int)len, word, what, list);
}

/* The bit of a word is its place in @names. */
static int parse_words(const char *text, const char *what, const char *const *names, size_t count)
{
	int bits = 0;

	text += strspn(text, SEPARATORS);
	do {
		size_t len = strcspn(text, SEPARATORS), i = 0;

		while (i < count &&
		       (strlen(names[i]) != len || strncasecmp(text, names[i], len) != 0))
			i++;
		if (i == count)
			return unknown_word(text, len, what, names, count);
		bits |= 1 << i;
		text += len;
		text += strspn(text, SEPARATORS);
	} while (*text);
	return bits;
}

int retrotty_parse_events(const char *text)
{
	return parse_words(text, "an event", event_names, ARRAY_SIZE(event_names));
}

int retrotty_parse_lines(const char *text)
{
	return parse_words(text, "a line", line_names, ARRAY_SIZE(line_names));
}
