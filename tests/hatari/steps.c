// SPDX-License-Identifier: MIT
/* See steps.h. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "steps.h"

#define SETTLE_MS 1500

unsigned int counter_of(const struct session *s, enum interrupt interrupt)
{
	static const unsigned int mfp[] = { CHANNEL_TX_EMPTY, CHANNEL_RX_FULL, CHANNEL_RX_ERROR, 0 };
	static const unsigned int scc[] = { 0, 4, 6, 2 };

	if (!on_scc(s))
		return mfp[interrupt];
	return AGENT_SCC + (s->port == AGENT_SERIAL2 ? 8 : 0) + scc[interrupt];
}

static bool counter_is(unsigned int counter, int got, unsigned int wanted)
{
	if (got != (int)wanted)
		test_note("the agent's counter %u is %d, not %u", counter, got, wanted);
	return got == (int)wanted;
}

bool counts(struct session *s, unsigned int counter, unsigned int value)
{
	if (!value)
		return counter_is(counter, ask(s, AGENT_COUNTER, counter, 0), 0);
	return tell(s, AGENT_AWAIT, counter, value) && counter_is(counter, awaited(s), value);
}

bool logged(struct session *s, unsigned int index, int status, int data)
{
	int entry = ask(s, AGENT_LOG, 0, index), wanted = status << 8 | data;

	if (entry != wanted)
		test_note("character %u: status and data are %04x, not %04x", index, entry, wanted);
	return entry == wanted;
}

bool port_follows(struct session *s, const char *settings)
{
	if (WAIT_FOR_MS(!strcmp(cable_settings(s->link, LINK_NEAR), settings), SETTLE_MS))
		return HOLDS(!port_configure(s->far, settings));
	test_note("the UART is at %s, not %s", cable_settings(s->link, LINK_NEAR), settings);
	return false;
}

/* Both chips have the same code for the stop bits. */
static unsigned int stop_code(const char *frame)
{
	return frame[2] == '2' ? 3 : frame[3] ? 2 : 1;
}

static bool write_wr5(struct session *s, unsigned int mask, unsigned int bits)
{
	s->wr5 = (s->wr5 & ~mask) | bits;
	return tell(s, AGENT_SCC_WRITE, 5, s->wr5);
}

bool configure_scc(struct session *s, const struct scc_rate *rate, const char *frame)
{
	static const unsigned int length_codes[] = { 0, 2, 1, 3 };
	unsigned int length = length_codes[frame[0] - '5'];
	const unsigned int writes[][2] = {
		{ 3, 0 },
		{ 4, rate->mode | stop_code(frame) << 2 | (frame[1] == 'E') << 1 | (frame[1] != 'N') },
		{ 11, rate->clocks }, { 12, rate->constant & 0xff }, { 13, rate->constant >> 8 },
		{ 14, rate->generator }, { 3, length << 6 | 1 },
	};
	char settings[32];

	/* The requests come slowly, so the channel is off meanwhile. */
	if (!write_wr5(s, 0x08, 0))
		return false;
	for (size_t i = 0; i < ARRAY_SIZE(writes); i++)
		if (!tell(s, AGENT_SCC_WRITE, writes[i][0], writes[i][1]))
			return false;
	snprintf(settings, sizeof(settings), "%u %s", rate->rate, frame);
	return write_wr5(s, 0x68, length << 5 | 0x08) && port_follows(s, settings);
}

static bool configure_mfp(struct session *s, unsigned int rate, const char *frame)
{
	static const struct timer_rate usual[] = RSCONF_RATES, rsve[] = RSVE_RATES;
	unsigned int ucr = 0x80 | ('8' - frame[0]) << 5 | stop_code(frame) << 3 |
			   (frame[1] != 'N') << 2 | (frame[1] == 'E') << 1;

	for (size_t i = 0; i < ARRAY_SIZE(usual); i++)
		if (usual[i].rate == rate)
			return tell(s, AGENT_RSCONF, ucr, s->setup->tos ? i : usual[i].timer);
	for (size_t i = 0; i < ARRAY_SIZE(rsve); i++)
		if (rsve[i].rate == rate)
			return tell(s, AGENT_RSCONF, ucr, rsve[i].timer);
	return false;
}

bool configure(struct session *s, const char *settings)
{
	static const struct scc_rate rates[] = {
		{ 2400, 0x40, 0x50, 3, 103 }, { 9600, 0x40, 0x50, 3, 24 },
		{ 19200, 0x40, 0x50, 3, 11 }, { 115200, 0x80, 0x00, 0, 0 },
	};
	char *frame;
	unsigned int rate = strtoul(settings, &frame, 10);

	/* Rsconf takes the MFP's numbers for every port. */
	if (!on_scc(s) || s->setup->tos)
		return configure_mfp(s, rate, frame + 1) && port_follows(s, settings);
	for (size_t i = 0; i < ARRAY_SIZE(rates); i++)
		if (rates[i].rate == rate)
			return configure_scc(s, &rates[i], frame + 1);
	return false;
}

bool guest_lines(struct session *s, int lines)
{
	bool rts = lines & TIOCM_RTS, dtr = lines & TIOCM_DTR;

	if (on_scc(s))
		return write_wr5(s, WR5_RTS | WR5_DTR, (rts ? WR5_RTS : 0) | (dtr ? WR5_DTR : 0));
	return tell(s, AGENT_PORT_A, 0, (rts ? LINES_UP : RTS_DOWN) | (dtr ? LINES_UP : DTR_DOWN));
}

bool guest_breaks(struct session *s, bool on)
{
	if (s->setup->tos)
		return tell(s, AGENT_BREAK, on, 0);
	if (on_scc(s))
		return write_wr5(s, WR5_BREAK, on ? WR5_BREAK : 0);
	return tell(s, AGENT_POKE, TSR, on ? 0x09 : 0x01);
}

static bool guest_reads(struct session *s, int line)
{
	if (on_scc(s))
		return ask(s, AGENT_SCC_READ, 0, 0) & (line == TIOCM_CAR ? RR0_DCD : RR0_CTS);
	return !(ask(s, AGENT_PEEK, GPIP, 0) & (line == TIOCM_CAR ? 0x02 : 0x04));
}

bool guest_sees(struct session *s, int line, bool up)
{
	return HOLDS(WAIT_FOR(guest_reads(s, line) == up));
}

bool far_sees(struct session *s, int lines)
{
	return HOLDS(WAIT_FOR((port_lines(s->far) & (TIOCM_CTS | TIOCM_CAR)) == lines));
}

bool near_breaks(struct session *s, bool on)
{
	return HOLDS(WAIT_FOR(cable_uart(s->link, LINK_NEAR).brk == on));
}

/* The sound chip's bit 7 chooses SERIAL2 and not the LAN, for stock Hatari. */
static bool quiet_chip(struct session *s)
{
	if (!on_scc(s))
		return tell(s, AGENT_POKE, IERA, 0) && tell(s, AGENT_POKE, IERB, 0);
	s->wr5 = WR5_USUAL;
	return tell(s, AGENT_SCC_WRITE, 1, 0) && tell(s, AGENT_SCC_WRITE, 15, 0) &&
	       tell(s, AGENT_SCC_WRITE, 2, 0x60) && tell(s, AGENT_SCC_WRITE, 9, 0x09) &&
	       tell(s, AGENT_PORT_A, 0, 0x80 | LINES_UP);
}

bool tidy(struct session *s)
{
	s->score[0] = '\0';
	return HOLDS(!port_set_lines(s->far, TIOCM_RTS | TIOCM_DTR, true)) &&
	       (s->setup->tos || (quiet_chip(s) && guest_lines(s, TIOCM_RTS | TIOCM_DTR))) &&
	       configure(s, "9600 8N1") && far_sees(s, TIOCM_CTS | TIOCM_CAR) &&
	       tell(s, AGENT_RECEIVE, AGENT_OFF, 0);
}

bool far_says(struct session *s, const char *fault, const char *text)
{
	return HOLDS(!fault || !cable_inject(s->link, LINK_NEAR, fault)) &&
	       HOLDS(!port_send_text(s->far, text)) && HOLDS(!port_drain(s->far));
}

const uint8_t *pattern(void)
{
	static uint8_t bytes[PATTERN_MAX];
	static bool filled;

	for (size_t i = 0; !filled && i < sizeof(bytes); i++)
		bytes[i] = AGENT_PATTERN(i);
	filled = true;
	return bytes;
}

bool far_sends(struct session *s, size_t count)
{
	return HOLDS(!port_send(s->far, pattern(), count));
}

bool far_receives(struct session *s, size_t count, int bits)
{
	static uint8_t wanted[PATTERN_MAX];

	for (size_t i = 0; i < count; i++)
		wanted[i] = AGENT_PATTERN(i) & ((1 << bits) - 1);
	return HOLDS(port_expect(s->far, wanted, count));
}

bool exchange(struct session *s, enum agent_mode mode, size_t count, int bits)
{
	return tell(s, AGENT_RECEIVE, mode, 0) && tell(s, AGENT_AWAIT, AGENT_INTACT, count) &&
	       far_sends(s, count) && counter_is(AGENT_INTACT, awaited(s), count) &&
	       tell(s, AGENT_SEND, mode, count) && far_receives(s, count, bits);
}

bool score(struct session *s, size_t good, size_t count)
{
	snprintf(s->score, sizeof(s->score), "%zu of %zu", good, count);
	return good == count;
}
