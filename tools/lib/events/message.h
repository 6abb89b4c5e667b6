/* SPDX-License-Identifier: MIT */
/* The messages of the kernel's family and of the daemon, which share a layout. */
#ifndef RT_MESSAGE_H
#define RT_MESSAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <retrotty-daemon.h>
#include <retrotty-events.h>

struct nl_msg;

/* One attach of one device. */
struct rt_port_key {
	uint32_t device;
	uint32_t id;
	char name[RETROTTY_NAME_MAX];	/* below /dev */
};

/* What a message lacks is zero. The arrays point into the parsed bytes. */
struct rt_message {
	uint16_t type;
	uint8_t cmd;
	uint8_t version;
	bool has[RETROTTYD_A_COUNT];
	bool has_unknown;
	struct rt_port_key port;
	struct retrotty_config config;
	struct retrotty_status status;
	uint64_t seq;
	uint32_t error;
	uint32_t types;
	uint32_t lines;
	const void *events;
	size_t nr_events;
	const void *positions;
	size_t nr_positions;
};

/* Parses one message from bytes that are aligned to 4. Returns 0 or -EBADMSG. */
int rt_message_parse(const void *data, size_t size, struct rt_message *message);

/* Entries of the arrays, which are not aligned for direct use. */
struct retrotty_event rt_message_event(const struct rt_message *message, size_t index);
struct retrottyd_position rt_message_position(const struct rt_message *message, size_t index);

/* Empties @msg and starts a message of the daemon's protocol in it. */
void rt_message_start(struct nl_msg *msg, uint8_t cmd);
/* The same in a new buffer of RETROTTYD_MESSAGE_MAX bytes; NULL without memory. */
struct nl_msg *rt_message_new(uint8_t cmd);

/* Whether a filter with these masks passes @event. */
static inline bool rt_event_wanted(const struct retrotty_event *event, uint32_t types,
				   uint32_t lines)
{
	if (event->type == RETROTTY_EVENT_LOST)
		return !event->what || (event->what & types);
	if (event->type >= 32 || !(types & RETROTTY_EVENT_BIT(event->type)))
		return false;
	return event->type != RETROTTY_EVENT_LINE || (event->what & lines);
}

#endif /* RT_MESSAGE_H */
