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

static void *send_mebibyte(void *session)
{
	const struct session *s = session;

	return port_send(s->far, pattern(), PATTERN_MAX) ? NULL : session;
}

/* Takes the guest's output up to @end, and with @to_silence until it stands still. */
static bool collect(struct session *s, uint8_t *got, size_t *count, size_t end, bool to_silence)
{
	*count += port_receive(s->far, got + *count, end - *count, to_silence ? PAUSE_MS : WAIT_MS);
	return HOLDS((*count < end) == to_silence);
}

/* The emulation is paused after a third of it, and the whole process after two. */
bool check_mebibyte(struct session *s)
{
	static uint8_t got[PATTERN_MAX];
	const char *settings = on_scc(s) ? "115200 8N1" : "19200 8N1";
	char with_flow[32];
	size_t count = 0;
	pthread_t sender;
	void *sent;
	bool good;

	snprintf(with_flow, sizeof(with_flow), "%s rtscts", settings);
	if (!configure(s, settings) || !HOLDS(!port_configure(s->far, with_flow)) ||
	    !tell(s, AGENT_SCALE, 10, 0) || !tell(s, AGENT_RECEIVE, AGENT_INTERRUPTS, 0) ||
	    !tell(s, AGENT_SEND, AGENT_INTERRUPTS, PATTERN_MAX / KIB) ||
	    !HOLDS(!pthread_create(&sender, NULL, send_mebibyte, s)))
		return false;
	good = collect(s, got, &count, PATTERN_MAX / 3, false) && remote_control(s, "hatari-stop") &&
	       collect(s, got, &count, PATTERN_MAX / 2, true) && remote_control(s, "hatari-cont") &&
	       collect(s, got, &count, PATTERN_MAX / 3 * 2UL, false) &&
	       HOLDS(!kill(-s->pid, SIGSTOP)) && collect(s, got, &count, PATTERN_MAX, true) &&
	       HOLDS(!kill(-s->pid, SIGCONT)) && collect(s, got, &count, PATTERN_MAX, false);
	pthread_join(sender, &sent);
	return good && HOLDS(sent) && HOLDS(bytes_match(got, pattern(), PATTERN_MAX, 0)) &&
	       counts(s, AGENT_INTACT, PATTERN_MAX / KIB) && tell(s, AGENT_SCALE, 0, 0) &&
	       counts(s, AGENT_RECEIVED, 0) && HOLDS(port_expect_silence(s->far, QUIET_MS));
}
