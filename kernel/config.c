// SPDX-License-Identifier: GPL-2.0-only
/* The settings of a port: checking a change, and making it whole or not at all. */
#include "event.h"

#define RT_DEFAULT_RX_SIZE	2048

#define RT_SET_WIRE	(RETROTTY_SET_RATE | RETROTTY_SET_FRAME)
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
};

#define rt_for_each_field(field) \
	for ((field) = rt_fields; (field) < rt_fields + ARRAY_SIZE(rt_fields); (field)++)

static u32 rt_field_value(const struct rt_field *field, const struct retrotty_config *config)
{
	const void *at = (const void *)config + field->offset;

	return field->size == sizeof(u8) ? *(const u8 *)at : *(const u32 *)at;
}

static void rt_field_copy(const struct rt_field *field, struct retrotty_config *to,
			  const struct retrotty_config *from)
{
	memcpy((void *)to + field->offset, (const void *)from + field->offset, field->size);
}

/* Returns the RETROTTY_SET_* bits of the fields that differ. */
u32 rt_config_diff(const struct retrotty_config *a, const struct retrotty_config *b)
{
	const struct rt_field *field;
	u32 differ = 0;

	rt_for_each_field(field)
		if (rt_field_value(field, a) != rt_field_value(field, b))
			differ |= field->set;
	return differ;
}

void rt_config_default_marks(struct retrotty_config *config)
{
	config->rx_low = config->rx_size / 4;
	config->rx_high = config->rx_size - config->rx_low;
}

/* The fields that termios has are filled in by rt_termios_attach(). */
void rt_config_init(struct rt_port *port, u32 slack)
{
	port->config = (struct retrotty_config){
		.rx_size = RT_DEFAULT_RX_SIZE,
		.rx_slack = slack,
		.tx_size = port->driver.tx_max,
		.handshake_out = RETROTTY_LINE_OUTPUTS,
	};
	rt_config_default_marks(&port->config);
}

void rt_config_get(struct rt_port *port, struct retrotty_config *config)
{
	mutex_lock(&port->lock);
	*config = port->config;
	mutex_unlock(&port->lock);
}

u32 rt_config_chosen(struct rt_port *port)
{
	return READ_ONCE(port->chosen);
}

static int rt_config_merge(struct retrotty_config *config, const struct retrotty_config *request)
{
	const struct rt_field *field;
	u32 old_size = config->rx_size;

	rt_for_each_field(field) {
		u32 value = rt_field_value(field, request);

		if (!(request->set & field->set))
			continue;
		if (value < field->min || value > field->max)
			return -EINVAL;
		rt_field_copy(field, config, request);
	}
	if (config->rx_size != old_size && !(request->set & RETROTTY_SET_RX_MARKS))
		rt_config_default_marks(config);
	return 0;
}

static int rt_config_check(struct rt_port *port, const struct retrotty_config *config, u32 set)
{
	u32 lines = (config->flow_in | config->flow_out) & RETROTTY_LINE_ALL;
	u8 long_stop = rt_driver_long_stop(port, config->data_bits);

	if (config->rx_size > RETROTTY_BUFFER_MAX || config->rx_slack > RETROTTY_SLACK_MAX ||
	    config->tx_size > port->driver.tx_max)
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
	    (port->driver.quirks & RT_QUIRK_7_OR_8_BITS))
		return -EOPNOTSUPP;
	if (lines & ~port->driver.lines)
		return -EOPNOTSUPP;
	if ((set & RETROTTY_SET_RATE) && !rt_driver_can_rate(port, config->rate))
		return -ERANGE;
	return 0;
}

/* Works out the settings after @request. Returns the fields that would change. */
static int rt_config_plan(struct rt_port *port, const struct retrotty_config *request,
			  struct retrotty_config *config)
{
	struct retrotty_config old;
	int err;

	rt_config_get(port, &old);
	*config = old;
	err = rt_config_merge(config, request);
	if (err)
		return err;

	if (request->set & RETROTTY_SET_RATE) {
		u32 nearest = rt_driver_nearest_rate(port, config->rate);

		/* The driver refuses a rate just above its top one, close as it is. */
		if ((request->set & RETROTTY_SET_NEAREST) ||
		    (nearest == rt_driver_nearest_rate(port, S32_MAX) &&
		     rt_rate_close(nearest, config->rate)))
			config->rate = nearest;
	}
	return rt_config_check(port, config, request->set) ?: rt_config_diff(&old, config);
}

/* The caller also holds termios_rwsem, and @config agrees with termios. */
void __rt_config_commit(struct rt_port *port, const struct retrotty_config *config)
{
	u32 changed = rt_config_diff(&port->config, config);
	u64 bits = tty_get_frame_size(port->tty->termios.c_cflag);

	/* No XON would be heard any more. */
	if (port->config.flow_out & ~config->flow_out & RETROTTY_FLOW_XONXOFF)
		port->flow.xoff_received = false;
	port->config = *config;
	WRITE_ONCE(port->char_ns, div_u64(bits * NSEC_PER_SEC, config->rate ?: 9600) ?: 1);
	if (changed)
		__rt_event(port, RETROTTY_EVENT_SETTINGS, 0, changed);

	__rt_rx_configure(port);
	__rt_flow_level(port, 0);
	__rt_flow_input(port);
	__rt_flow_output(port);
	rt_tx_wake_writers(port);
}

static void __rt_config_keep(struct rt_port *port, u32 set)
{
	const struct rt_field *field;

	/* The marks make sense only with their size. */
	if (set & RT_SET_BUFFER)
		set |= RT_SET_BUFFER;
	rt_for_each_field(field)
		if (set & field->set)
			rt_field_copy(field, &port->resting, &port->config);
}

/* @ring is new storage or empty, and is left as what is to be freed. */
static void rt_config_install(struct rt_port *port, struct retrotty_config *config,
			      struct rt_ring *ring, u32 set)
{
	struct tty_struct *tty = port->tty;

	down_read(&tty->termios_rwsem);
	mutex_lock(&port->lock);
	/* More data than fits stays in the old storage until it is read. */
	if (ring->data && port->rx.ring.fill <= ring->size)
		rt_ring_replace(&port->rx.ring, ring);
	WRITE_ONCE(port->chosen, port->chosen | set);
	rt_termios_decode(port, &tty->termios, config);
	__rt_config_commit(port, config);
	if (set & RT_SET_KEEP)
		__rt_config_keep(port, set);
	mutex_unlock(&port->lock);
	up_read(&tty->termios_rwsem);
}

static int rt_config_change(struct rt_port *port, const struct retrotty_config *request)
{
	struct retrotty_config config;
	struct rt_ring ring = {};
	int changes, err = 0;

	changes = rt_config_plan(port, request, &config);
	if (changes < 0)
		return changes;

	if (changes & (RETROTTY_SET_RX_SIZE | RETROTTY_SET_RX_SLACK))
		err = rt_ring_alloc(&ring, config.rx_size + config.rx_slack);
	if (!err)
		err = rt_termios_apply(port, &config, request->set);
	if (!err) {
		if ((changes & RETROTTY_SET_RX_SIZE) && (request->set & RT_SET_DISCARD))
			rt_rx_flush(port);
		rt_config_install(port, &config, &ring, request->set);
	}
	rt_ring_free(&ring);
	return err;
}

int rt_config_set(struct rt_port *port, const struct retrotty_config *request)
{
	struct retrotty_config config;
	int ret = rt_config_plan(port, request, &config);

	/* Queued bytes were written for the old rate and frame. */
	if (ret > 0 && (ret & RT_SET_WIRE))
		ret = rt_drain_moving(port);
	if (ret < 0)
		return ret;

	mutex_lock(&port->setup_lock);
	ret = rt_config_change(port, request);
	mutex_unlock(&port->setup_lock);
	return ret;
}

/* Makes the present settings the ones that rt_config_restore() goes back to. */
void rt_config_remember(struct rt_port *port)
{
	mutex_lock(&port->lock);
	__rt_config_keep(port, RETROTTY_SET_ALL);
	mutex_unlock(&port->lock);
}

/* @set has neither rate nor frame, so there is no output to wait for. */
void rt_config_restore(struct rt_port *port, u32 set)
{
	/* termios allows characters that we refuse, and a buffer needs memory. */
	static const u32 spared[] = {
		0, RETROTTY_SET_FLOW_CHARS, RT_SET_BUFFER, RETROTTY_SET_FLOW_CHARS | RT_SET_BUFFER,
	};
	struct retrotty_config resting;
	int i;

	mutex_lock(&port->setup_lock);
	mutex_lock(&port->lock);
	resting = port->resting;
	mutex_unlock(&port->lock);

	/* In one step, or an old handshake on a new buffer might pulse DTR. */
	for (i = 0; i < ARRAY_SIZE(spared); i++) {
		resting.set = set & ~spared[i];
		if (!rt_config_change(port, &resting))
			break;
	}
	mutex_unlock(&port->setup_lock);
}
