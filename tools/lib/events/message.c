// SPDX-License-Identifier: MIT
/* Parsing and starting messages. Whoever sent the bytes may be hostile. */
#include <errno.h>
#include <string.h>

#include <netlink/genl/genl.h>

#include "internal.h"
#include "message.h"

enum shape { UNKNOWN, NUMBER, STRUCTURE, STRING, ARRAY };

#define FIELD(shape, member) \
	{ shape, offsetof(struct rt_message, member), sizeof(((struct rt_message *)0)->member) }

static const struct field {
	enum shape shape;
	size_t offset;
	size_t size;	/* of the member, or of an array's entry */
} fields[RETROTTYD_A_COUNT] = {
	[RETROTTY_A_DEVICE] = FIELD(NUMBER, port.device),
	[RETROTTY_A_NAME] = FIELD(STRING, port.name),
	[RETROTTY_A_ID] = FIELD(NUMBER, port.id),
	[RETROTTY_A_CONFIG] = FIELD(STRUCTURE, config),
	[RETROTTY_A_STATUS] = FIELD(STRUCTURE, status),
	[RETROTTY_A_EVENTS] = { ARRAY, 0, sizeof(struct retrotty_event) },
	[RETROTTY_A_SEQ] = FIELD(NUMBER, seq),
	[RETROTTYD_A_ERROR] = FIELD(NUMBER, error),
	[RETROTTYD_A_TYPES] = FIELD(NUMBER, types),
	[RETROTTYD_A_LINES] = FIELD(NUMBER, lines),
	[RETROTTYD_A_POSITIONS] = { ARRAY, 0, sizeof(struct retrottyd_position) },
};

static bool fits(const struct field *field, const char *data, size_t len)
{
	switch (field->shape) {
	case NUMBER:
		return len == field->size;
	case STRUCTURE:
		return len >= field->size;
	case STRING:
		return len && len <= field->size && !data[len - 1];
	default:
		return len % field->size == 0;
	}
}

static bool take_attribute(struct rt_message *message, const struct nlattr *attr)
{
	size_t type = nla_type(attr), len = nla_len(attr);
	const struct field *field;

	if (type >= ARRAY_SIZE(fields) || fields[type].shape == UNKNOWN) {
		message->has_unknown = true;
		return true;
	}
	field = &fields[type];
	if (message->has[type] || !fits(field, nla_data(attr), len))
		return false;
	message->has[type] = true;

	if (type == RETROTTY_A_EVENTS) {
		message->events = nla_data(attr);
		message->nr_events = len / field->size;
	} else if (type == RETROTTYD_A_POSITIONS) {
		message->positions = nla_data(attr);
		message->nr_positions = len / field->size;
	} else {
		nla_memcpy((char *)message + field->offset, attr, (int)field->size);
	}
	return true;
}

int rt_message_parse(const void *data, size_t size, struct rt_message *message)
{
	const size_t start = NLMSG_HDRLEN + GENL_HDRLEN;
	const struct nlmsghdr *header = data;
	const struct genlmsghdr *genl;
	struct nlattr *attr;
	int left;

	memset(message, 0, sizeof(*message));
	if (size < start || size > INT32_MAX || header->nlmsg_len < start ||
	    header->nlmsg_len > size || size > NLMSG_ALIGN(header->nlmsg_len))
		return -EBADMSG;
	genl = nlmsg_data(header);
	message->type = header->nlmsg_type;
	message->cmd = genl->cmd;
	message->version = genl->version;

	nlmsg_for_each_attr(attr, header, GENL_HDRLEN, left)
		if (!take_attribute(message, attr))
			return -EBADMSG;
	return left > 0 ? -EBADMSG : 0;
}

struct retrotty_event rt_message_event(const struct rt_message *message, size_t index)
{
	struct retrotty_event event;

	memcpy(&event, (const char *)message->events + index * sizeof(event), sizeof(event));
	return event;
}

struct retrottyd_position rt_message_position(const struct rt_message *message, size_t index)
{
	struct retrottyd_position place;

	memcpy(&place, (const char *)message->positions + index * sizeof(place), sizeof(place));
	return place;
}

void rt_message_start(struct nl_msg *msg, uint8_t cmd)
{
	nlmsg_hdr(msg)->nlmsg_len = NLMSG_HDRLEN;
	genlmsg_put(msg, 0, 0, RETROTTYD_NLMSG_TYPE, 0, 0, cmd, RETROTTYD_VERSION);
}

struct nl_msg *rt_message_new(uint8_t cmd)
{
	struct nl_msg *msg = nlmsg_alloc_size(RETROTTYD_MESSAGE_MAX);

	if (msg)
		rt_message_start(msg, cmd);
	return msg;
}
