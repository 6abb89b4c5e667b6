// SPDX-License-Identifier: MIT
/* The words for bits and numbers. Scripts rely on them. */
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "output.h"

const struct word line_words[] = {
	{ "dtr", RETROTTY_LINE_DTR },
	{ "rts", RETROTTY_LINE_RTS },
	{ "cts", RETROTTY_LINE_CTS },
	{ "dsr", RETROTTY_LINE_DSR },
	{ "dcd", RETROTTY_LINE_DCD },
	{ "ri", RETROTTY_LINE_RI },
	{}
};

const struct word hold_words[] = {
	{ "dtr", RETROTTY_LINE_DTR },
	{ "rts", RETROTTY_LINE_RTS },
	{ "cts", RETROTTY_LINE_CTS },
	{ "dsr", RETROTTY_LINE_DSR },
	{ "xonxoff", RETROTTY_FLOW_XONXOFF },
	{ "stop", RETROTTY_HOLD_STOP },
	{ "break", RETROTTY_HOLD_BREAK },
	{}
};

const struct word error_words[] = {
	{ "break", RETROTTY_ERR_BREAK },
	{ "parity", RETROTTY_ERR_PARITY },
	{ "framing", RETROTTY_ERR_FRAMING },
	{ "overrun", RETROTTY_ERR_OVERRUN },
	{ "overflow", RETROTTY_ERR_OVERFLOW },
	{ "transmit", RETROTTY_ERR_TRANSMIT },
	{ "break-sent", RETROTTY_ERR_BREAK_SENT },
	{}
};

const struct word direction_words[] = {
	{ "rx", RETROTTY_RX },
	{ "tx", RETROTTY_TX },
	{}
};

const struct word field_words[] = {
	{ "rate", RETROTTY_SET_RATE },
	{ "frame", RETROTTY_SET_FRAME },
	{ "flow", RETROTTY_SET_FLOW },
	{ "flow-chars", RETROTTY_SET_FLOW_CHARS },
	{ "rx-size", RETROTTY_SET_RX_SIZE },
	{ "rx-marks", RETROTTY_SET_RX_MARKS },
	{ "rx-slack", RETROTTY_SET_RX_SLACK },
	{ "tx-size", RETROTTY_SET_TX_SIZE },
	{ "bad-bytes", RETROTTY_SET_BAD_BYTES },
	{ "replace", RETROTTY_SET_REPLACE },
	{ "break-flush", RETROTTY_SET_BREAK_FLUSH },
	{ "masks", RETROTTY_SET_MASKS },
	{ "handshake-out", RETROTTY_SET_HANDSHAKE_OUT },
	{ "drop-at-close", RETROTTY_SET_DROP_AT_CLOSE },
	{ "wiring", RETROTTY_SET_WIRING },
	{ "hang-up", RETROTTY_SET_HANG_UP },
	{}
};

const struct word api_words[] = {
	{ "native", RETROTTY_API_NATIVE },
	{ "atari", RETROTTY_API_ATARI },
	{ "mac", RETROTTY_API_MAC },
	{ "amiga", RETROTTY_API_AMIGA },
	{}
};

const struct word parity_words[] = {
	{ "none", RETROTTY_PARITY_NONE },
	{ "odd", RETROTTY_PARITY_ODD },
	{ "even", RETROTTY_PARITY_EVEN },
	{ "mark", RETROTTY_PARITY_MARK },
	{ "space", RETROTTY_PARITY_SPACE },
	{}
};

static void append(struct text *text, const char *separator, const char *more)
{
	size_t len = strlen(text->s);

	snprintf(text->s + len, sizeof(text->s) - len, "%s%s", len ? separator : "", more);
}

const char *word_for(const struct word *words, unsigned int value)
{
	for (; words->name; words++)
		if (words->value == value)
			return words->name;
	return "unknown";
}

const struct word *parse_word(const struct word *words, const char *name)
{
	const char *nearest = NULL;
	struct text choices = {};

	for (; words->name; words++) {
		if (!strcasecmp(name, words->name))
			return words;
		append(&choices, ", ", words->name);
		nearest = rt_nearer(name, nearest, words->name);
	}
	mistyped(nearest, "'%s' is not one of %s", name, choices.s);
}

struct text bits_text(const struct word *words, unsigned int bits)
{
	struct text text = {};

	for (; words->name; words++)
		if (bits & words->value)
			append(&text, ",", words->name);
	return text.s[0] ? text : (struct text){ "none" };
}

struct text lines_text(unsigned int lines, unsigned int present)
{
	struct text text = {};

	for (const struct word *line = line_words; line->name; line++) {
		if (!(present & line->value))
			continue;
		append(&text, " ", line->name);
		append(&text, "=", lines & line->value ? "on" : "off");
	}
	return text.s[0] ? text : (struct text){ "no lines" };
}

struct text printable(const char *name)
{
	struct text text = {};

	append(&text, "", name);
	for (char *c = text.s; *c; c++)
		if (*c < ' ' || *c > '~')
			*c = '?';
	return text;
}
