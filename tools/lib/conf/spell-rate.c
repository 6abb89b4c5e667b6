// SPDX-License-Identifier: MIT
/* The spellings of a rate: 9600, 9600 bps, baud=9600, B9600, 115,200, 19.2k, 9k6, 1M. */
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "internal.h"
#include "spelling.h"

#define LABELS	"baud rate|bit rate|data rate|baud|speed|ispeed|ospeed|rate|bps|bits per second"
#define UNITS	"bps|bauds|baud|bd|b/s|bit/s|bits/s|bits per second"
/* Above this, an M is the parity of a frame that follows. */
#define MEGA_MAX	20
/* Below this, a number is more likely a part of a frame. */
#define RATE_LIKELY	10

/* A short form that is a rate too, and the rate that it commonly stands for */
struct short_form {
	uint32_t typed, meant;
};

static const struct short_form rounded[] = {
	{ 14000, 14400 }, { 19000, 19200 }, { 28000, 28800 }, { 31000, 31250 }, { 33000, 33600 },
	{ 38000, 38400 }, { 56000, 57600 }, { 57000, 57600 }, { 115000, 115200 },
	{ 230000, 230400 }, { 460000, 460800 }, { 921000, 921600 }, {}
};

static const struct short_form of_mode[] = {
	{ 11, 110 }, { 15, 150 }, { 30, 300 }, { 60, 600 }, { 12, 1200 }, { 24, 2400 },
	{ 48, 4800 }, { 96, 9600 }, { 19, 19200 }, {}
};

static uint32_t longer(const struct short_form *forms, uint64_t rate)
{
	while (forms->typed && forms->typed != rate)
		forms++;
	return forms->meant;
}

/* The k or M, or 0. An M that stands apart may be a parity, unless a unit follows. */
static uint32_t take_prefix(const char **at, uint64_t whole)
{
	const char *prefix = *at + (**at == ' '), *end = prefix + 1;
	bool mega = (*prefix == 'M' || *prefix == 'm') && whole <= MEGA_MAX;

	if (!mega && *prefix != 'K' && *prefix != 'k')
		return 0;
	if (!rt_take(&end, UNITS "|bit") && (isalpha((unsigned char)*end) || (mega && prefix != *at)))
		return 0;
	*at = end;
	return mega ? RT_MILLION : 1000;
}

/* 19.2k, 19,2 kbps, 19k2 */
static bool take_scaled(const char **at, uint64_t *rate, bool *whole_only)
{
	uint64_t whole, millionths = 0;
	const char *end = *at;
	uint32_t factor;

	if (!rt_take_whole(&end, &whole))
		return false;
	*whole_only = (*end != '.' && *end != ',') || rt_frame_follows(end);
	end += !*whole_only;
	if (!*whole_only && !rt_take_decimals(&end, &millionths))
		return false;
	factor = take_prefix(&end, whole);
	if (*whole_only && !rt_frame_follows(end) && rt_take_decimals(&end, &millionths))
		*whole_only = false;
	if (!factor || millionths * factor % RT_MILLION)
		return false;
	*rate = whole * factor + millionths * factor / RT_MILLION;
	*at = end;
	return true;
}

static int take_number(struct rt_reading *reading, uint64_t *rate)
{
	const char *start = reading->at;
	bool whole_only;
	char cause[96];

	if (take_scaled(&reading->at, rate, &whole_only)) {
		if (!whole_only || !longer(rounded, *rate))
			return 1;
		snprintf(cause, sizeof(cause), "could be %u or %u b/s; write one of those",
			 (uint32_t)*rate, longer(rounded, *rate));
		return rt_misread(reading, cause);
	}
	if (!rt_take_grouped(&reading->at, rate))
		return rt_take_whole(&reading->at, rate);
	/* The rates of modems and PCs, and those of MIDI and DMX */
	if (*rate % 1200 == 0 || *rate % 1250 == 0)
		return 1;
	snprintf(cause, sizeof(cause), "could be %llu b/s, or %.*s b/s and a second rate; %s",
		 *rate + 0ULL, (int)strspn(start, RT_DIGITS), start, "write digits alone");
	return rt_misread(reading, cause);
}

static bool stands_apart(const struct rt_reading *reading)
{
	return (reading->start == reading->text || strchr(" \t,", reading->start[-1])) &&
	       strchr(" \t,", *reading->at);
}

/* As in 9600x and 19.25, but not in 9600N81 */
static bool runs_on(const char *at)
{
	return (isalnum((unsigned char)*at) || (*at == '.' && isdigit((unsigned char)at[1]))) &&
	       !rt_frame_follows(at);
}

int rt_read_rate(struct rt_reading *reading)
{
	struct retrotty_config *config = &reading->config;
	const char *digits;
	uint64_t rate;
	bool bare;
	int ret;

	reading->dos |= rt_after_prefix(reading->at, "baud=") != NULL;
	if (rt_take(&reading->at, LABELS "|b"))
		reading->at = rt_skip_separators(reading->at);
	digits = reading->at;
	ret = take_number(reading, &rate);
	if (ret <= 0)
		return ret;
	rt_take(&reading->at, UNITS);
	bare = reading->at == digits + strspn(digits, RT_DIGITS);

	if (!rate || rate > INT32_MAX ||
	    (bare && (runs_on(reading->at) || (rate < RATE_LIKELY && !stands_apart(reading)))))
		return 0;
	if ((config->set & RETROTTY_SET_RATE) && config->rate != rate)
		return rt_misread(reading, rate < RATE_LIKELY || config->rate < RATE_LIKELY ?
				  "is a second rate; a frame is written as 8N1 or 8,N,1" :
				  "is a second rate");
	config->set |= RETROTTY_SET_RATE;
	config->rate = rate;
	reading->bare_rate = bare;
	return 1;
}

int rt_finish_rate(struct rt_reading *reading)
{
	uint32_t rate = reading->config.rate;

	if (!reading->bare_rate)
		return 0;
	if ((reading->dos || reading->spread) && longer(of_mode, rate))
		return rt_fail(EINVAL, "'%u' could be MODE's short form of %u, or %u b/s; %s %u or %ubps",
			       rate, longer(of_mode, rate), rate, "write", longer(of_mode, rate), rate);
	if ((reading->in_parts || reading->spread) && rate < RATE_LIKELY)
		return rt_fail(EINVAL, "'%u' could be %u b/s or a part of the frame; %s", rate, rate,
			       "write the frame whole, as in 8N1");
	return 0;
}
