/* SPDX-License-Identifier: MIT */
/* What the checks are made of. Each step works on the session's port, whichever chip has it. */
#ifndef HATARI_STEPS_H
#define HATARI_STEPS_H

#include "hardware.h"
#include "session.h"

/* How long nothing must happen, where that is the point */
#define QUIET_MS 200

enum interrupt { ON_EMPTY, ON_RECEIVED, ON_ERROR, ON_STATUS };

static inline bool on_scc(const struct session *s)
{
	return s->port != AGENT_MODEM1;
}

/* The agent's counter for one of the port's interrupts. Only the SCC has ON_STATUS. */
unsigned int counter_of(const struct session *s, enum interrupt interrupt);

/* The counter reaches exactly @value. */
bool counts(struct session *s, unsigned int counter, unsigned int value);

/* The agent's log has this status and data for the character. */
bool logged(struct session *s, unsigned int index, int status, int data);

/* 9600 8N1 at both ends, lines up, nothing waiting, no interrupt enabled. */
bool tidy(struct session *s);

/* The near UART gets to @settings, such as "9600 8N1". The far end follows. */
bool port_follows(struct session *s, const char *settings);

/* The guest programs its chip for @settings, as drivers do, and port_follows(). */
bool configure(struct session *s, const char *settings);
bool configure_scc(struct session *s, const struct scc_rate *rate, const char *frame);

/* The guest raises these of TIOCM_RTS and TIOCM_DTR, and drops the other. */
bool guest_lines(struct session *s, int lines);
bool guest_breaks(struct session *s, bool on);

/* The guest reads TIOCM_CAR or TIOCM_CTS as @up, soon. */
bool guest_sees(struct session *s, int line, bool up);

/* Of TIOCM_CTS and TIOCM_CAR the far end has just these, soon. */
bool far_sees(struct session *s, int lines);
bool near_breaks(struct session *s, bool on);

/* The far end sends a text, with the cable's @fault or NULL, and waits until it has left. */
bool far_says(struct session *s, const char *fault, const char *text);

#define PATTERN_MAX (1 << 20)
const uint8_t *pattern(void);

/* The far end sends, or receives, @count bytes of the pattern with these data bits. */
bool far_sends(struct session *s, size_t count);
bool far_receives(struct session *s, size_t count, int bits);

/* The pattern goes to the guest and then from it, in the given mode. */
bool exchange(struct session *s, enum agent_mode mode, size_t count, int bits);

/* Leaves "@good of @count" for the table. True if all were good. */
bool score(struct session *s, size_t good, size_t count);

#endif /* HATARI_STEPS_H */
