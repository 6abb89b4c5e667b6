// SPDX-License-Identifier: MIT
/* One variable has four digits for the job and the options, then the layout; each port has one. */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "internal.h"
#include "preload.h"

#define VARIABLE	"RETROTTY_HATARI_ADAPTER"
#define VERDICT		"retrotty-adapter: "
#define DIGITS		4
#define LAYOUT_TEXT	(2 * sizeof(struct layout))

static const char *const port_variables[SHIM_PORTS] = {
	"RETROTTY_HATARI_MODEM1", "RETROTTY_HATARI_MODEM2", "RETROTTY_HATARI_SERIAL2"
};

static void format_layout(const struct layout *tried, char text[LAYOUT_TEXT + 1])
{
	const uint8_t *bytes = (const uint8_t *)tried;

	for (size_t i = 0; i < sizeof(*tried); i++)
		snprintf(text + 2 * i, 3, "%02x", bytes[i]);
}

static bool parse_layout(const char *text, struct layout *tried)
{
	uint8_t *bytes = (uint8_t *)tried;

	if (strspn(text, "0123456789abcdef") != LAYOUT_TEXT)
		return false;
	for (size_t i = 0; i < sizeof(*tried); i++)
		bytes[i] = strtoul((char[]){ text[2 * i], text[2 * i + 1], '\0' }, NULL, 16);
	return true;
}

void preload_print_verdict(const struct verdict *verdict)
{
	char text[LAYOUT_TEXT + 1];

	format_layout(&verdict->layout, text);
	dprintf(STDOUT_FILENO, VERDICT "%s %s\n", text, verdict->misfit);
}

void preload_parse_verdict(const char *line, struct verdict *verdict)
{
	if (strncmp(line, VERDICT, strlen(VERDICT)) != 0 ||
	    !parse_layout(line + strlen(VERDICT), &verdict->layout))
		return;
	line += strlen(VERDICT) + LAYOUT_TEXT;
	line += strspn(line, " ");
	snprintf(verdict->misfit, sizeof(verdict->misfit), "%.*s", (int)strcspn(line, "\n"), line);
}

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

int preload_set(const char *adapter, enum preload_job job, const struct shim_options *options,
		const struct layout *tried)
{
	const char *others = getenv("LD_PRELOAD");
	char text[LAYOUT_TEXT + 1];
	int err;

	format_layout(tried, text);
	err = set_variable(VARIABLE, "%d%d%d%d%s", job, options->rsve, options->cts,
			   options->overflow, text);
	for (size_t i = 0; !err && i < SHIM_PORTS; i++)
		err = options->ports[i] ? set_variable(port_variables[i], "%s", options->ports[i]) :
					  unsetenv(port_variables[i]);
	if (err)
		return err;
	return set_variable("LD_PRELOAD", "%s%s%s", adapter, others ? ":" : "",
			    others ? others : "");
}

bool preload_get(enum preload_job *job, struct shim_options *options, struct layout *tried)
{
	const char *value = getenv(VARIABLE);

	if (!value || strlen(value) < DIGITS || !parse_layout(value + DIGITS, tried))
		return false;
	*job = value[0] - '0';
	options->rsve = value[1] == '1';
	options->cts = value[2] == '1';
	options->overflow = value[3] == '1';
	for (size_t i = 0; i < SHIM_PORTS; i++)
		options->ports[i] = getenv(port_variables[i]);
	return true;
}

void preload_clear(void)
{
	const char *list = getenv("LD_PRELOAD");
	const char *end = list ? strstr(list, PRELOAD_PATH) : NULL;
	const char *start = end;

	unsetenv(VARIABLE);
	for (size_t i = 0; i < SHIM_PORTS; i++)
		unsetenv(port_variables[i]);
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
