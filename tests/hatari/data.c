// SPDX-License-Identifier: MIT
/* Data, rates and frames. */
#include <stdio.h>

#include "checks.h"

bool check_polling(struct session *s)
{
	return exchange(s, AGENT_POLLING, 256, 8) && counts(s, AGENT_RECEIVED, 256) &&
	       counts(s, CHANNEL_RX_FULL, 0);
}

bool check_interrupts(struct session *s)
{
	return exchange(s, AGENT_INTERRUPTS, 256, 8) && counts(s, CHANNEL_RX_FULL, 256) &&
	       counts(s, CHANNEL_TX_EMPTY, 256) && counts(s, CHANNEL_RX_ERROR, 0);
}

bool check_both_modes(struct session *s)
{
	return check_polling(s) && check_interrupts(s);
}

static bool score(struct session *s, size_t good, size_t count)
{
	snprintf(s->score, sizeof(s->score), "%zu of %zu", good, count);
	return good == count;
}

static bool try_rates(struct session *s, const struct timer_rate *rates, size_t count,
		      size_t bytes)
{
	char settings[32];
	size_t good = 0;

	for (size_t i = 0; i < count; i++) {
		snprintf(settings, sizeof(settings), "%u 8N1", rates[i].rate);
		good += configure(s, UCR_8N1, rates[i].timer, settings) &&
			exchange(s, AGENT_INTERRUPTS, bytes, 8);
	}
	return score(s, good, count);
}

bool check_rates(struct session *s)
{
	static const struct timer_rate rates[] = RSCONF_RATES;

	return try_rates(s, rates, ARRAY_SIZE(rates), 2);
}

bool check_rsve(struct session *s)
{
	static const struct timer_rate rates[] = RSVE_RATES;

	return try_rates(s, rates, ARRAY_SIZE(rates), 1024);
}

static bool try_frame(struct session *s, int bits, char parity, bool long_stop)
{
	static const char *const stops[] = { "1", "1.5", "2" };
	unsigned int stop = !long_stop ? 1 : bits == 5 ? 2 : 3;
	unsigned int ucr = 0x80 | (8 - bits) << 5 | stop << 3 | (parity != 'N') << 2 |
			   (parity == 'E') << 1;
	char settings[32];

	snprintf(settings, sizeof(settings), "2400 %d%c%s", bits, parity, stops[stop - 1]);
	return configure(s, ucr, TIMER_2400, settings) && exchange(s, AGENT_POLLING, 4, bits);
}

bool check_frames(struct session *s)
{
	size_t good = 0;

	for (int bits = 5; bits <= 8; bits++)
		for (const char *parity = "NOE"; *parity; parity++)
			good += try_frame(s, bits, *parity, false) +
				try_frame(s, bits, *parity, true);
	return score(s, good, 24);
}

/* A poll takes 5 to 25 us; eight bits take 69 us at 115200 and 40 ms at 200. */
bool check_rsve_detection(struct session *s)
{
	int fast, slow;

	if (!configure(s, UCR_8N1, TIMER_150, "115200 8N1"))
		return false;
	fast = ask(s, AGENT_TIME_SYNC, 0, 0);
	if (!configure(s, UCR_8N1, 0x160, "200 8N1"))
		return false;
	slow = ask(s, AGENT_TIME_SYNC, 0, 0);
	return HOLDS(fast >= 0 && fast < 20) && HOLDS(slow > 1600 && slow < 8000) &&
	       HOLDS(port_expect_silence(s->far, QUIET_MS)) &&
	       HOLDS(!session_said(s, "synchronous"));
}

/* Without the division by 16, Timer D's 5 makes 61440. Every Rsconf takes a detour, too. */
bool check_complaints(struct session *s)
{
	for (int round = 0; round < 2; round++)
		if (!configure(s, 0x08, 0x105, "57600 8N1") ||
		    !configure(s, 0x90, TIMER_9600, "9600 8N2"))
			return false;
	return HOLDS(session_said(s, "cannot make 61440 bit/s; using the nearest, 57600") == 1) &&
	       HOLDS(session_said(s, "cannot send 1.5 stop bits after 8 data bits; using 2") == 1) &&
	       HOLDS(session_said(s, "cannot") == 2);
}

/* 480 characters at 9600 take 25 frames of the guest's own time. */
bool check_pacing(struct session *s)
{
	return tell(s, AGENT_SEND, AGENT_POLLING, 480) && far_receives(s, 480, 8) &&
	       HOLDS(ask(s, AGENT_COUNTER, AGENT_SEND_FRAMES, 0) >= 24);
}

bool check_loopback(struct session *s)
{
	return tell(s, AGENT_POKE, TSR, 0x07) && tell(s, AGENT_RECEIVE, AGENT_INTERRUPTS, 0) &&
	       tell(s, AGENT_SEND, AGENT_POLLING, 8) && counts(s, AGENT_INTACT, 8) &&
	       HOLDS(port_expect_silence(s->far, QUIET_MS));
}
