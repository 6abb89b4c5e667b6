// SPDX-License-Identifier: MIT
/* Holding back in either direction, and the end of a run. */
#include <fcntl.h>
#include <signal.h>

#include <linux/retrotty.h>

#include "checks.h"

#define HOLD_SECONDS 10

static bool set_cts(struct session *s, bool up)
{
	return HOLDS(!port_set_lines(s->far, TIOCM_RTS, up));
}

/* Nothing arrives for ten seconds, in each of which the guest answers and its frames go on. */
static bool held_but_running(struct session *s)
{
	int frames = ask(s, AGENT_COUNTER, AGENT_FRAMES, 0);

	for (int second = 0; second < HOLD_SECONDS; second++) {
		int before = frames;

		if (before < 0 || !HOLDS(port_expect_silence(s->far, 1000)))
			return false;
		frames = ask(s, AGENT_COUNTER, AGENT_FRAMES, 0);
		if (!HOLDS(frames > before))
			return false;
	}
	return true;
}

/* More than the driver's queue holds, so a blocking write would freeze the emulator. */
bool check_port_obeys_cts(struct session *s)
{
	return configure(s, "19200 8N1") && set_cts(s, false) &&
	       tell(s, AGENT_SEND, AGENT_POLLING, 4400) && held_but_running(s) &&
	       set_cts(s, true) && far_receives(s, 4400, 8) &&
	       HOLDS(port_expect_silence(s->far, QUIET_MS));
}

bool check_guest_obeys_cts(struct session *s)
{
	return configure(s, "2400 8N1") && set_cts(s, false) &&
	       guest_sees(s, TIOCM_CTS, false) &&
	       tell(s, AGENT_SEND, AGENT_WATCHING_CTS, 256) && held_but_running(s) &&
	       set_cts(s, true) && far_receives(s, 256, 8);
}

/* Lowered marks stand in for the minute that it would take to fill the real buffer. */
static bool rts_falls_in_time(struct session *s)
{
	struct retrotty_config marks = {
		.set = RETROTTY_SET_RX_MARKS, .rx_low = 1000, .rx_high = 4000,
	};
	int near = open(s->link->near, O_RDWR | O_NOCTTY | O_NONBLOCK);
	bool set = HOLDS(!ioctl(near, RETROTTY_SET_CONFIG, &marks));

	close(near);
	return set && HOLDS(port_expect_lines(s->far, TIOCM_CTS, false));
}

/* More than a tty's or the discipline's usual buffer. */
bool check_stopped(struct session *s)
{
	bool sent;

	if (!configure(s, "19200 8N1") ||
	    !tell(s, AGENT_RECEIVE, AGENT_INTERRUPTS, 0) ||
	    !tell(s, AGENT_AWAIT, AGENT_INTACT, 4400) || !HOLDS(!kill(-s->pid, SIGSTOP)))
		return false;
	sent = far_sends(s, 4400) && HOLDS(!port_drain(s->far)) &&
	       (s->method == STOCK ||
		(HOLDS(port_expect_lines(s->far, TIOCM_CTS, true)) && rts_falls_in_time(s)));
	return HOLDS(!kill(-s->pid, SIGCONT)) && sent && HOLDS(awaited(s) == 4400);
}

/* A far end that obeys RTS would still have what is waiting with us. */
bool check_guest_rts(struct session *s)
{
	if (!far_sends(s, 200) || !HOLDS(!port_drain(s->far)) ||
	    !guest_lines(s, TIOCM_DTR) ||
	    !HOLDS(port_expect_lines(s->far, TIOCM_CTS, false)) ||
	    !tell(s, AGENT_RECEIVE, AGENT_POLLING, 0))
		return false;
	sleep_ms(2 * QUIET_MS);
	return HOLDS(ask(s, AGENT_COUNTER, AGENT_RECEIVED, 0) < 32) &&
	       guest_lines(s, TIOCM_RTS | TIOCM_DTR) && counts(s, AGENT_INTACT, 200);
}

/* The guest does not read, as if it were paused, and the far end ignores RTS. */
bool check_throttle(struct session *s)
{
	return configure(s, "115200 8N1") && far_sends(s, 9000) &&
	       HOLDS(port_expect_lines(s->far, TIOCM_CTS, false)) &&
	       tell(s, AGENT_RECEIVE, AGENT_POLLING, 0) && counts(s, AGENT_INTACT, 9000) &&
	       HOLDS(port_expect_lines(s->far, TIOCM_CTS, true));
}

bool check_exit(struct session *s)
{
	return tell(s, AGENT_QUIT, 42, 100) && far_receives(s, 100, 8) &&
	       HOLDS(session_status(s) == 42) &&
	       HOLDS(port_expect_lines(s->far, TIOCM_CAR, false));
}

/* DTR overtakes bytes that are held, and the command does not wait for them for ever. */
bool check_exit_while_held(struct session *s)
{
	return set_cts(s, false) && tell(s, AGENT_SEND, AGENT_POLLING, 20) &&
	       counts(s, AGENT_SENT, 20) && guest_lines(s, TIOCM_RTS) &&
	       HOLDS(port_expect_lines(s->far, TIOCM_CAR, false)) && tell(s, AGENT_QUIT, 7, 0) &&
	       HOLDS(session_status(s) == 7) &&
	       HOLDS(session_said(s, "20 bytes were not sent") == 1);
}
