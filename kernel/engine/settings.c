// SPDX-License-Identifier: GPL-2.0-only
/* The settings of a port: their record, and which values go together. */
#include <linux/math64.h>

#include "event.h"
#include "settings.h"
#include "tty/control.h"
#include "tty/rate.h"

#define RT_DEFAULT_RX_SIZE	2048
/* Added to each wait for characters, for scheduling and for USB's latency */
#define RT_TIMEOUT_MARGIN_MS	20

#define RT_FLOW_IN	(RETROTTY_FLOW_XONXOFF | RETROTTY_LINE_RTS | RETROTTY_LINE_DTR)
#define RT_FLOW_OUT	(RETROTTY_FLOW_XONXOFF | RETROTTY_LINE_CTS | RETROTTY_LINE_DSR)
#define RT_REPLACEABLE	(RETROTTY_ERR_PARITY | RETROTTY_ERR_FRAMING | RETROTTY_ERR_OVERRUN)

#define RT_FIELD(bit, name, low, high) {					\
	.set = RETROTTY_SET_##bit,						\
	.offset = offsetof(struct retrotty_config, name),			\
	.size = sizeof_field(struct retrotty_config, name),			\
	.min = low, .max = high,						\
}

static const struct rt_field {
	u32 set;
	u8 offset;
	u8 size;
	u32 min;
	u32 max;
} rt_fields[] = {
	RT_FIELD(RATE, rate, 1, S32_MAX),
	RT_FIELD(RX_SIZE, rx_size, RETROTTY_BUFFER_MIN, U32_MAX),
	RT_FIELD(RX_MARKS, rx_low, 0, U32_MAX),
	RT_FIELD(RX_MARKS, rx_high, 1, U32_MAX),
	RT_FIELD(RX_SLACK, rx_slack, 0, U32_MAX),
	RT_FIELD(TX_SIZE, tx_size, 1, U32_MAX),
	RT_FIELD(DATA_BITS, data_bits, 5, 8),
	RT_FIELD(PARITY, parity, RETROTTY_PARITY_NONE, RETROTTY_PARITY_SPACE),
	RT_FIELD(STOP_BITS, stop_bits, RETROTTY_STOP_1, RETROTTY_STOP_2),
	RT_FIELD(FLOW_IN, flow_in, 0, U8_MAX),
	RT_FIELD(FLOW_OUT, flow_out, 0, U8_MAX),
	RT_FIELD(FLOW_CHARS, xon, 1, U8_MAX),
	RT_FIELD(FLOW_CHARS, xoff, 1, U8_MAX),
	RT_FIELD(BAD_BYTES, bad_bytes, RETROTTY_BAD_DROP, RETROTTY_BAD_ESCAPE),
	RT_FIELD(REPLACE, replace, 0, U8_MAX),
	RT_FIELD(REPLACE, replacement, 0, U8_MAX),
	RT_FIELD(REPLACE, alternate, 0, U8_MAX),
	RT_FIELD(BREAK_FLUSH, break_flush, 0, 1),
	RT_FIELD(MASKS, rx_strip, 0, U8_MAX),
	RT_FIELD(MASKS, tx_fill, 0, U8_MAX),
	RT_FIELD(HANDSHAKE_OUT, handshake_out, 1, RETROTTY_LINE_OUTPUTS),
	RT_FIELD(DROP_AT_CLOSE, drop_at_close, 0, 1),
	RT_FIELD(WIRING, three_wire, 0, 1),
	RT_FIELD(HANG_UP, hang_up, 0, 1),
};

#define rt_for_each_field(field) \
	for ((field) = rt_fields; (field) < rt_fields + ARRAY_SIZE(rt_fields); (field)++)

static u32 rt_field_value(const struct rt_field *field, const struct retrotty_config *config)
{
	const void *at = (const void *)config + field->offset;

	return field->size == sizeof(u8) ? *(const u8 *)at : *(const u32 *)at;
}

/* Returns the RETROTTY_SET_* bits of the fields that differ. */
u32 rt_settings_diff(const struct retrotty_config *a, const struct retrotty_config *b)
{
	const struct rt_field *field;
	u32 differ = 0;

	rt_for_each_field(field)
		if (rt_field_value(field, a) != rt_field_value(field, b))
			differ |= field->set;
	return differ;
}

void rt_settings_copy(struct retrotty_config *to, const struct retrotty_config *from, u32 set)
{
	const struct rt_field *field;

	rt_for_each_field(field)
		if (set & field->set)
			memcpy((void *)to + field->offset, (const void *)from + field->offset,
			       field->size);
}

void rt_settings_default_marks(struct retrotty_config *config)
{
	config->rx_low = config->rx_size / 4;
	config->rx_high = config->rx_size - config->rx_low;
}

static int rt_settings_merge(struct retrotty_config *config, const struct retrotty_config *request)
{
	const struct rt_field *field;
	u32 old_size = config->rx_size;

	rt_for_each_field(field) {
		u32 value = rt_field_value(field, request);

		if ((request->set & field->set) && (value < field->min || value > field->max))
			return -EINVAL;
	}
	rt_settings_copy(config, request, request->set);
	if (config->rx_size != old_size && !(request->set & RETROTTY_SET_RX_MARKS))
		rt_settings_default_marks(config);
	return 0;
}

/* The methods of flow control that are accepted with @config's wiring */
u32 rt_settings_usable(const struct rt_tty *tty, const struct retrotty_config *config)
{
	return RETROTTY_FLOW_XONXOFF |
	       (rt_settings_assumed(tty, config) ? RETROTTY_LINE_ALL : rt_tty_lines(tty));
}

static int rt_settings_check(const struct rt_tty *tty, const struct retrotty_config *config,
			     u32 set)
{
	u8 long_stop = rt_driver_long_stop(&tty->driver, config->data_bits);

	if (config->rx_size > RETROTTY_BUFFER_MAX || config->rx_slack > RETROTTY_SLACK_MAX ||
	    config->tx_size > tty->driver.tx_max)
		return -E2BIG;
	if (config->rx_low >= config->rx_high || config->rx_high > config->rx_size ||
	    (config->flow_in & ~RT_FLOW_IN) || (config->flow_out & ~RT_FLOW_OUT) ||
	    (config->replace & ~RT_REPLACEABLE))
		return -EINVAL;
	if ((set & RETROTTY_SET_FLOW_CHARS) && config->xon == config->xoff)
		return -EINVAL;
	/* One bit in the UART lengthens the stop, by an amount that it chooses. */
	if (config->stop_bits != RETROTTY_STOP_1 && config->stop_bits != long_stop)
		return -EOPNOTSUPP;
	if ((set & RETROTTY_SET_DATA_BITS) && config->data_bits < 7 &&
	    (tty->driver.traits & RT_DRV_7_OR_8_BITS))
		return -EOPNOTSUPP;
	if ((config->flow_in | config->flow_out) & ~rt_settings_usable(tty, config))
		return -EOPNOTSUPP;
	if ((set & RETROTTY_SET_RATE) && !rt_rate_possible(tty, config->rate))
		return -ERANGE;
	return 0;
}

/* Works out the settings after @request. Returns the fields that would change. */
int rt_settings_plan(struct rt_port *port, const struct retrotty_config *request,
		     struct retrotty_config *config)
{
	const struct rt_tty *tty = &port->tty;
	struct retrotty_config old;
	int err;

	rt_settings_get(port, &old);
	*config = old;
	err = rt_settings_merge(config, request);
	if (err)
		return err;

	/* A handshake on a line that was only assumed ends with that. */
	if (old.three_wire && !(request->set & RETROTTY_SET_FLOW_IN))
		config->flow_in &= rt_settings_usable(tty, config);
	if (old.three_wire && !(request->set & RETROTTY_SET_FLOW_OUT))
		config->flow_out &= rt_settings_usable(tty, config);

	if (request->set & RETROTTY_SET_RATE) {
		u32 nearest = rt_rate_nearest(tty, config->rate);

		/* The driver refuses a rate just above its top one, close as it is. */
		if ((request->set & RETROTTY_SET_NEAREST) ||
		    (nearest == rt_rate_nearest(tty, S32_MAX) &&
		     rt_rate_close(nearest, config->rate)))
			config->rate = nearest;
	}
	return rt_settings_check(tty, config, request->set) ?: rt_settings_diff(&old, config);
}

/* The settings that termios has follow with __rt_settings_store(). */
void rt_settings_init(struct rt_port *port, u32 slack)
{
	port->settings->config = (struct retrotty_config){
		.rx_size = RT_DEFAULT_RX_SIZE,
		.rx_slack = slack,
		.tx_size = port->tty.driver.tx_max,
		.handshake_out = RETROTTY_LINE_OUTPUTS,
	};
	rt_settings_default_marks(&port->settings->config);
}

/* @config agrees with @termios, which is NULL if it is as it was. */
void __rt_settings_store(struct rt_port *port, const struct retrotty_config *config,
			 const struct ktermios *termios)
{
	struct rt_settings *settings = port->settings;
	/* A port's first settings are no change. */
	u32 changed = settings->char_ns ? rt_settings_diff(&settings->config, config) : 0;

	settings->config = *config;
	if (termios) {
		u64 bits = tty_get_frame_size(termios->c_cflag);

		settings->iflag = termios->c_iflag;
		settings->lflag = termios->c_lflag;
		WRITE_ONCE(settings->char_ns,
			   div_u64(bits * NSEC_PER_SEC, config->rate ?: 9600) ?: 1);
	}
	if (changed)
		__rt_event(port, RETROTTY_EVENT_SETTINGS, 0, changed);
}

void __rt_settings_choose(struct rt_port *port, u32 set, bool outright)
{
	if (set & RETROTTY_SET_BAD_BYTES)
		port->settings->bad_by_name = outright;
	WRITE_ONCE(port->settings->chosen, port->settings->chosen | set);
}

void __rt_settings_set_claimed(struct rt_port *port, bool claimed)
{
	port->settings->claimed = claimed;
}

void rt_settings_get(struct rt_port *port, struct retrotty_config *config)
{
	mutex_lock(&port->lock);
	*config = port->settings->config;
	mutex_unlock(&port->lock);
}

u32 rt_settings_chosen(struct rt_port *port)
{
	return READ_ONCE(port->settings->chosen);
}

/* Jiffies that are enough for @chars characters on the line. */
unsigned long rt_settings_timeout(struct rt_port *port, u32 chars)
{
	return nsecs_to_jiffies(chars * READ_ONCE(port->settings->char_ns)) +
	       msecs_to_jiffies(RT_TIMEOUT_MARGIN_MS);
}

u32 rt_settings_tx_max(struct rt_port *port)
{
	return port->tty.driver.tx_max;
}

u32 rt_settings_nearest_rate(struct rt_port *port, u32 rate)
{
	return rt_rate_nearest(&port->tty, rate);
}

bool rt_settings_rate_exact(struct rt_port *port, u32 rate)
{
	return rt_rate_exact(&port->tty, rate);
}

bool rt_settings_rate_possible(struct rt_port *port, u32 rate)
{
	return rt_rate_possible(&port->tty, rate);
}
