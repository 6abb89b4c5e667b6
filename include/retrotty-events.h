/* SPDX-License-Identifier: MIT */
/*
 * libretrotty: events from retrottyd, for any port that the caller may read.
 *
 * Subscribing opens no port and moves no line. Errors are reported as in
 * <retrotty.h>. One thread at a time may use a subscription.
 */
#ifndef RETROTTY_EVENTS_H
#define RETROTTY_EVENTS_H

#include <retrotty.h>

#ifdef __cplusplus
extern "C" {
#endif

struct retrotty_subscription;

/* If no daemon runs, wait for one: the first notice is then DISCONNECTED. */
#define RETROTTY_FILTER_WAIT	0x01

/**
 * struct retrotty_filter - what to subscribe to; all zero for every new event
 * @port: a name as for retrotty_port_path(), or NULL for all ports, later ones
 *	included. The device must exist, but the discipline need not be on it.
 *	A link is followed now, and again only when the daemon restarts.
 * @from_seq: replay the ports that are attached now from this number on; 0 for
 *	new events only
 * @types: RETROTTY_EVENT_BIT() of each wanted type; 0 for all
 * @lines: the lines whose RETROTTY_EVENT_LINE is wanted; 0 for all
 * @flags: RETROTTY_FILTER_*
 * @reserved: zero
 */
struct retrotty_filter {
	const char *port;
	__u64 from_seq;
	__u32 types;
	__u32 lines;
	__u32 flags;
	__u32 reserved[5];
};

/**
 * enum retrotty_notice_kind - what a notice says. Skip kinds that you do not know.
 * @RETROTTY_NOTICE_EVENT: an event of a port. A gap is a RETROTTY_EVENT_LOST,
 *	whose value is the count; its device is 0 if the ports are long gone.
 * @RETROTTY_NOTICE_SNAPSHOT: a port's settings and status. It comes before the
 *	port's events, unless the port was detached too soon for one.
 * @RETROTTY_NOTICE_READY: every port that is attached now has had its snapshot
 * @RETROTTY_NOTICE_GONE: the port is out of sight: the permission to read it was
 *	withdrawn, or it was detached while no daemon was watching
 * @RETROTTY_NOTICE_DISCONNECTED: the daemon has ended. When one runs again,
 *	snapshots, the events in between and READY follow.
 */
enum retrotty_notice_kind {
	RETROTTY_NOTICE_EVENT,
	RETROTTY_NOTICE_SNAPSHOT,
	RETROTTY_NOTICE_READY,
	RETROTTY_NOTICE_GONE,
	RETROTTY_NOTICE_DISCONNECTED,
};

#define RETROTTY_NAME_MAX	64

/**
 * struct retrotty_notice - one piece of news. Fields that do not apply are zero.
 * @kind: &enum retrotty_notice_kind
 * @device: the port's device number, as in st_rdev
 * @id: &retrotty_status.id, which tells one attach from the next
 * @reserved: zero
 * @name: the device's name below /dev
 * @event: for RETROTTY_NOTICE_EVENT
 * @config: for RETROTTY_NOTICE_SNAPSHOT
 * @status: the same. Events below its next_seq happened before the snapshot.
 */
struct retrotty_notice {
	__u32 kind;
	__u32 device;
	__u32 id;
	__u32 reserved[5];
	char name[RETROTTY_NAME_MAX];
	struct retrotty_event event;
	struct retrotty_config config;
	struct retrotty_status status;
};

/**
 * retrotty_subscribe() - ask retrottyd for events
 * @filter: which ones, or NULL for all
 * @subscription: receives the subscription
 *
 * Return: 0; -ECONNREFUSED, no daemon runs; -ENOENT, no such port; -EACCES, the
 * caller may not read it; -EPERM, whoever answered is not root; -EUSERS, too many
 * subscriptions; or another negative errno.
 */
int retrotty_subscribe(const struct retrotty_filter *filter,
		       struct retrotty_subscription **subscription);

/**
 * retrotty_unsubscribe() - end a subscription
 * @subscription: the subscription, or NULL
 */
void retrotty_unsubscribe(struct retrotty_subscription *subscription);

/**
 * retrotty_subscription_fd() - a descriptor to wait on
 * @subscription: the subscription
 *
 * When it polls POLLIN, call retrotty_next_notice() until that returns 0.
 *
 * Return: a descriptor that belongs to @subscription and lasts as long.
 */
int retrotty_subscription_fd(const struct retrotty_subscription *subscription);

/**
 * retrotty_next_notice() - take the next notice
 * @subscription: the subscription
 * @notice: receives it
 * @timeout_ms: how long to wait; 0 for not at all, -1 for ever
 *
 * Return: 1; 0 if none came in time; -EINTR after a signal; or an error of
 * retrotty_subscribe() from a restarted daemon, which a later call tries again.
 */
int retrotty_next_notice(struct retrotty_subscription *subscription,
			 struct retrotty_notice *notice, int timeout_ms);

/**
 * retrotty_event_name() - the word for an event type, such as "rx-error"
 * @type: &enum retrotty_event_type
 *
 * Return: a constant string; "unknown" for a type that this library lacks.
 */
const char *retrotty_event_name(unsigned int type);

/**
 * retrotty_line_name() - the word for a line, such as "dcd"
 * @line: one RETROTTY_LINE_* bit
 *
 * Return: a constant string; "unknown" for anything else.
 */
const char *retrotty_line_name(unsigned int line);

/**
 * retrotty_parse_events() - turn "line,break" into &retrotty_filter.types
 * @text: words in any letter case, separated by commas or spaces
 *
 * Return: the bits, or -EINVAL if a word is unknown or there is none.
 */
int retrotty_parse_events(const char *text);

/**
 * retrotty_parse_lines() - turn "dcd,cts" into RETROTTY_LINE_* bits
 * @text: words in any letter case, separated by commas or spaces
 *
 * Return: the bits, or -EINVAL if a word is unknown or there is none.
 */
int retrotty_parse_lines(const char *text);

#ifdef __cplusplus
}
#endif

#endif /* RETROTTY_EVENTS_H */
