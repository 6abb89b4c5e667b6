// SPDX-License-Identifier: MIT
/* Line settings as words: "115200 8N1 rtscts". */
#include <ctype.h>
#include <errno.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "conf.h"
#include "internal.h"

#define SEPARATORS " \t,"

/* In the order of enum retrotty_parity */
static const char parity_letters[] = "NOEMS";

static const char *const stop_names[] = {
	[RETROTTY_STOP_1] = "1",
	[RETROTTY_STOP_1_5] = "1.5",
	[RETROTTY_STOP_2] = "2",
};

/* The two-way forms come first, so that formatting prefers them. */
static const struct handshake {
	const char *name;
	uint8_t in, out;
} handshakes[] = {
	{ "xonxoff", RETROTTY_FLOW_XONXOFF, RETROTTY_FLOW_XONXOFF },
	{ "rtscts", RETROTTY_LINE_RTS, RETROTTY_LINE_CTS },
	{ "dtrdsr", RETROTTY_LINE_DTR, RETROTTY_LINE_DSR },
	{ "ixon", 0, RETROTTY_FLOW_XONXOFF },
	{ "ixoff", RETROTTY_FLOW_XONXOFF, 0 },
	{ "cts", 0, RETROTTY_LINE_CTS },
	{ "rts", RETROTTY_LINE_RTS, 0 },
	{ "dsr", 0, RETROTTY_LINE_DSR },
	{ "dtr", RETROTTY_LINE_DTR, 0 },
	{ "none", 0, 0 },
};

/* Each parser returns the fields that its word names, or 0 if it is not its word. */
static uint32_t parse_rate(const char *word, struct retrotty_config *config)
{
	unsigned long long rate = strtoull(word, NULL, 10);

	if (word[strspn(word, "0123456789")] || !rate || rate > INT32_MAX)
		return 0;
	config->rate = rate;
	return RETROTTY_SET_RATE;
}

static uint32_t parse_frame(const char *word, struct retrotty_config *config)
{
	const char *parity;

	if (word[0] < '5' || word[0] > '8' || !word[1])
		return 0;
	parity = strchr(parity_letters, toupper((unsigned char)word[1]));
	for (size_t stop = RETROTTY_STOP_1; parity && stop < ARRAY_SIZE(stop_names); stop++) {
		if (strcmp(word + 2, stop_names[stop]) != 0)
			continue;
		config->data_bits = word[0] - '0';
		config->parity = parity - parity_letters;
		config->stop_bits = stop;
		return RETROTTY_SET_FRAME;
	}
	return 0;
}

static uint32_t parse_wiring(const char *word, struct retrotty_config *config)
{
	if (strcasecmp(word, "3-wire") != 0 && strcasecmp(word, "7-wire") != 0)
		return 0;
	config->three_wire = word[0] == '3';
	return RETROTTY_SET_WIRING;
}

void rt_set_hang_up(struct retrotty_config *config, bool on)
{
	config->set |= RETROTTY_SET_HANG_UP | (on ? RETROTTY_SET_DROP_AT_CLOSE : 0);
	config->hang_up = on;
	config->drop_at_close = on;
}

int rt_parse_wiring(const char *word, struct retrotty_config *config)
{
	if (!parse_wiring(word, config))
		return rt_fail(EINVAL, "'%s' is neither 3-wire nor 7-wire", word);
	config->set |= RETROTTY_SET_WIRING;
	return 0;
}

static const struct handshake *find_handshake(const char *word)
{
	for (size_t i = 0; i < ARRAY_SIZE(handshakes); i++)
		if (!strcasecmp(word, handshakes[i].name))
			return &handshakes[i];
	return NULL;
}

static int parse_word(const char *word, struct retrotty_config *config)
{
	const struct handshake *handshake = find_handshake(word);
	bool had_flow = config->set & RETROTTY_SET_FLOW;
	uint32_t fields;

	if (handshake) {
		if (!had_flow) {
			config->flow_in = 0;
			config->flow_out = 0;
		} else if (!(config->flow_in | config->flow_out) != !(handshake->in | handshake->out)) {
			return rt_fail(EINVAL, "'none' contradicts the other handshake");
		}
		config->flow_in |= handshake->in;
		config->flow_out |= handshake->out;
		config->set |= RETROTTY_SET_FLOW;
		return 0;
	}

	fields = parse_rate(word, config) | parse_frame(word, config) | parse_wiring(word, config);
	if (!fields)
		return rt_fail(EINVAL, "'%s' is not a rate (9600), a frame (8N1) or a handshake %s",
			       word, "(none, xonxoff, rtscts, dtrdsr), nor 3-wire or 7-wire");
	if (config->set & fields)
		return rt_fail(EINVAL, "'%s' is a second %s", word,
			       fields == RETROTTY_SET_RATE ? "rate" :
			       fields == RETROTTY_SET_FRAME ? "frame" : "wiring");
	config->set |= fields;
	return 0;
}

int retrotty_parse_settings(const char *text, struct retrotty_config *config)
{
	struct retrotty_config parsed = *config;
	char *words = strdup(text), *rest;
	int err = 0;

	if (!words)
		return rt_fail(ENOMEM, "out of memory");
	parsed.set = 0;
	for (char *word = strtok_r(words, SEPARATORS, &rest); word && !err;
	     word = strtok_r(NULL, SEPARATORS, &rest))
		err = parse_word(word, &parsed);
	free(words);
	if (err)
		return err;

	parsed.set |= config->set;
	*config = parsed;
	return 0;
}

char *retrotty_format_settings(const struct retrotty_config *config, char *text, size_t size)
{
	const char *stop = config->stop_bits < ARRAY_SIZE(stop_names) ?
			   stop_names[config->stop_bits] : NULL;
	unsigned int in = config->flow_in, out = config->flow_out;
	size_t len;

	len = snprintf(text, size, "%u %u%c%s%s", config->rate, config->data_bits,
		       config->parity < strlen(parity_letters) ? parity_letters[config->parity] : '?',
		       stop ? stop : "?", in | out ? "" : " none");

	for (size_t i = 0; i < ARRAY_SIZE(handshakes) && len < size; i++) {
		const struct handshake *h = &handshakes[i];

		if (!(h->in | h->out) || (h->in & ~in) || (h->out & ~out))
			continue;
		len += snprintf(text + len, size - len, " %s", h->name);
		in &= ~h->in;
		out &= ~h->out;
	}
	if (config->three_wire && len < size)
		snprintf(text + len, size - len, " 3-wire");
	return text;
}
