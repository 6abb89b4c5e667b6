// SPDX-License-Identifier: MIT
/* The variable holds two digits for the options, then the port. */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "internal.h"
#include "preload.h"

#define VARIABLE "RETROTTY_HATARI_ADAPTER"

static int RT_PRINTF(2, 3) set_variable(const char *name, const char *format, ...)
{
	va_list args;
	char *value;
	int err;

	va_start(args, format);
	err = vasprintf(&value, format, args) < 0;
	va_end(args);
	if (!err) {
		err = setenv(name, value, 1);
		free(value);
	}
	return err ? rt_fail(ENOMEM, "out of memory") : 0;
}

int preload_set(const char *adapter, const struct shim_options *options)
{
	const char *others = getenv("LD_PRELOAD");
	int err = set_variable(VARIABLE, "%d%d%s", options->rsve, options->cts,
			       options->port ? options->port : "");

	if (err)
		return err;
	return set_variable("LD_PRELOAD", "%s%s%s", adapter, others ? ":" : "",
			    others ? others : "");
}

bool preload_get(struct shim_options *options)
{
	const char *value = getenv(VARIABLE);

	if (!value || strlen(value) < 2)
		return false;
	options->rsve = value[0] == '1';
	options->cts = value[1] == '1';
	options->port = value[2] ? value + 2 : NULL;
	return true;
}

void preload_clear(void)
{
	const char *list = getenv("LD_PRELOAD");
	const char *end = list ? strstr(list, PRELOAD_PATH) : NULL;
	const char *start = end;

	unsetenv(VARIABLE);
	if (!end)
		return;
	/* A wrapper script may have put more in front of us. */
	while (start > list && !strchr(": ", start[-1]))
		start--;
	end += strlen(PRELOAD_PATH);
	if (start == list && !*end)
		unsetenv("LD_PRELOAD");
	else
		set_variable("LD_PRELOAD", "%.*s%s", (int)(start - list), list, end + !!*end);
}
