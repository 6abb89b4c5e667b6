// SPDX-License-Identifier: MIT
/* Intuition's requesters, in which serial code reports errors. None can be shown. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "files.h"

/* Before each line of an alert are its x, a word, and its y. */
#define ALERT_POSITION 3

static void tell_line(const char *line)
{
	if (line)
		rt_amiga_refuse("no screen for a requester: %s", line);
}

BOOL AutoRequest(void *window __attribute__((unused)), const struct IntuiText *body,
		 const void *yes __attribute__((unused)), const void *no __attribute__((unused)),
		 ULONG yes_flags __attribute__((unused)), ULONG no_flags __attribute__((unused)),
		 LONG width __attribute__((unused)), LONG height __attribute__((unused)))
{
	for (; body; body = body->NextText)
		tell_line((const char *)body->IText);
	return FALSE;
}

LONG retrotty_amiga_request(const struct EasyStruct *easy, va_list values)
{
	size_t length;
	char *text = easy ? rt_amiga_format(easy->es_TextFormat, values, &length) : NULL;

	tell_line(text);
	free(text);
	return FALSE;
}

BOOL DisplayAlert(ULONG number __attribute__((unused)), const void *lines,
		  LONG height __attribute__((unused)))
{
	const char *line = lines;

	/* After each line's NUL, a byte says whether another follows. */
	for (bool more = line; more; more = *line++) {
		line += ALERT_POSITION;
		tell_line(line);
		line += strlen(line) + 1;
	}
	return FALSE;
}
