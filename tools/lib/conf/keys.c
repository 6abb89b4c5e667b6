// SPDX-License-Identifier: MIT
/* The keys of a port's section in the configuration file. */
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include <retrotty-events.h>

#include "conf.h"
#include "internal.h"
#include "scan.h"

enum key {
	KEY_DEVICE, KEY_SLOT, KEY_HOLD, KEY_USER, KEY_SETTINGS, KEY_RECEIVE_BUFFER,
	KEY_TRANSMIT_BUFFER, KEY_LOW_WATER, KEY_HIGH_WATER, KEY_SLACK, KEY_MAC_HANDSHAKE,
	KEY_WIRING, KEY_HANG_UP,
};

static int copy_text(char **field, const char *value)
{
	*field = strdup(value);
	return *field ? 0 : rt_fail(ENOMEM, "out of memory");
}

static int set_device(struct rt_conf_port *port, const char *value)
{
	if (*value != '/')
		return rt_fail(EINVAL, RT_TYPED " is not a full path, such as /dev/ttyS0", value);
	return copy_text(&port->device, value);
}

static int set_user(struct rt_conf_port *port, const char *value)
{
	return copy_text(&port->user, value);
}

static int set_slot(struct rt_conf_port *port, const char *value)
{
	unsigned long number = strtoul(value, NULL, 10);

	port->slot = rt_slot_by_name(value);
	if (!value[strspn(value, RT_DIGITS)] && number <= RT_CONF_SLOT_MAX)
		port->slot = (int)number;
	if (port->slot < 0)
		return rt_fail(EINVAL, RT_TYPED " is not a slot (0 to %d, %s)", value,
			       RT_CONF_SLOT_MAX, "MODEM1, MODEM2, SERIAL1 or SERIAL2");
	return 0;
}

static int parse_yes_or_no(const char *value, bool *yes)
{
	static const char *const words[] = { "no", "yes", "false", "true", "off", "on", "0", "1" };

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		if (!strcasecmp(value, words[i])) {
			*yes = i % 2;
			return 0;
		}
	}
	return rt_fail(EINVAL, RT_TYPED " is neither yes nor no", value);
}

static int set_hold(struct rt_conf_port *port, const char *value)
{
	return parse_yes_or_no(value, &port->hold);
}

static int set_hang_up(struct rt_conf_port *port, const char *value)
{
	bool yes = false;
	int err = parse_yes_or_no(value, &yes);

	rt_set_hang_up(&port->settings, yes);
	return err;
}

/* The wiring may stand in either of these two keys. */
static int set_once(struct rt_conf_port *port, const char *value,
		    int (*parse)(const char *text, struct retrotty_config *config))
{
	const struct retrotty_config before = port->settings;
	int err = parse(value, &port->settings);

	if (!err && (before.set & RETROTTY_SET_WIRING) &&
	    before.three_wire != port->settings.three_wire)
		return rt_fail(EINVAL, "[%s] is both 3-wire and 7-wire", port->name);
	return err;
}

static int set_settings(struct rt_conf_port *port, const char *value)
{
	return set_once(port, value, retrotty_parse_settings);
}

static int set_wiring(struct rt_conf_port *port, const char *value)
{
	return set_once(port, value, rt_parse_wiring);
}

static int parse_size(const char *value, uint32_t min, uint32_t max, uint32_t *size)
{
	static const struct rt_unit units[] = {
		{ "|b|byte|bytes", 1 },
		{ "k|kb|kib|kbyte|kbytes", 1 << 10 },
		{ "m|mb|mib|mbyte|mbytes", 1 << 20 },
		{}
	};
	uint64_t bytes;
	int err = rt_parse_amount(value, units, "a size, such as 4096, 64K or 1M", &bytes);

	if (err)
		return err;
	if (bytes < min || bytes > max)
		return rt_fail(EINVAL, RT_TYPED " is outside %u to %u bytes", value, min, max);
	*size = bytes;
	return 0;
}

static int set_receive_buffer(struct rt_conf_port *port, const char *value)
{
	return parse_size(value, RETROTTY_BUFFER_MIN, RETROTTY_BUFFER_MAX, &port->settings.rx_size);
}

static int set_transmit_buffer(struct rt_conf_port *port, const char *value)
{
	return parse_size(value, RETROTTY_BUFFER_MIN, RETROTTY_BUFFER_MAX, &port->settings.tx_size);
}

static int set_low_water(struct rt_conf_port *port, const char *value)
{
	return parse_size(value, 0, RETROTTY_BUFFER_MAX, &port->settings.rx_low);
}

static int set_high_water(struct rt_conf_port *port, const char *value)
{
	return parse_size(value, 1, RETROTTY_BUFFER_MAX, &port->settings.rx_high);
}

static int set_slack(struct rt_conf_port *port, const char *value)
{
	return parse_size(value, 0, RETROTTY_SLACK_MAX, &port->settings.rx_slack);
}

static int set_mac_handshake(struct rt_conf_port *port, const char *value)
{
	int lines = strcasecmp(value, "both") ? retrotty_parse_lines(value) : RETROTTY_LINE_OUTPUTS;

	if (lines < 0 || (lines & ~RETROTTY_LINE_OUTPUTS))
		return rt_fail(EINVAL, RT_TYPED " is not dtr, rts or both", value);
	port->settings.handshake_out = lines;
	return 0;
}

static const struct {
	const char *name;
	int (*set)(struct rt_conf_port *port, const char *value);
	uint32_t fields;
} keys[] = {
	[KEY_DEVICE] = { "device", set_device, 0 },
	[KEY_SLOT] = { "slot", set_slot, 0 },
	[KEY_HOLD] = { "hold", set_hold, 0 },
	[KEY_USER] = { "user", set_user, 0 },
	[KEY_SETTINGS] = { "settings", set_settings, 0 },
	[KEY_RECEIVE_BUFFER] = { "receive-buffer", set_receive_buffer, RETROTTY_SET_RX_SIZE },
	[KEY_TRANSMIT_BUFFER] = { "transmit-buffer", set_transmit_buffer, RETROTTY_SET_TX_SIZE },
	[KEY_LOW_WATER] = { "low-water", set_low_water, RETROTTY_SET_RX_MARKS },
	[KEY_HIGH_WATER] = { "high-water", set_high_water, RETROTTY_SET_RX_MARKS },
	[KEY_SLACK] = { "slack", set_slack, RETROTTY_SET_RX_SLACK },
	[KEY_MAC_HANDSHAKE] = { "mac-handshake", set_mac_handshake, RETROTTY_SET_HANDSHAKE_OUT },
	[KEY_WIRING] = { "wiring", set_wiring, 0 },
	[KEY_HANG_UP] = { "hang-up", set_hang_up, 0 },
};

/* Lower case with '-' between words. Spaces around the commas of a list go. */
static void normalize_key(const char *key, char name[RT_CONF_LINE_MAX + 1])
{
	for (size_t i = 0; key[i] && i < RT_CONF_LINE_MAX; i++) {
		if (key[i] == ' ' && (key[i + 1] == ',' || (i && key[i - 1] == ',')))
			continue;
		*name++ = (char)(strchr(" _", key[i]) ? '-' : tolower((unsigned char)key[i]));
	}
	*name = '\0';
}

static const char *nearest_key(const char *name)
{
	const char *nearest = NULL;

	if (rt_is(name, "speed|baud|baud rate|rate|bits|data bits|parity|stop bits|frame|flow|flow control|handshake"))
		return keys[KEY_SETTINGS].name;
	if (rt_is(name, "port|path|tty"))
		return keys[KEY_DEVICE].name;
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
		nearest = rt_nearer(name, nearest, keys[i].name);
	return nearest;
}

static bool comment_has_settings(const struct rt_conf_text *text)
{
	char *comment = text->cut && text->cut_len <= RT_CONF_LINE_MAX ?
			strndup(text->cut, text->cut_len) : NULL;
	struct retrotty_config config = {};

	if (comment)
		retrotty_parse_settings(comment, &config);
	free(comment);
	return config.set;
}

int rt_conf_set_key(struct rt_conf_port *port, const char *key, const char *value,
		    const struct rt_conf_text *text)
{
	char name[RT_CONF_LINE_MAX + 1];

	normalize_key(key, name);
	if (!strncmp(name, "on-", strlen("on-")))
		return rt_conf_add_action(port, name + strlen("on-"), value, text);

	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		char plain[RT_CONF_LINE_MAX + 1];
		int err;

		if (strcmp(name, keys[i].name) != 0)
			continue;
		if (port->keys & 1U << i)
			return rt_fail(EINVAL, "'%s' is given twice in [%s]", key, port->name);
		port->keys |= 1U << i;
		port->settings.set |= keys[i].fields;
		if (i == KEY_USER)
			port->user_line = text->line;
		if (i == KEY_SETTINGS && comment_has_settings(text))
			port->cut_line = text->line;
		err = rt_conf_unquote(value, plain);
		return err ? err : keys[i].set(port, plain);
	}
	rt_fail(EINVAL, "unknown key " RT_TYPED " (see retrotty.conf(5))", key);
	return rt_suggest(nearest_key(name));
}

static bool has_key(const struct rt_conf_port *port, enum key key)
{
	return port->keys & 1U << key;
}

int rt_conf_check_port(const struct rt_conf_port *port)
{
	const struct retrotty_config *settings = &port->settings;

	if (!port->device)
		return rt_fail(EINVAL, "[%s] has no device", port->name);
	/* The library itself looks up the wiring. */
	if (!port->hold && (settings->set & ~RETROTTY_SET_WIRING))
		return rt_fail(EINVAL, "[%s] has settings, which need hold = yes", port->name);
	if (!(settings->set & RETROTTY_SET_RX_MARKS))
		return 0;
	if (!has_key(port, KEY_LOW_WATER) || !has_key(port, KEY_HIGH_WATER) ||
	    !has_key(port, KEY_RECEIVE_BUFFER))
		return rt_fail(EINVAL, "[%s] needs low-water, high-water and receive-buffer",
			       port->name);
	if (settings->rx_low >= settings->rx_high || settings->rx_high > settings->rx_size)
		return rt_fail(EINVAL, "[%s] needs low-water < high-water <= receive-buffer",
			       port->name);
	return 0;
}
