// SPDX-License-Identifier: MIT
/* retrotty line: DTR, RTS and break. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "conf/conf.h"
#include "port/port.h"
#include "ports.h"

#define BREAK	RETROTTY_HOLD_BREAK
#define BLANKS	" \t\n"

static const struct word output_words[] = {
	{ "dtr", RETROTTY_LINE_DTR },
	{ "rts", RETROTTY_LINE_RTS },
	{ "break", BREAK },
	{}
};

#define OUTPUTS (ARRAY_SIZE(output_words) - 1)

/**
 * struct line_request - what the operands ask for
 * @named: the lines, inputs too, and BREAK
 * @on: those of @named that are to be on: for good, or while they are @timed
 * @timed: those that go back after a time
 * @ms: that time, for each of output_words
 */
struct line_request {
	unsigned int named;
	unsigned int on;
	unsigned int timed;
	unsigned long ms[OUTPUTS];
};

static void parse_duration_of(const struct word *output, const char *text,
			      struct line_request *request)
{
	if (*text < '0' || *text > '9')
		usage_error("'%s' is not on, off or a duration such as 250ms", text);
	request->ms[output - output_words] = parse_duration(text, false);
	request->timed |= output->value;
	request->on |= output->value & BREAK;
}

static void parse_change(char *name, struct line_request *request)
{
	char *value = strchr(name, '=');
	const struct word *output = NULL;
	unsigned int bit;
	int level;

	if (!value)
		usage_error("'%s' is not a change such as dtr=on, rts=off or dtr=500ms", name);
	*value++ = '\0';
	level = rt_level_by_name(value);
	bit = rt_line_by_name(name);
	if (!bit || level < 0) {
		output = parse_word(output_words, name);
		bit = output->value;
	}
	if (request->named & bit)
		usage_error("%s is named twice", name);
	request->named |= bit;
	if (level < 0)
		parse_duration_of(output, value, request);
	else if (level)
		request->on |= bit;
}

static void parse_changes(char *text, struct line_request *request)
{
	/* A comma before a digit is a decimal mark. */
	for (char *comma = text; (comma = strchr(comma, ',')); comma++)
		if (comma[1] < '0' || comma[1] > '9')
			*comma = ' ';
	for (char *word = strtok(text, BLANKS); word; word = strtok(NULL, BLANKS))
		parse_change(word, request);
}

/* Find out first, so that no half of a request is carried out. */
static int check_request(struct retrotty_port *port, const struct line_request *request)
{
	struct retrotty_config config;
	struct retrotty_status status;
	unsigned int lacking, differ;
	int err = retrotty_get_status(port, &status) ?: retrotty_get_config(port, &config);

	if (err)
		return err;
	lacking = request->named & ~status.lines_present & ~RETROTTY_LINE_INPUTS;
	if ((status.flags & RETROTTY_STATUS_BREAK) || !(request->on & BREAK))
		lacking &= ~BREAK;
	if (lacking)
		return rt_fail(EOPNOTSUPP, "%s has no %s; use a real port or 'retrotty cable add'",
			       retrotty_path(port), bits_text(output_words, lacking).s);
	if (request->named & config.flow_in)
		notice("the handshake also moves %s",
		       bits_text(output_words, request->named & config.flow_in).s);
	differ = (request->on ^ status.lines) & request->named & RETROTTY_LINE_INPUTS;
	if (differ)
		notice("the far end has %s now", lines_text(status.lines, differ).s);
	return 0;
}

static int change_break(struct retrotty_port *port, const struct line_request *request)
{
	struct retrotty_break lasting = { .mode = RETROTTY_BREAK_QUEUED | RETROTTY_BREAK_LASTING };
	struct retrotty_status status;

	if (!(request->named & BREAK))
		return 0;
	/* The kernel times the break, so it ends even if we are killed. */
	if (request->timed & BREAK)
		return retrotty_set_break(port, RETROTTY_BREAK_QUEUED, request->ms[OUTPUTS - 1] * 1000);
	if (request->on & BREAK)
		return rt_ioctl(port, RETROTTY_SET_BREAK, &lasting, "begin a break");
	if (!retrotty_get_status(port, &status) && !(status.flags & RETROTTY_STATUS_BREAK))
		return 0;
	return retrotty_set_break(port, RETROTTY_BREAK_OFF, 0);
}

/* The index of whichever of the outputs @left is due first */
static size_t due_first(const struct line_request *request, unsigned int left)
{
	size_t first = OUTPUTS;

	for (size_t i = 0; i < OUTPUTS; i++)
		if ((left & output_words[i].value) &&
		    (first == OUTPUTS || request->ms[i] < request->ms[first]))
			first = i;
	return first;
}

/* Pulses begin together. A signal ends them early, but never with a line left as it is then. */
static int apply_pulses(struct retrotty_port *port, const void *arg)
{
	const struct line_request *request = arg;
	unsigned int lines = request->timed & RETROTTY_LINE_OUTPUTS, left = request->timed;
	bool whole = true;
	sigset_t stops;
	uint64_t began;
	int err;

	block_stop_signals(&stops);
	err = lines ? retrotty_set_lines(port, lines, request->on & lines) : 0;
	began = now_ns();
	while (left && !err) {
		size_t next = due_first(request, left);
		unsigned int line = output_words[next].value;

		whole = whole && pause_until(began + request->ms[next] * NS_PER_MS, &stops);
		if (line != BREAK)
			err = retrotty_set_lines(port, line, ~request->on & line);
		else if (!whole)
			err = retrotty_set_break(port, RETROTTY_BREAK_OFF, 0);
		left &= ~line;
	}
	return err || whole ? err : rt_fail(EINTR, "a signal cut the pulse short");
}

static int apply(struct retrotty_port *port, const void *arg)
{
	const struct line_request *request = arg;
	unsigned int lines = request->named & ~request->timed & RETROTTY_LINE_OUTPUTS;
	int err = check_request(port, request);

	if (!err && lines)
		err = retrotty_set_lines(port, lines, request->on & lines);
	return err ?: change_break(port, request);
}

static int change_lines(const char *name, struct line_request *request)
{
	struct port_change change = { .apply = apply, .then = apply_pulses, .arg = request };
	struct port_view view;
	int err = look_at(name, &view);
	sigset_t stops;

	if (err)
		return err;
	/* The inputs may stand in a whole state, as it was printed. */
	if ((request->named & RETROTTY_LINE_INPUTS) &&
	    (~request->named & (view.attached ? view.status.lines_present : RETROTTY_LINE_ALL)))
		usage_error("only the far end moves %s; name dtr, rts or break",
			    bits_text(line_words, request->named & RETROTTY_LINE_INPUTS).s);
	/* A pulse is the other level. The open raises the lines of a port that is not attached. */
	if (view.attached)
		request->on |= request->timed & RETROTTY_LINE_OUTPUTS &
			       ~(view.status.lines | view.status.holds_in);
	change.raise = request->on & RETROTTY_LINE_OUTPUTS;
	/* So an upward pulse begins at the open, unless a break must first wait for the output. */
	if (request->named & BREAK)
		change.raise &= ~request->timed;
	else if (change.raise & request->timed)
		block_stop_signals(&stops);
	return change_port(name, &change);
}

static void print_lines(const struct port_view *view, bool json)
{
	const struct retrotty_status *status = &view->status;
	struct json_object *object;

	if (!json) {
		printf("%s%s\n", lines_text(status->lines, status->lines_present).s,
		       !view->attached ? "" : in_break(view) ? " break=on" : " break=off");
		return;
	}
	object = new_object();
	add_identity(object, view);
	add_lines(object, status->lines, status->lines_present);
	if (view->attached)
		add_bool(object, "break", in_break(view));
	print_json(object);
}

static int show_lines(const char *name, bool json)
{
	struct port_view view;
	int err = look_at(name, &view);

	/* Without the module, no port is attached. */
	if (err == -ENOPKG || (!err && !view.attached))
		err = read_plain_lines(&view);
	if (!err)
		print_lines(&view, json);
	return err;
}

static int run_line(int argc, char **argv)
{
	struct line_request request = {};
	bool json = json_option(argc, argv);
	int err = 0;

	expect_operands(argc, argv, 1, INT_MAX);
	for (int i = optind + 1; i < argc; i++)
		parse_changes(argv[i], &request);
	if (request.named)
		err = change_lines(argv[optind], &request);
	if (!err && (json || !request.named))
		err = show_lines(argv[optind], json);
	return report(err);
}

const struct command line_command = {
	.name = "line",
	.summary = "show the modem lines, or move or pulse DTR, RTS and break",
	.usage = "[--json] PORT [dtr|rts|break=on|off|DURATION]...",
	.help = "Move the named lines, or with none print them all. 1 and 0, or up and down,\n"
		"stand for on and off. dtr=500ms or rts=1.5s turns the line over for that long,\n"
		"and break=250ms sends a break of that length after the queued bytes. A change\n"
		"attaches and holds a port that is not attached, so that it lasts.\n"
		"\n"
		"  -j, --json  print the lines as an object, after any change\n",
	.run = run_line,
};
