// SPDX-License-Identifier: MIT
/* The spellings of handshakes: rtscts, RTS/CTS, -crtscts, xon=on, "no flow control". */
#include <errno.h>

#include "internal.h"
#include "spelling.h"

#define LABELS	"flow control|flow|handshaking|handshake"
#define ON	"on|yes|true|enabled"
#define OFF	"off|false|disabled"

#define XONXOFF	RETROTTY_FLOW_XONXOFF
#define RTS	RETROTTY_LINE_RTS
#define CTS	RETROTTY_LINE_CTS
#define DTR	RETROTTY_LINE_DTR
#define DSR	RETROTTY_LINE_DSR

enum origin { ANYBODY, VAGUE, STTY, MODE, OUTPUT_LINE };

/* A longer spelling comes before one that it begins with. */
static const struct handshake {
	const char *spellings;
	struct rt_flow flow;
	enum origin origin;
} handshakes[] = {
	{ "software", { XONXOFF, XONXOFF }, VAGUE },
	{ "hardware", { RTS, CTS }, VAGUE },
	{ "xon xoff", { XONXOFF, XONXOFF }, ANYBODY },
	{ "rts cts|cts rts", { RTS, CTS }, ANYBODY },
	{ "dtr dsr|dsr dtr", { DTR, DSR }, ANYBODY },
	{ "crtscts", { RTS, CTS }, STTY },
	{ "cdtrdsr", { DTR, DSR }, STTY },
	{ "ixon", { 0, XONXOFF }, STTY },
	{ "ixoff|tandem", { XONXOFF, 0 }, STTY },
	{ "xon", { XONXOFF, XONXOFF }, MODE },
	{ "octs", { 0, CTS }, MODE },
	{ "odsr", { 0, DSR }, MODE },
	{ "cts", { 0, CTS }, ANYBODY },
	{ "dsr", { 0, DSR }, ANYBODY },
	{ "rts", { RTS, 0 }, OUTPUT_LINE },
	{ "dtr", { DTR, 0 }, OUTPUT_LINE },
};

static const struct handshake *take_word(const char **at)
{
	for (size_t i = 0; i < ARRAY_SIZE(handshakes); i++)
		if (rt_take(at, handshakes[i].spellings))
			return &handshakes[i];
	return NULL;
}

/* In "hardware flow control (DTR/DSR)", the second word says what the first means. */
static const struct handshake *take_handshake(const char **at)
{
	const struct handshake *first = take_word(at), *second;
	const char *end = *at;

	if (!first || first->origin != VAGUE)
		return first;
	rt_take(&end, LABELS);
	second = rt_gap_has(end, "(:=") ? take_word(&end) : NULL;
	if (!second)
		return first;
	*at = end;
	return second;
}

static bool any(struct rt_flow flow)
{
	return flow.in || flow.out;
}

static int store(struct rt_reading *reading, struct rt_flow flow, bool on)
{
	struct rt_flow *named = on ? &reading->flow_on : &reading->flow_off;

	named->in |= flow.in;
	named->out |= flow.out;
	if (reading->no_flow && any(reading->flow_on))
		return rt_fail(EINVAL, "'none' contradicts the other handshake");
	if ((reading->flow_on.in & reading->flow_off.in) ||
	    (reading->flow_on.out & reading->flow_off.out))
		return rt_misread(reading, "contradicts the handshake before it");
	return 1;
}

static int store_none(struct rt_reading *reading)
{
	reading->no_flow = true;
	return store(reading, (struct rt_flow){}, false);
}

/* Stores a handshake, unless a "no" or an "off" might be meant for its neighbour too. */
static int store_in_list(struct rt_reading *reading, struct rt_flow flow, bool on,
			 enum rt_flow_form form)
{
	const char *gap = reading->flow_end, *end = gap;
	enum rt_flow_form before = reading->flow_form;
	bool joined = gap && (rt_take(&end, "and") || rt_gap_has(gap, "/+"));

	reading->flow_end = reading->at;
	reading->flow_form = form;
	if (gap && rt_skip_separators(end) == reading->start &&
	    ((before == RT_FLOW_NO_BEFORE && form == RT_FLOW_BARE && !rt_gap_has(gap, ",;")) ||
	     (before == RT_FLOW_BARE && form == RT_FLOW_OFF_AFTER && joined)))
		return rt_fail(EINVAL, "in " RT_TYPED ", %s", reading->text,
			       "one handshake could be off or both; give each its own 'no', or write none");
	return store(reading, flow, on);
}

/* Whether a "no" after a handshake is its answer (1), or belongs to what follows (0). */
static int take_no(struct rt_reading *reading)
{
	const char *gap = reading->at, *end = gap, *next;

	if (rt_gap_has(gap, "=:") && rt_take(&reading->at, "no|none|0"))
		return 1;
	if (rt_gap_has(gap, ",") || !rt_take(&end, "no") || rt_frame_follows(gap))
		return 0;
	next = end;
	if (*end != ',' && rt_take(&next, "parity") &&
	    (rt_gap_has(next, ",") || !rt_follows(next, "n|o|e|m|s|none|odd|even|mark|space")))
		return 0;
	next = end;
	if (*end != ',' && take_handshake(&next)) {
		reading->at = next;
		return rt_misread(reading,
				  "could turn off the first handshake or the second; write '=no' after that one");
	}
	reading->at = end;
	return 1;
}

/* MODE's rts=hs is the handshake, while its rts=on and rts=off are levels. */
static int read_output_line(struct rt_reading *reading, const struct handshake *line)
{
	if (rt_take(&reading->at, OFF))
		return rt_misread(reading, "could drop the line or end its handshake; use 'retrotty line' for the one, and a minus sign for the other");
	if (rt_take(&reading->at, ON)) {
		reading->line_on = line->spellings;
		return store_in_list(reading, line->flow, false, RT_FLOW_SIGNED);
	}
	reading->dos |= rt_take(&reading->at, "hs");
	return store_in_list(reading, line->flow, true, RT_FLOW_BARE);
}

static int read_handshake(struct rt_reading *reading, const struct handshake *handshake)
{
	const char **at = &reading->at;
	int sign = reading->minus || handshake->origin == STTY ? rt_stty_sign(reading) : 1, no;

	if (sign <= 0)
		return sign ?: store_in_list(reading, handshake->flow, false, RT_FLOW_SIGNED);
	rt_take(at, LABELS);
	if (handshake->origin == OUTPUT_LINE)
		return read_output_line(reading, handshake);
	if (handshake->origin == MODE && rt_gap_has(*at, "=:"))
		reading->dos = true;
	else if (handshake->origin == MODE && rt_take(at, OFF))
		return rt_misread(reading, "could be short for XON/XOFF, or turn it off; write xonxoff or none");

	no = rt_take(at, OFF) ? 1 : take_no(reading);
	if (no)
		return no < 0 ? no : store_in_list(reading, handshake->flow, false, RT_FLOW_OFF_AFTER);
	if (rt_take(at, ON) || (rt_gap_has(*at, "=") && rt_take(at, "1")))
		return store_in_list(reading, handshake->flow, true, RT_FLOW_SIGNED);
	return store_in_list(reading, handshake->flow, true, RT_FLOW_BARE);
}

/* MODE and Linux's console= have a letter after the frame. */
static int read_letter(struct rt_reading *reading)
{
	if (!(reading->config.set & RETROTTY_SET_DATA_BITS))
		return 0;
	if (rt_take(&reading->at, "x"))
		return store(reading, (struct rt_flow){ XONXOFF, XONXOFF }, true);
	if (rt_take(&reading->at, "r"))
		return store(reading, (struct rt_flow){ RTS, CTS }, true);
	if (rt_take(&reading->at, "p"))
		return rt_misread(reading, "could be DOS's retries or Windows' hardware handshake; leave it out, or write rtscts");
	return 0;
}

int rt_read_flow(struct rt_reading *reading)
{
	const char **at = &reading->at;
	bool labelled = !reading->minus && rt_take(at, LABELS);
	const struct handshake *handshake = take_handshake(at);

	if (handshake)
		return read_handshake(reading, handshake);
	if (reading->minus)
		return 0;
	if (rt_take(at, "none")) {
		reading->bare_none |= !labelled;
		return store_none(reading);
	}
	if (labelled && rt_take(at, "no|" OFF))
		return store_none(reading);
	if (labelled) {
		rt_take(at, ON);
		return rt_misread(reading, "could be rtscts or xonxoff; name one");
	}
	if (!rt_take(at, "no"))
		return read_letter(reading);

	handshake = take_handshake(at);
	if (rt_take(at, LABELS) && !handshake)
		return store_none(reading);
	return handshake ? store_in_list(reading, handshake->flow, false, RT_FLOW_NO_BEFORE) : 0;
}

int rt_finish_flow(struct rt_reading *reading, const struct retrotty_config *old)
{
	struct retrotty_config *config = &reading->config;
	const char *line = reading->line_on;
	struct rt_flow flow = reading->flow_on;

	if (line && !reading->dos)
		return rt_fail(EINVAL, "'%s=on' could raise the line or begin its handshake; %s %s", line,
			       "use 'retrotty line' for the one, and for the other write", line);
	if (!reading->no_flow && !any(flow)) {
		if (!any(reading->flow_off))
			return 0;
		flow.in = old->flow_in & ~reading->flow_off.in;
		flow.out = old->flow_out & ~reading->flow_off.out;
	}
	config->set |= RETROTTY_SET_FLOW;
	config->flow_in = flow.in;
	config->flow_out = flow.out;
	return 0;
}
