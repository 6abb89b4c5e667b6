// SPDX-License-Identifier: MIT
/* Line settings in their clean form: "115200 8N1 rtscts". */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "conf.h"
#include "internal.h"
#include "scan.h"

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
};

void rt_set_hang_up(struct retrotty_config *config, bool on)
{
	config->set |= RETROTTY_SET_HANG_UP | (on ? RETROTTY_SET_DROP_AT_CLOSE : 0);
	config->hang_up = on;
	config->drop_at_close = on;
}

int rt_parse_wiring(const char *word, struct retrotty_config *config)
{
	bool three = rt_is(word, RT_3_WIRE);

	if (!three && !rt_is(word, RT_7_WIRE))
		return rt_fail(EINVAL, RT_TYPED " is neither 3-wire nor 7-wire", word);
	config->set |= RETROTTY_SET_WIRING;
	config->three_wire = three;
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

		if ((h->in & ~in) || (h->out & ~out))
			continue;
		len += snprintf(text + len, size - len, " %s", h->name);
		in &= ~h->in;
		out &= ~h->out;
	}
	if (config->three_wire && len < size)
		snprintf(text + len, size - len, " 3-wire");
	return text;
}
