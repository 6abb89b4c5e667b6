// SPDX-License-Identifier: MIT
/* What only the SCC does, or does in its own way. */
#include <stdlib.h>

#include "checks.h"

#define UART_TOP	115200
#define UART_CLOCK	(16 * UART_TOP)

static unsigned int divide(unsigned int dividend, unsigned int divisor)
{
	return (dividend + divisor / 2) / divisor;
}

/* Stock Hatari rounds to a usual rate, which does as well if it is within 2 %. */
static bool stock_is_close(struct session *s, unsigned int rate)
{
	unsigned int actual = cable_uart(s->link, LINK_NEAR).rate;

	return s->method == STOCK && 50 * abs((int)actual - (int)rate) <= (int)rate &&
	       HOLDS(!port_configure(s->far, cable_settings(s->link, LINK_NEAR)));
}

/* The UART gets as near to the SCC's true rate as its own divisor allows. */
bool check_scc_rates(struct session *s)
{
	static const unsigned int constants[] = SCC_CONSTANTS;
	size_t good = 0;

	for (size_t i = 0; i < ARRAY_SIZE(constants); i++) {
		unsigned int true_rate = divide(SCC_PCLK, 32 * (constants[i] + 2));
		struct scc_rate rate = {
			divide(UART_TOP, divide(UART_TOP, true_rate)), 0x40, 0x50, 3, constants[i]
		};

		good += (configure_scc(s, &rate, "8N1") || stock_is_close(s, true_rate)) &&
			exchange(s, AGENT_POLLING, 2, 8);
	}
	return score(s, good, ARRAY_SIZE(constants));
}

bool check_fast_rates(struct session *s)
{
	static const struct scc_rate rates[] = SCC_FAST_RATES;
	size_t good = 0;

	if (!HOLDS(!cable_set_clock(s->link, 8 * UART_CLOCK)))
		return false;
	for (size_t i = 0; i < ARRAY_SIZE(rates); i++)
		good += configure_scc(s, &rates[i], "8N1") && exchange(s, AGENT_POLLING, 1024, 8);
	return HOLDS(!cable_set_clock(s->link, UART_CLOCK)) && score(s, good, ARRAY_SIZE(rates));
}

/* Dividing by 4 and by 1, the TT's Timer C puts 307.2 kHz on RTxC. */
bool check_timer_c(struct session *s)
{
	static const struct scc_rate direct = { 19200, 0x40, 0x00, 0, 0 };
	static const struct scc_rate divided = { 4800, 0x40, 0x50, 1, 0 };

	return tell(s, AGENT_POKE, TT_MFP + TCDR, 1) && tell(s, AGENT_POKE, TT_MFP + TCDCR, 0x10) &&
	       configure_scc(s, &direct, "8N1") && exchange(s, AGENT_INTERRUPTS, 64, 8) &&
	       configure_scc(s, &divided, "8N1") && tell(s, AGENT_POKE, TT_MFP + TCDCR, 0) &&
	       tell(s, AGENT_POKE, TT_MFP + TCDR, 2) && tell(s, AGENT_POKE, TT_MFP + TCDCR, 0x10) &&
	       port_follows(s, "2400 8N1") && check_interrupts(s) &&
	       tell(s, AGENT_POKE, TT_MFP + TCDCR, 0);
}

static bool watch(struct session *s, unsigned int bits)
{
	return tell(s, AGENT_SCC_WRITE, 15, bits) && tell(s, AGENT_SCC_WRITE, 0, 0x10) &&
	       tell(s, AGENT_SCC_WRITE, 1, 0x01) && tell(s, AGENT_RECEIVE, AGENT_INTERRUPTS, 0);
}

/* Two status interrupts have come, and their handler read @bit as @first and then not. */
static bool saw_pulse(struct session *s, unsigned int bit, bool first)
{
	return counts(s, counter_of(s, ON_STATUS), 2) &&
	       HOLDS((ask(s, AGENT_COUNTER, AGENT_STATUSES, 0) & (bit << 8 | bit)) ==
		     (first ? bit << 8 : bit));
}

/* A break leaves a null character. */
bool check_scc_break_in(struct session *s)
{
	return watch(s, RR0_BREAK) && far_says(s, NULL, "a") && HOLDS(!port_send_break(s->far, 50)) &&
	       far_says(s, NULL, "b") && counts(s, AGENT_RECEIVED, 3) && logged(s, 0, 0, 'a') &&
	       logged(s, 1, 0, 0) && logged(s, 2, 0, 'b') && saw_pulse(s, RR0_BREAK, true);
}

/* Only the damaged characters take the vector of a special condition. */
bool check_scc_errors(struct session *s)
{
	return configure(s, "9600 8E1") && tell(s, AGENT_RECEIVE, AGENT_INTERRUPTS, 0) &&
	       HOLDS(!port_configure(s->far, "9600 8O1")) && far_says(s, NULL, "p") &&
	       counts(s, AGENT_RECEIVED, 1) && HOLDS(!port_configure(s->far, "9600 8E1")) &&
	       far_says(s, "framing", "fg") && counts(s, AGENT_RECEIVED, 3) &&
	       far_says(s, "overrun", "o") && counts(s, AGENT_RECEIVED, 4) && far_says(s, NULL, "v") &&
	       counts(s, AGENT_RECEIVED, 5) && logged(s, 0, RR1_PARITY, 'p') &&
	       logged(s, 1, RR1_FRAMING, 'f') && logged(s, 2, 0, 'g') && logged(s, 3, 0, 'o') &&
	       logged(s, 4, RR1_OVERRUN, 'v') && counts(s, counter_of(s, ON_ERROR), 3) &&
	       counts(s, counter_of(s, ON_RECEIVED), 2);
}

static bool check_input(struct session *s, int far_line, int line, unsigned int bit)
{
	return guest_sees(s, line, true) && watch(s, bit) &&
	       HOLDS(!port_set_lines(s->far, far_line, false)) &&
	       counts(s, counter_of(s, ON_STATUS), 1) && guest_sees(s, line, false) &&
	       HOLDS(!port_set_lines(s->far, far_line, true)) && saw_pulse(s, bit, false);
}

bool check_scc_dcd(struct session *s)
{
	return check_input(s, TIOCM_DTR, TIOCM_CAR, RR0_DCD);
}

bool check_scc_cts(struct session *s)
{
	return check_input(s, TIOCM_RTS, TIOCM_CTS, RR0_CTS);
}

/* Hatari renews all its handlers then. */
bool check_bus_mode(struct session *s)
{
	for (int round = 0; round < 4; round++)
		if (!tell(s, AGENT_FLIP_BUS, 0, 'x') || !HOLDS(port_expect_text(s->far, "x")))
			return false;
	return true;
}

bool check_scc_reset(struct session *s)
{
	return guest_breaks(s, true) && near_breaks(s, true) && HOLDS(port_expect(s->far, "", 1)) &&
	       tell(s, AGENT_SCC_WRITE, 9, 0xc0) && near_breaks(s, false) && far_sees(s, 0) &&
	       tidy(s) && exchange(s, AGENT_INTERRUPTS, 16, 8);
}
