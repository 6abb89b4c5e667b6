// SPDX-License-Identifier: MIT
/* The daemon's messages: whatever is accepted lies within the bytes that came. */
#include <stdlib.h>

#include <linux/netlink.h>

#include "events/message.h"
#include "target.h"

static bool within(const void *part, size_t part_size, const void *whole, size_t size)
{
	size_t offset = (uintptr_t)part - (uintptr_t)whole;

	return !part_size || (offset <= size && part_size <= size - offset);
}

static void parse(const void *data, size_t size)
{
	struct rt_message message;

	if (rt_message_parse(data, size, &message))
		return;
	assert(memchr(message.port.name, 0, sizeof(message.port.name)));
	assert(within(message.events, message.nr_events * sizeof(struct retrotty_event), data, size));
	assert(within(message.positions, message.nr_positions * sizeof(struct retrottyd_position),
		      data, size));
	for (size_t i = 0; i < message.nr_events; i++)
		rt_message_event(&message, i);
	for (size_t i = 0; i < message.nr_positions; i++)
		rt_message_position(&message, i);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct nlmsghdr *copy;

	parse(data, size);
	/* Once more with the right length, which few mutations keep. */
	copy = size >= sizeof(*copy) ? malloc(size) : NULL;
	if (copy) {
		memcpy(copy, data, size);
		copy->nlmsg_len = size;
		parse(copy, size);
		free(copy);
	}
	return 0;
}
