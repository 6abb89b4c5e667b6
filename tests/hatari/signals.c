// SPDX-License-Identifier: MIT
/* Breaks, modem lines and receive errors. */
#include <string.h>
#include <unistd.h>

#include "checks.h"

#define SNAPSHOT "/tmp/hatari.snapshot"

static bool breaking(struct session *s, bool on)
{
	return HOLDS(WAIT_FOR(cable_uart(&s->link, LINK_NEAR).brk == on));
}

bool check_break_out(struct session *s)
{
	int before = port_counts(s->far).brk;

	return tell(s, AGENT_POKE, TSR, 0x09) && breaking(s, true) &&
	       HOLDS(port_expect(s->far, "", 1)) && HOLDS(port_counts(s->far).brk == before + 1) &&
	       tell(s, AGENT_POKE, TSR, 0x01) && breaking(s, false) &&
	       exchange(s, AGENT_POLLING, 4, 8);
}

static bool logged(struct session *s, unsigned int index, int rsr, int udr)
{
	int entry = ask(s, AGENT_LOG, 0, index);

	if (entry != (rsr << 8 | udr))
		test_note("character %u: RSR and UDR are %04x, not %02x%02x", index, entry, rsr, udr);
	return entry == (rsr << 8 | udr);
}

static bool far_says(struct session *s, const char *text)
{
	return HOLDS(!port_send_text(s->far, text)) && HOLDS(!port_drain(s->far));
}

/* The error channel interrupts at a break's start and at its end. */
bool check_break_in(struct session *s)
{
	return tell(s, AGENT_RECEIVE, AGENT_INTERRUPTS, 0) && far_says(s, "a") &&
	       HOLDS(!port_send_break(s->far, 50)) && far_says(s, "b") &&
	       counts(s, AGENT_RECEIVED, 3) && logged(s, 0, 0x81, 'a') && logged(s, 1, 0x89, 0) &&
	       logged(s, 2, 0x81, 'b') && counts(s, CHANNEL_RX_ERROR, 2);
}

static bool far_says_with(struct session *s, const char *fault, const char *text)
{
	return HOLDS(!cable_inject(&s->link, LINK_NEAR, fault)) && far_says(s, text);
}

bool check_errors(struct session *s)
{
	/* The parity error is real: the two ends disagree. */
	return configure(s, 0x8e, TIMER_9600, "9600 8E1") &&
	       tell(s, AGENT_RECEIVE, AGENT_INTERRUPTS, 0) &&
	       HOLDS(!port_configure(s->far, "9600 8O1")) && far_says(s, "p") &&
	       counts(s, AGENT_RECEIVED, 1) && HOLDS(!port_configure(s->far, "9600 8E1")) &&
	       far_says_with(s, "framing", "fg") && counts(s, AGENT_RECEIVED, 3) &&
	       logged(s, 0, 0xa1, 'p') && logged(s, 1, 0x91, 'f') && logged(s, 2, 0x81, 'g') &&
	       far_says_with(s, "overrun", "o") && counts(s, AGENT_RECEIVED, 5) &&
	       logged(s, 3, 0x81, 'o') && logged(s, 4, 0x41, 0) && counts(s, CHANNEL_RX_ERROR, 3);
}

static bool far_sees(struct session *s, int lines)
{
	return HOLDS(WAIT_FOR((port_lines(s->far) & (TIOCM_CTS | TIOCM_CAR)) == lines));
}

bool check_outputs(struct session *s)
{
	return tell(s, AGENT_PORT_A, 0, RTS_DOWN) && far_sees(s, TIOCM_CAR) &&
	       tell(s, AGENT_PORT_A, 0, DTR_DOWN) && far_sees(s, TIOCM_CTS) &&
	       tell(s, AGENT_PORT_A, 0, RTS_DOWN | DTR_DOWN) && far_sees(s, 0) &&
	       tell(s, AGENT_PORT_A, 0, LINES_UP) && far_sees(s, TIOCM_CTS | TIOCM_CAR);
}

/* Right after its last write to the UDR, the guest changes the rate and pulses DTR. */
bool check_order(struct session *s)
{
	long before = cable_uart(&s->link, LINK_NEAR).sent;
	struct cable_uart uart;
	int64_t fell_at;

	if (!configure(s, UCR_8N1, TIMER_2400, "2400 8N1") ||
	    !tell(s, AGENT_SEND, AGENT_THEN_HANG_UP, 120) ||
	    !HOLDS(WAIT_FOR(!cable_uart(&s->link, LINK_NEAR).dtr)))
		return false;
	uart = cable_uart(&s->link, LINK_NEAR);
	fell_at = now_ms();
	/* We may have seen it fall a tenth of a second late. */
	return HOLDS(uart.sent == before + 120) && HOLDS(uart.rate == 19200) &&
	       far_receives(s, 120, 8) && far_sees(s, TIOCM_CTS | TIOCM_CAR) &&
	       HOLDS(now_ms() - fell_at >= AGENT_PULSE_FRAMES * 20 - 150);
}

static bool drive(struct session *s, unsigned int channel, bool up)
{
	if (channel == CHANNEL_RI)
		return HOLDS(!cable_ring(&s->link, LINK_NEAR, up));
	return HOLDS(!port_set_lines(s->far, channel == CHANNEL_DCD ? TIOCM_DTR : TIOCM_RTS, up));
}

static bool drive_and_see(struct session *s, unsigned int channel, int pin, bool up)
{
	return drive(s, channel, up) &&
	       HOLDS(WAIT_FOR((ask(s, AGENT_PEEK, GPIP, 0) & pin) == (up ? 0 : pin)));
}

/* With AER at 0 only the assertion interrupts, and with AER at 1 only the release. */
static bool check_input(struct session *s, unsigned int channel, int pin)
{
	return drive_and_see(s, channel, pin, true) && tell(s, AGENT_POKE, AER, 0) &&
	       tell(s, AGENT_POKE, channel < 8 ? IERB : IERA, 1 << channel % 8) &&
	       drive_and_see(s, channel, pin, false) && counts(s, channel, 0) &&
	       drive(s, channel, true) && counts(s, channel, 1) && tell(s, AGENT_POKE, AER, pin) &&
	       drive(s, channel, false) && counts(s, channel, 2) &&
	       drive_and_see(s, channel, pin, true) && counts(s, channel, 2);
}

bool check_dcd(struct session *s)
{
	return check_input(s, CHANNEL_DCD, 0x02);
}

/* With Timer D stopped, too, which is the adapter's usual clock. */
bool check_cts(struct session *s)
{
	return tell(s, AGENT_POKE, TCDCR, 0) && check_input(s, CHANNEL_CTS, 0x04);
}

bool check_ri(struct session *s)
{
	return check_input(s, CHANNEL_RI, 0x40) && drive_and_see(s, CHANNEL_RI, 0x40, false);
}

bool check_reset(struct session *s)
{
	return tell(s, AGENT_POKE, TSR, 0x09) && breaking(s, true) &&
	       HOLDS(port_expect(s->far, "", 1)) && tell(s, AGENT_RESET, 0, 0) &&
	       breaking(s, false) && far_sees(s, 0) && HOLDS(ask(s, AGENT_PEEK, RSR, 0) == 0) &&
	       HOLDS((ask(s, AGENT_PEEK, GPIP, 0) & 0x46) == 0x40) && session_tidy(s) &&
	       exchange(s, AGENT_INTERRUPTS, 16, 8);
}

bool check_snapshot(struct session *s)
{
	unlink(SNAPSHOT);
	return configure(s, 0xae, TIMER_2400, "2400 7E1") && tell(s, AGENT_PORT_A, 0, RTS_DOWN) &&
	       remote_control("hatari-debug statesave " SNAPSHOT "\n") &&
	       HOLDS(WAIT_FOR(!access(SNAPSHOT, F_OK))) && session_tidy(s) &&
	       remote_control("hatari-debug stateload " SNAPSHOT "\n") && far_sees(s, TIOCM_CAR) &&
	       HOLDS(WAIT_FOR(!strcmp(cable_settings(&s->link, LINK_NEAR), "2400 7E1"))) &&
	       HOLDS(!port_configure(s->far, "2400 7E1")) && exchange(s, AGENT_INTERRUPTS, 16, 7);
}

bool check_unplug(struct session *s)
{
	return HOLDS(!cable_unplug(&s->link)) &&
	       HOLDS(WAIT_FOR((ask(s, AGENT_PEEK, GPIP, 0) & 0x46) == 0x46)) &&
	       tell(s, AGENT_QUIT, 23, 100) && HOLDS(session_status(s) == 23) &&
	       HOLDS(session_said(s, "is gone") == 1);
}
