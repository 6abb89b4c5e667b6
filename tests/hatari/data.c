// SPDX-License-Identifier: MIT
/* Data and frames. */
#include <signal.h>
#include <stdio.h>

#include "checks.h"

#define KIB		1024
#define PAUSE_MS	2000

bool check_polling(struct session *s)
{
	return exchange(s, AGENT_POLLING, 256, 8) && counts(s, AGENT_RECEIVED, 256) &&
	       counts(s, counter_of(s, ON_RECEIVED), 0);
}

bool check_interrupts(struct session *s)
{
	return exchange(s, AGENT_INTERRUPTS, 256, 8) && counts(s, counter_of(s, ON_RECEIVED), 256) &&
	       counts(s, counter_of(s, ON_EMPTY), 256) && counts(s, counter_of(s, ON_ERROR), 0);
}

bool check_both_modes(struct session *s)
{
	return check_polling(s) && check_interrupts(s);
}

static bool try_frame(struct session *s, int bits, char parity, const char *stop)
{
	char settings[32];

	snprintf(settings, sizeof(settings), "2400 %d%c%s", bits, parity, stop);
	return configure(s, settings) && exchange(s, AGENT_POLLING, 4, bits);
}

bool check_frames(struct session *s)
{
	size_t good = 0;

	for (int bits = 5; bits <= 8; bits++)
		for (const char *parity = "NOE"; *parity; parity++)
			good += try_frame(s, bits, *parity, "1") +
				try_frame(s, bits, *parity, bits == 5 ? "1.5" : "2");
	return score(s, good, 24);
}

/* 480 characters at 9600 take 25 frames of the guest's own time. */
bool check_pacing(struct session *s)
{
	return tell(s, AGENT_SEND, AGENT_POLLING, 480) && far_receives(s, 480, 8) &&
	       HOLDS(ask(s, AGENT_COUNTER, AGENT_SEND_FRAMES, 0) >= 24);
}

/* Each at its own rate, both ways, all at the same time. */
bool check_all_ports(struct session *s)
{
	static const char *const settings[] = { "9600 8E1", "19200 8N1", "2400 8N2" };
	static const unsigned int sizes[] = { 1000, 2000, 250 };
	bool good = true;

	for (enum agent_port port = AGENT_MODEM1; good && port < AGENT_PORTS; port++)
		good = session_choose(s, port) && tidy(s) && configure(s, settings[port]) &&
		       tell(s, AGENT_RECEIVE, AGENT_INTERRUPTS, 0);
	for (enum agent_port port = AGENT_MODEM1; good && port < AGENT_PORTS; port++)
		good = session_choose(s, port) && tell(s, AGENT_SEND, AGENT_INTERRUPTS, sizes[port]) &&
		       far_sends(s, sizes[port]);
	for (enum agent_port port = AGENT_MODEM1; good && port < AGENT_PORTS; port++)
		good = session_choose(s, port) && far_receives(s, sizes[port], 8) &&
		       counts(s, AGENT_INTACT, sizes[port]);
	return good;
}

static bool set_paused(struct session *s, bool whole_process, bool paused)
{
	if (whole_process)
		return HOLDS(!kill(-s->pid, paused ? SIGSTOP : SIGCONT));
	/* Without a window, only the debugger is a pause that Hatari comes back from. */
	return paused ? remote_control("hatari-debug b VBL > 0 :once\n") :
			HOLDS(dprintf(s->keyboard, "c\n") > 0);
}

/* @size bytes arrive meanwhile. The guest's frames show that it stood still. */
static bool pause_for(struct session *s, bool whole_process, const uint8_t *bytes, size_t size)
{
	int before = ask(s, AGENT_COUNTER, AGENT_FRAMES, 0);

	if (!set_paused(s, whole_process, true) || !HOLDS(!port_send(s->far, bytes, size)))
		return false;
	sleep_ms(PAUSE_MS);
	return set_paused(s, whole_process, false) &&
	       HOLDS((uint16_t)(ask(s, AGENT_COUNTER, AGENT_FRAMES, 0) - before) < PAUSE_MS / 40);
}

/* The emulation is paused after a third of it, and the whole process after two. */
static bool transfer(struct session *s, bool in, bool out)
{
	const unsigned int blocks = PATTERN_MAX / KIB;
	bool good = tell(s, AGENT_RECEIVE, AGENT_INTERRUPTS, 0) && tell(s, AGENT_SCALE, 10, 0) &&
		    tell(s, AGENT_SEND, AGENT_INTERRUPTS, out ? blocks : 0) &&
		    tell(s, AGENT_SCALE, 0, 0);

	for (unsigned int i = 0; good && i < blocks; i++) {
		const uint8_t *block = pattern() + (size_t)i * KIB;

		if (i == blocks / 3 || i == 2 * blocks / 3)
			good = pause_for(s, i > blocks / 2, block, in ? KIB : 0);
		else
			good = HOLDS(!in || !port_send(s->far, block, KIB));
		good = good && HOLDS(!out || port_expect(s->far, block, KIB));
		if (!good)
			test_note("at %u KiB", i);
	}
	/* The last count is cut to a word, and shows that there was no byte too many. */
	return good && tell(s, AGENT_SCALE, 10, 0) && counts(s, AGENT_INTACT, in ? blocks : 0) &&
	       tell(s, AGENT_SCALE, 0, 0) && counts(s, AGENT_RECEIVED, 0) &&
	       HOLDS(port_expect_silence(s->far, QUIET_MS));
}

/* The agent is too slow for both ways at once at 115200. */
bool check_mebibyte(struct session *s)
{
	if (!on_scc(s))
		return configure(s, "19200 8N1") && HOLDS(!port_configure(s->far, "19200 8N1 rtscts")) &&
		       transfer(s, true, true);
	return configure(s, "115200 8N1") && HOLDS(!port_configure(s->far, "115200 8N1 rtscts")) &&
	       transfer(s, true, false) && transfer(s, false, true);
}
