// SPDX-License-Identifier: MIT
/* What several of the old systems do with strings. */
#include <string.h>
#include <strings.h>

#include "internal.h"

const char *rt_after_prefix(const char *text, const char *prefix)
{
	return strncasecmp(text, prefix, strlen(prefix)) ? NULL : text + strlen(prefix);
}

char *rt_map_chars(char *text, int (*change)(int character))
{
	for (char *next = text; *next; next++)
		*next = (char)change((unsigned char)*next);
	return text;
}
