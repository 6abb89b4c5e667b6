// SPDX-License-Identifier: MIT
/* retrotty line: DTR, RTS and break. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "port/port.h"
#include "ports.h"

#define BREAK_MAX_MS 60000

struct line_request {
	unsigned int named;	/* values of output_words */
	unsigned int on;
	unsigned int break_ms;
};

static const struct word output_words[] = {
	{ "dtr", RETROTTY_LINE_DTR },
	{ "rts", RETROTTY_LINE_RTS },
	{ "break", RETROTTY_HOLD_BREAK },
	{}
};

static const struct word level_words[] = { { "on", 1 }, { "off", 0 }, { "1", 1 }, { "0", 0 }, {} };

static void parse_change(char *text, struct line_request *request)
{
	char *level = strchr(text, '='), *unit;
	const struct word *output;

	if (!level)
		usage_error("'%s' is not a change such as dtr=on, rts=off or break=250ms", text);
	*level++ = '\0';
	output = parse_word(output_words, text);
	if (request->named & output->value)
		usage_error("%s is named twice", output->name);
	request->named |= output->value;

	unit = level + strspn(level, "0123456789");
	if (output->value == RETROTTY_HOLD_BREAK && !strcmp(unit, "ms")) {
		*unit = '\0';
		request->break_ms = parse_number(level, 1, BREAK_MAX_MS);
	} else if (!parse_word(level_words, level)->value) {
		return;
	}
	request->on |= output->value;
}

/* Find out first, so that no half of a request is carried out. */
static int check_request(struct retrotty_port *port, const struct line_request *request)
{
	struct retrotty_config config;
	struct retrotty_status status;
	unsigned int lacking;
	int err = retrotty_get_status(port, &status) ?: retrotty_get_config(port, &config);

	if (err)
		return err;
	lacking = request->named & ~status.lines_present;
	if (status.flags & RETROTTY_STATUS_BREAK)
		lacking &= ~RETROTTY_HOLD_BREAK;
	if (lacking)
		return rt_fail(EOPNOTSUPP, "%s has no %s; use a real port or 'retrotty cable add'",
			       retrotty_path(port), bits_text(output_words, lacking).s);
	if (request->named & config.flow_in)
		notice("the handshake also moves %s",
		       bits_text(output_words, request->named & config.flow_in).s);
	return 0;
}

static int apply(struct retrotty_port *port, const void *arg)
{
	const struct line_request *request = arg;
	struct retrotty_break lasting = { .mode = RETROTTY_BREAK_QUEUED | RETROTTY_BREAK_LASTING };
	unsigned int lines = request->named & RETROTTY_LINE_OUTPUTS;
	int err = check_request(port, request);

	if (!err && lines)
		err = retrotty_set_lines(port, lines, request->on & lines);
	if (err || !(request->named & RETROTTY_HOLD_BREAK))
		return err;
	/* The kernel times the break, so it ends even if we are killed. */
	if (request->break_ms)
		return retrotty_set_break(port, RETROTTY_BREAK_QUEUED, request->break_ms * 1000);
	if (request->on & RETROTTY_HOLD_BREAK)
		return rt_ioctl(port, RETROTTY_SET_BREAK, &lasting, "begin a break");
	return retrotty_set_break(port, RETROTTY_BREAK_OFF, 0);
}

static int show_lines(const char *name)
{
	struct port_view view;
	int err = look_at_attached(name, &view);

	if (!err)
		printf("%s break=%s\n", lines_text(view.status.lines, view.status.lines_present).s,
		       in_break(&view) ? "on" : "off");
	return err;
}

static int run_line(int argc, char **argv)
{
	struct line_request request = {};
	struct port_change change = { .apply = apply, .arg = &request };
	int err;

	no_options(argc, argv);
	expect_operands(argc, argv, 1, INT_MAX);
	for (int i = optind + 1; i < argc; i++)
		parse_change(argv[i], &request);
	if (!request.named)
		return report(show_lines(argv[optind]));

	change.raise = request.on & RETROTTY_LINE_OUTPUTS;
	err = change_port(argv[optind], &change);
	if (!err)
		usleep(request.break_ms * 1000);
	return report(err);
}

const struct command line_command = {
	.name = "line",
	.summary = "show the modem lines, or move DTR, RTS and break",
	.usage = "PORT [dtr=on|off] [rts=on|off] [break=on|off|Nms]",
	.help = "Move the named lines, or with none print them all. 1 and 0 stand for on and off.\n"
		"break=250ms sends a break of that length after the queued bytes. A port that is\n"
		"not attached is attached and held, so that the change lasts.\n",
	.run = run_line,
};
