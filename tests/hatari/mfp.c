// SPDX-License-Identifier: MIT
/* What only the MFP does, or does in its own way. */
#include <stdio.h>

#include "checks.h"

static bool try_rates(struct session *s, const struct timer_rate *rates, size_t count,
		      size_t bytes)
{
	char settings[32];
	size_t good = 0;

	for (size_t i = 0; i < count; i++) {
		snprintf(settings, sizeof(settings), "%u 8N1", rates[i].rate);
		good += configure(s, settings) && exchange(s, AGENT_INTERRUPTS, bytes, 8);
	}
	return score(s, good, count);
}

bool check_mfp_rates(struct session *s)
{
	static const struct timer_rate rates[] = RSCONF_RATES;

	return try_rates(s, rates, ARRAY_SIZE(rates), 2);
}

bool check_rsve(struct session *s)
{
	static const struct timer_rate rates[] = RSVE_RATES;

	return try_rates(s, rates, ARRAY_SIZE(rates), 1024);
}

/* A poll takes 5 to 25 us; eight bits take 69 us at 115200 and 40 ms at 200. */
bool check_rsve_detection(struct session *s)
{
	int fast, slow;

	if (!configure(s, "115200 8N1"))
		return false;
	fast = ask(s, AGENT_TIME_SYNC, 0, 0);
	if (!configure(s, "200 8N1"))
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
		if (!tell(s, AGENT_RSCONF, 0x08, 0x105) || !port_follows(s, "57600 8N1") ||
		    !tell(s, AGENT_RSCONF, 0x90, TIMER_9600) || !port_follows(s, "9600 8N2"))
			return false;
	return HOLDS(session_said(s, "cannot make 61440 bit/s; using the nearest, 57600") == 1) &&
	       HOLDS(session_said(s, "cannot send 1.5 stop bits after 8 data bits; using 2") == 1) &&
	       HOLDS(session_said(s, "cannot") == 2);
}

bool check_loopback(struct session *s)
{
	return tell(s, AGENT_POKE, TSR, 0x07) && tell(s, AGENT_RECEIVE, AGENT_INTERRUPTS, 0) &&
	       tell(s, AGENT_SEND, AGENT_POLLING, 8) && counts(s, AGENT_INTACT, 8) &&
	       HOLDS(port_expect_silence(s->far, QUIET_MS));
}

/* The error channel interrupts at a break's start and at its end. */
bool check_mfp_break_in(struct session *s)
{
	return tell(s, AGENT_RECEIVE, AGENT_INTERRUPTS, 0) && far_says(s, NULL, "a") &&
	       HOLDS(!port_send_break(s->far, 50)) && far_says(s, NULL, "b") &&
	       counts(s, AGENT_RECEIVED, 3) && logged(s, 0, 0x81, 'a') && logged(s, 1, 0x89, 0) &&
	       logged(s, 2, 0x81, 'b') && counts(s, CHANNEL_RX_ERROR, 2);
}

bool check_mfp_errors(struct session *s)
{
	/* The parity error is real: the two ends disagree. */
	return configure(s, "9600 8E1") && tell(s, AGENT_RECEIVE, AGENT_INTERRUPTS, 0) &&
	       HOLDS(!port_configure(s->far, "9600 8O1")) && far_says(s, NULL, "p") &&
	       counts(s, AGENT_RECEIVED, 1) && HOLDS(!port_configure(s->far, "9600 8E1")) &&
	       far_says(s, "framing", "fg") && counts(s, AGENT_RECEIVED, 3) &&
	       logged(s, 0, 0xa1, 'p') && logged(s, 1, 0x91, 'f') && logged(s, 2, 0x81, 'g') &&
	       far_says(s, "overrun", "o") && counts(s, AGENT_RECEIVED, 5) &&
	       logged(s, 3, 0x81, 'o') && logged(s, 4, 0x41, 0) && counts(s, CHANNEL_RX_ERROR, 3);
}

static bool drive(struct session *s, int line, bool up)
{
	if (line == TIOCM_RNG)
		return HOLDS(!cable_ring(s->link, LINK_NEAR, up));
	return HOLDS(!port_set_lines(s->far, line, up));
}

static bool drive_and_see(struct session *s, int line, unsigned int gpip, int pin, bool up)
{
	return drive(s, line, up) &&
	       HOLDS(WAIT_FOR((ask(s, AGENT_PEEK, gpip, 0) & pin) == (up ? 0 : pin)));
}

/* With AER at 0 only the assertion interrupts, and with AER at 1 only the release. */
bool pin_interrupts(struct session *s, int line, unsigned int counter, int pin)
{
	unsigned int chip = counter >= AGENT_TT_MFP ? TT_MFP : 0, channel = counter % 16;

	return drive_and_see(s, line, chip + GPIP, pin, true) && tell(s, AGENT_POKE, chip + AER, 0) &&
	       tell(s, AGENT_POKE, chip + (channel < 8 ? IERB : IERA), 1 << channel % 8) &&
	       drive_and_see(s, line, chip + GPIP, pin, false) && counts(s, counter, 0) &&
	       drive(s, line, true) && counts(s, counter, 1) &&
	       tell(s, AGENT_POKE, chip + AER, pin) && drive(s, line, false) &&
	       counts(s, counter, 2) && drive_and_see(s, line, chip + GPIP, pin, true) &&
	       counts(s, counter, 2) && drive_and_see(s, line, chip + GPIP, pin, false);
}

bool check_mfp_dcd(struct session *s)
{
	return pin_interrupts(s, TIOCM_DTR, CHANNEL_DCD, 0x02);
}

/* With Timer D stopped, too. */
bool check_mfp_cts(struct session *s)
{
	return tell(s, AGENT_POKE, TCDCR, 0) && pin_interrupts(s, TIOCM_RTS, CHANNEL_CTS, 0x04);
}

bool check_no_ring(struct session *s)
{
	return drive_and_see(s, TIOCM_RNG, GPIP, 0x40, false);
}

bool check_reset(struct session *s)
{
	return guest_breaks(s, true) && near_breaks(s, true) && HOLDS(port_expect(s->far, "", 1)) &&
	       tell(s, AGENT_RESET, 0, 0) && near_breaks(s, false) && far_sees(s, 0) &&
	       HOLDS(ask(s, AGENT_PEEK, RSR, 0) == 0) &&
	       HOLDS((ask(s, AGENT_PEEK, GPIP, 0) & 0x46) == 0x40) && tidy(s) &&
	       exchange(s, AGENT_INTERRUPTS, 16, 8);
}
