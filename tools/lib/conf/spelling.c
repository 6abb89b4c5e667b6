// SPDX-License-Identifier: MIT
/*
 * Line settings as people write them.
 *
 * In a configuration file of version 1, words between blanks and commas are a rate
 * however small, a frame such as 8N1, or a handshake. Each other spelling has
 * something that no such text has, so none of them changes what one means.
 */
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "conf.h"
#include "internal.h"
#include "spelling.h"

#define WORD_ENDS " \t\r\n,"

/* The words of stty and MODE that are not about the wire, and must not pass as if obeyed */
#define STTY_OTHERS	"raw|cooked|sane|clocal|cread|hupcl|hup|ixany|istrip|inpck|ignpar|parmrk|" \
			"ignbrk|brkint|icanon|isig|iexten|echo|echoe|echok|opost|onlcr|icrnl|min|time"

static int read_wiring(struct rt_reading *reading)
{
	static const char *const wirings[] = { RT_7_WIRE, RT_3_WIRE };
	struct retrotty_config *config = &reading->config;
	int three = rt_take_one_of(&reading->at, wirings, ARRAY_SIZE(wirings));

	if (three < 0)
		return 0;
	if ((config->set & RETROTTY_SET_WIRING) && config->three_wire != (uint32_t)three)
		return rt_misread(reading, "is a second wiring");
	config->set |= RETROTTY_SET_WIRING;
	config->three_wire = three;
	return 1;
}

/* What comes along with a line of MODE or minicom and sets nothing. COM1 is another machine's. */
static int read_heading(struct rt_reading *reading)
{
	uint64_t number;

	if (rt_take(&reading->at, "bps par bits|pu|and|1 start bit|one start bit"))
		return 1;
	if (!rt_take(&reading->at, "mode|to off|idsr off") &&
	    !(rt_take(&reading->at, "com") && rt_take_whole(&reading->at, &number)))
		return 0;
	reading->dos = true;
	return 1;
}

static int read_nothing_known(struct rt_reading *reading)
{
	static const char *const words[] = {
		"none", "xonxoff", "rtscts", "dtrdsr", "crtscts", "ixon", "ixoff", "parenb",
		"parodd", "cstopb", "3-wire", "7-wire",
	};
	char word[RT_QUOTE_MAX + 1];
	const char *nearest = NULL;

	if (rt_take(&reading->at, STTY_OTHERS))
		return rt_misread(reading, "is no rate, frame or handshake; stty(1) sets it, on an attached port too");
	while (!reading->minus && reading->start > reading->text &&
	       !strchr(WORD_ENDS, reading->start[-1]))
		reading->start--;
	reading->at += strcspn(reading->at, WORD_ENDS);
	snprintf(word, sizeof(word), "%.*s", (int)(reading->at - reading->start), reading->start);
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		nearest = rt_nearer(word, nearest, words[i]);
	rt_misread(reading, "is not a rate (9600), a frame (8N1) or a handshake (none, xonxoff, rtscts, dtrdsr), nor 3-wire or 7-wire");
	return rt_suggest(nearest);
}

static int read_setting(struct rt_reading *reading)
{
	static const struct {
		int (*read)(struct rt_reading *reading);
		bool takes_minus;
	} readers[] = {
		{ read_heading, false },
		{ read_wiring, false },
		{ rt_read_frame, false },
		{ rt_read_stty_frame, true },
		{ rt_read_flow, true },
		{ rt_read_rate, false },
		{ read_nothing_known, true },
	};
	size_t minus = rt_dash_length(reading->at);
	int ret = 0;

	reading->minus = minus;
	reading->start = reading->at + minus;
	if (minus && reading->at > reading->text && reading->at[-1] == '-') {
		reading->at = reading->start + strcspn(reading->start, WORD_ENDS);
		return rt_misread(reading,
				  "after another dash could turn it on, or off as in stty; write no dash or one");
	}
	for (size_t i = 0; i < ARRAY_SIZE(readers) && !ret; i++) {
		reading->at = reading->start;
		if (!minus || readers[i].takes_minus)
			ret = readers[i].read(reading);
	}
	return ret < 0 ? ret : 0;
}

int retrotty_parse_settings(const char *text, struct retrotty_config *config)
{
	struct rt_reading reading = { .text = text, .config = *config };
	int err = 0;

	reading.config.set = 0;
	/* A dash at the very start joins nothing. */
	reading.at = isalnum((unsigned char)text[rt_dash_length(text)]) ? text :
									  rt_skip_separators(text);
	while (*reading.at && !err) {
		err = read_setting(&reading);
		reading.at = rt_skip_separators(reading.at);
	}
	err = err ?: rt_finish_frame(&reading) ?: rt_finish_rate(&reading) ?:
	      rt_finish_flow(&reading, config);
	if (err)
		return err;
	/* Punctuation alone, such as "-", is not the same as nothing. */
	if (!reading.config.set && text[strspn(text, WORD_ENDS)])
		return rt_fail(EINVAL, RT_TYPED " names no setting", text);

	reading.config.set |= config->set;
	*config = reading.config;
	return 0;
}
