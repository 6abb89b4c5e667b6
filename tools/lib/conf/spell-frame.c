// SPDX-License-Identifier: MIT
/* The spellings of a frame: 8N1, 8-N-1, N,8,1, "8 data bits, no parity", data=8, cs8 -parenb. */
#include <ctype.h>
#include <errno.h>
#include <string.h>

#include "internal.h"
#include "spelling.h"

#define DATA_LABELS	"data bits|data bit|data|bits|bit|word length|byte size"
#define STOP_LABELS	"stop bits|stop bit|stop"

static const char *const data_words[] = {
	[5] = "5|five", [6] = "6|six", [7] = "7|seven", [8] = "8|eight",
};

static const char *const parity_words[] = {
	[RETROTTY_PARITY_NONE] = "n|none|no",
	[RETROTTY_PARITY_ODD] = "o|odd",
	[RETROTTY_PARITY_EVEN] = "e|even",
	[RETROTTY_PARITY_MARK] = "m|mark",
	[RETROTTY_PARITY_SPACE] = "s|space",
};

static const char *const stop_words[] = {
	[RETROTTY_STOP_1] = "1|one", [RETROTTY_STOP_1_5] = "1.5", [RETROTTY_STOP_2] = "2|two",
};

/* A part that is not named is -1. */
struct frame {
	int data, parity, stop;
};

static const struct frame unnamed = { -1, -1, -1 };

/* @part is 'd' or 'D' for the data bits, 'p' for the parity or 's' for the stop bits. */
static bool take_part(const char **at, char part, struct frame *frame)
{
	const char *digit = rt_skip_separators(*at);

	switch (part) {
	case 'd':
		frame->data = rt_take_one_of(at, data_words, ARRAY_SIZE(data_words));
		return frame->data >= 0;
	case 'D':
		/* The stop bits may follow at once, as in N81. */
		if (*digit < '5' || *digit > '8')
			return false;
		frame->data = *digit - '0';
		*at = digit + 1;
		return true;
	case 'p':
		frame->parity = rt_take_one_of(at, parity_words, ARRAY_SIZE(parity_words));
		return frame->parity >= 0;
	default:
		frame->stop = rt_take_one_of(at, stop_words, ARRAY_SIZE(stop_words));
		return frame->stop >= 0;
	}
}

/* Text that has the parts of a frame, and is none */
static bool is_something_else(const char *start, const char *end, const struct frame *frame)
{
	const char *digits = start + strcspn(start, RT_DIGITS);
	const char *word = start + strcspn(start, "nN");

	/* In "none 8" and "72 none", it is the handshake beside a rate. */
	if (frame->parity == RETROTTY_PARITY_NONE && rt_follows(word, "none|no") &&
	    (frame->stop < 0 || strspn(digits, RT_DIGITS) > 1))
		return true;
	/* As in "even, 7 bits" */
	return frame->stop < 0 && rt_follows(end, DATA_LABELS);
}

static bool take_whole(const char **at, struct frame *frame)
{
	static const char *const orders[] = { "dps", "pDs", "Dsp", "pd" };

	for (size_t i = 0; i < ARRAY_SIZE(orders); i++) {
		const char *end = *at, *part = orders[i];

		*frame = unnamed;
		while (*part && take_part(&end, *part, frame))
			part++;
		if (*part || is_something_else(*at, end, frame))
			continue;
		*at = end;
		return true;
	}
	return false;
}

bool rt_frame_follows(const char *at)
{
	struct frame frame;

	return take_whole(&at, &frame);
}

static bool store_part(struct retrotty_config *config, uint32_t bit, uint8_t *field, int value)
{
	if (value < 0)
		return true;
	if ((config->set & bit) && *field != value)
		return false;
	config->set |= bit;
	*field = value;
	return true;
}

static bool store(struct retrotty_config *config, struct frame frame)
{
	return store_part(config, RETROTTY_SET_DATA_BITS, &config->data_bits, frame.data) &&
	       store_part(config, RETROTTY_SET_PARITY, &config->parity, frame.parity) &&
	       store_part(config, RETROTTY_SET_STOP_BITS, &config->stop_bits, frame.stop);
}

static int store_parts(struct rt_reading *reading, struct frame frame)
{
	reading->in_parts = true;
	return store(&reading->config, frame) ? 1 :
	       rt_misread(reading, "contradicts the frame before it");
}

/* "8 data bits" or "data bits: 8" */
static bool take_labelled(const char **at, char part, const char *labels, struct frame *frame)
{
	const char *after = *at, *before = *at;

	if (take_part(&after, part, frame) && rt_take(&after, labels)) {
		*at = after;
		return true;
	}
	if (rt_take(&before, labels) && take_part(&before, part, frame)) {
		*at = before;
		return true;
	}
	*frame = unnamed;
	return false;
}

int rt_read_frame(struct rt_reading *reading)
{
	const char **at = &reading->at;
	struct frame frame;

	if (take_whole(at, &frame)) {
		reading->spread |= !isdigit((unsigned char)reading->start[0]) ||
				   !isalpha((unsigned char)reading->start[1]) ||
				   !isdigit((unsigned char)reading->start[2]);
		reading->no_stop |= frame.stop < 0;
		reading->in_parts |= frame.stop < 0;
		return store(&reading->config, frame) ? 1 : rt_misread(reading, "is a second frame");
	}

	frame = unnamed;
	if (take_labelled(at, 'd', DATA_LABELS, &frame) ||
	    take_labelled(at, 's', STOP_LABELS, &frame) ||
	    take_labelled(at, 'p', "parity bit|parity", &frame))
		return store_parts(reading, frame);
	if (rt_take(at, "parity"))
		return rt_misread(reading, "could be stty's evenp (7 bits, even) or lack its value; write evenp, or parity=even");
	if (!rt_follows(*at, "odd|even|mark|space"))
		return 0;
	take_part(at, 'p', &frame);
	return store_parts(reading, frame);
}

static const struct stty_word {
	const char *spellings;
	struct frame on, off;
	uint8_t flag;
} stty_words[] = {
	{ "cstopb", { -1, -1, RETROTTY_STOP_2 }, { -1, -1, RETROTTY_STOP_1 }, 0 },
	{ "evenp", { 7, RETROTTY_PARITY_EVEN, -1 }, { 8, RETROTTY_PARITY_NONE, -1 }, 0 },
	{ "oddp", { 7, RETROTTY_PARITY_ODD, -1 }, { 8, RETROTTY_PARITY_NONE, -1 }, 0 },
	{ "parenb", .flag = RT_PARENB },
	{ "parodd", .flag = RT_PARODD },
	{ "cmspar", .flag = RT_CMSPAR },
};

static int store_stty_word(struct rt_reading *reading, const struct stty_word *word)
{
	int on = rt_stty_sign(reading);

	if (on < 0)
		return on;
	if (!word->flag)
		return store_parts(reading, on ? word->on : word->off);
	*(on ? &reading->stty_on : &reading->stty_off) |= word->flag;
	if (reading->stty_on & reading->stty_off)
		return rt_misread(reading, "contradicts the frame before it");
	return store_parts(reading, unnamed);
}

int rt_read_stty_frame(struct rt_reading *reading)
{
	struct frame frame = unnamed;

	for (size_t i = 0; i < ARRAY_SIZE(stty_words); i++)
		if (rt_take(&reading->at, stty_words[i].spellings))
			return store_stty_word(reading, &stty_words[i]);
	if (reading->minus)
		return rt_take(&reading->at, "parity") ? store_stty_word(reading, &stty_words[1]) : 0;
	if (rt_take(&reading->at, "cs") && take_part(&reading->at, 'd', &frame))
		return store_parts(reading, frame);
	return 0;
}

static int finish_stty_parity(struct rt_reading *reading)
{
	static const uint8_t parities[] = {
		[0] = RETROTTY_PARITY_EVEN,
		[RT_PARODD] = RETROTTY_PARITY_ODD,
		[RT_CMSPAR] = RETROTTY_PARITY_SPACE,
		[RT_CMSPAR | RT_PARODD] = RETROTTY_PARITY_MARK,
	};
	uint8_t on = reading->stty_on, named = on | reading->stty_off;
	struct frame frame = unnamed;

	if (!named)
		return 0;
	if (!(named & RT_PARENB))
		return rt_fail(EINVAL, "parodd and cmspar need parenb or -parenb beside them");
	frame.parity = on & RT_PARENB ? parities[on & ~RT_PARENB] : RETROTTY_PARITY_NONE;
	return store(&reading->config, frame) ? 0 : rt_fail(EINVAL, "the parity is given twice");
}

int rt_finish_frame(struct rt_reading *reading)
{
	struct retrotty_config *config = &reading->config;
	int err = finish_stty_parity(reading);

	if (err)
		return err;
	if (reading->bare_none && reading->in_parts && !(config->set & RETROTTY_SET_PARITY))
		return rt_fail(EINVAL, "'none' could be the parity or the handshake; %s",
			       "write parity=none or flow=none");
	if (!reading->no_stop || (config->set & RETROTTY_SET_STOP_BITS))
		return 0;
	if ((config->set & RETROTTY_SET_RATE) && config->rate == 110)
		return rt_fail(EINVAL, "at 110 b/s, no stop bits could mean 1, or 2 as for MODE; %s",
			       "name them");
	store(config, (struct frame){ -1, -1, RETROTTY_STOP_1 });
	return 0;
}
