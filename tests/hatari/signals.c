// SPDX-License-Identifier: MIT
/* Breaks and modem lines, through a start, a snapshot and an unplugging. */
#include <string.h>
#include <unistd.h>

#include "checks.h"

/* Opening the port raised DTR, and the guest has since: the far end saw one edge. */
bool check_start(struct session *s)
{
	return HOLDS(port_counts(s->far).dcd == s->before_start.dcd + 1) &&
	       HOLDS(port_counts(s->far).cts == s->before_start.cts + 1);
}

bool check_break_out(struct session *s)
{
	int before = port_counts(s->far).brk;

	return guest_breaks(s, true) && near_breaks(s, true) && HOLDS(port_expect(s->far, "", 1)) &&
	       HOLDS(port_counts(s->far).brk == before + 1) && guest_breaks(s, false) &&
	       near_breaks(s, false) && exchange(s, AGENT_POLLING, 4, 8);
}

bool check_outputs(struct session *s)
{
	return guest_lines(s, TIOCM_DTR) && far_sees(s, TIOCM_CAR) && guest_lines(s, TIOCM_RTS) &&
	       far_sees(s, TIOCM_CTS) && guest_lines(s, 0) && far_sees(s, 0) &&
	       guest_lines(s, TIOCM_RTS | TIOCM_DTR) && far_sees(s, TIOCM_CTS | TIOCM_CAR);
}

/* Right after its last write of data, the guest changes the rate and pulses DTR. */
bool check_order(struct session *s)
{
	long before = cable_uart(s->link, LINK_NEAR).sent;
	struct cable_uart uart;
	int64_t fell_at;

	if (!configure(s, "2400 8N1") || !tell(s, AGENT_SEND, AGENT_THEN_HANG_UP, 120) ||
	    !HOLDS(WAIT_FOR(!cable_uart(s->link, LINK_NEAR).dtr)))
		return false;
	uart = cable_uart(s->link, LINK_NEAR);
	fell_at = now_ms();
	/* We may have seen it fall a tenth of a second late. */
	return HOLDS(uart.sent == before + 120) && HOLDS(uart.rate == 19200) &&
	       far_receives(s, 120, 8) && far_sees(s, TIOCM_CTS | TIOCM_CAR) &&
	       HOLDS(now_ms() - fell_at >= AGENT_PULSE_FRAMES * 20 - 150);
}

static bool far_drives(struct session *s, bool dcd, bool cts)
{
	return HOLDS(!port_set_lines(s->far, TIOCM_DTR, dcd)) &&
	       HOLDS(!port_set_lines(s->far, TIOCM_RTS, cts)) && guest_sees(s, TIOCM_CAR, dcd) &&
	       guest_sees(s, TIOCM_CTS, cts);
}

bool check_levels(struct session *s)
{
	return far_drives(s, false, true) && far_drives(s, true, false) && far_drives(s, true, true);
}

/* MODEM2's is on the TT's second MFP. The Falcon's modem port has MODEM1's pin. */
bool check_ring(struct session *s)
{
	if (!on_scc(s) || strcmp(s->setup->machine, "tt") != 0)
		return pin_interrupts(s, TIOCM_RNG, CHANNEL_RI, 0x40);
	return tell(s, AGENT_POKE, TT_MFP + VR, 0x50) && tell(s, AGENT_POKE, TT_MFP + IMRB, 0xff) &&
	       pin_interrupts(s, TIOCM_RNG, AGENT_TT_MFP + 3, 0x08);
}

/* The answer shows that the guest has run again, and so that the file is whole. */
static bool take_snapshot(struct session *s)
{
	unlink(SNAPSHOT);
	return remote_control("hatari-debug statesave " SNAPSHOT "\n") &&
	       HOLDS(WAIT_FOR(!access(SNAPSHOT, F_OK))) && tell(s, AGENT_SCALE, 0, 0);
}

static bool save(struct session *s)
{
	return configure(s, "2400 7E1") && guest_lines(s, TIOCM_DTR) && take_snapshot(s);
}

static bool is_as_saved(struct session *s)
{
	return far_sees(s, TIOCM_CAR) && port_follows(s, "2400 7E1") &&
	       exchange(s, AGENT_INTERRUPTS, 16, 7);
}

bool check_snapshot(struct session *s)
{
	return save(s) && tidy(s) && remote_control("hatari-debug stateload " SNAPSHOT "\n") &&
	       is_as_saved(s);
}

/* The second snapshot is made by stock Hatari, from the first. */
bool check_resume(struct session *s)
{
	return save(s) && session_resume(s, HOOK) && is_as_saved(s) && session_resume(s, STOCK) &&
	       take_snapshot(s) && session_resume(s, HOOK) && is_as_saved(s);
}

bool check_unplug(struct session *s)
{
	return HOLDS(!cable_unplug(s->link)) && guest_sees(s, TIOCM_CAR, false) &&
	       guest_sees(s, TIOCM_CTS, false) && tell(s, AGENT_QUIT, 23, 100) &&
	       HOLDS(session_status(s) == 23) && HOLDS(session_said(s, "is gone") == 1);
}
