/* SPDX-License-Identifier: MIT */
/* Expectations on a subscription. */
#ifndef DAEMON_LISTEN_H
#define DAEMON_LISTEN_H

#include <stdbool.h>

#include <retrotty-events.h>

#define DCD_ONLY .types = RETROTTY_EVENT_BIT(RETROTTY_EVENT_LINE), .lines = RETROTTY_LINE_DCD

/* Subscribes to the DCD edges of @port, or of all, and reads up to READY. NULL on failure. */
struct retrotty_subscription *listen_to_dcd(const char *port);

/* The very next notice is of this kind. @notice may be NULL. */
bool next_is(struct retrotty_subscription *sub, enum retrotty_notice_kind kind,
	     struct retrotty_notice *notice);
/* Such a notice or event comes, perhaps after others. */
bool await_notice(struct retrotty_subscription *sub, enum retrotty_notice_kind kind);
bool await_event(struct retrotty_subscription *sub, enum retrotty_event_type type,
		 struct retrotty_notice *notice);
/* No notice comes for a fifth of a second. */
bool stays_silent(struct retrotty_subscription *sub);

/* Start with all zero. */
struct tally {
	unsigned int delivered, lost;
	unsigned int beyond_gaps;	/* edges since the last gap */
	struct retrotty_event last;
};

/*
 * Takes edges and gaps until they add up to exactly @total. Numbers and times
 * must rise, and levels alternate between gaps. Other notices are skipped.
 */
bool tally_edges(struct retrotty_subscription *sub, struct tally *tally, unsigned int total);

#endif
