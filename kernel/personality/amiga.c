// SPDX-License-Identifier: GPL-2.0-only
/* The Amiga personality: the parameters and commands of serial.device. */
#include <linux/retrotty_amiga.h>
#include <linux/uaccess.h>

#include "personality.h"

#define RT_AMIGA_MIN_RATE	112
#define RT_AMIGA_MAX_RATE	292000
#define RT_AMIGA_MIN_BUFFER	64
/* RTS drops this many bytes short of a full buffer, and rises at twice as many. */
#define RT_AMIGA_RTS_MARGIN	16

#define RT_AMIGA_REQUEST_FLAGS	(RETROTTY_SERF_SHARED | RETROTTY_SERF_EOFMODE | \
				 RETROTTY_SERF_QUEUEDBRK)
#define RT_AMIGA_BREAKS		(RETROTTY_ERR_BREAK | RETROTTY_ERR_BREAK_SENT)
#define RT_AMIGA_OVERRUNS	(RETROTTY_ERR_OVERRUN | RETROTTY_ERR_OVERFLOW)

/* What Preferences gives on a new machine */
static const struct retrotty_amiga_params rt_amiga_defaults = {
	.ctl_char = RT_XON << 24 | RT_XOFF << 16,
	.rbuf_len = 512,
	.baud = 9600,
	.brk_time = 250000,
	.read_len = 8,
	.write_len = 8,
	.stop_bits = 1,
};

static const struct rt_bit rt_amiga_active_low[] = {
	{ RETROTTY_LINE_DSR, RETROTTY_IO_STATF_DSR }, { RETROTTY_LINE_CTS, RETROTTY_IO_STATF_CTS },
	{ RETROTTY_LINE_DCD, RETROTTY_IO_STATF_CD }, { RETROTTY_LINE_RTS, RETROTTY_IO_STATF_RTS },
	{ RETROTTY_LINE_DTR, RETROTTY_IO_STATF_DTR },
	{}
};

static const struct rt_bit rt_amiga_latches[] = {
	{ RT_AMIGA_OVERRUNS, RETROTTY_IO_STATF_OVERRUN },
	{ RETROTTY_ERR_BREAK_SENT, RETROTTY_IO_STATF_WROTEBREAK },
	{ RETROTTY_ERR_BREAK, RETROTTY_IO_STATF_READBREAK },
	{}
};

static const struct {
	u8 ser_flags, ext_flags;
} rt_amiga_parities[] = {
	[RETROTTY_PARITY_NONE] = { 0, 0 },
	[RETROTTY_PARITY_ODD] = { RETROTTY_SERF_PARTY_ON | RETROTTY_SERF_PARTY_ODD, 0 },
	[RETROTTY_PARITY_EVEN] = { RETROTTY_SERF_PARTY_ON, 0 },
	[RETROTTY_PARITY_MARK] = { RETROTTY_SERF_PARTY_ON,
				   RETROTTY_SEXTF_MSPON | RETROTTY_SEXTF_MARK },
	[RETROTTY_PARITY_SPACE] = { RETROTTY_SERF_PARTY_ON, RETROTTY_SEXTF_MSPON },
};

static struct rt_amiga_extras rt_amiga_get_extras(struct rt_port *port)
{
	struct rt_personal *personal = rt_personal(port);
	struct rt_amiga_extras extras;

	spin_lock(&personal->amiga_lock);
	extras = personal->amiga;
	spin_unlock(&personal->amiga_lock);
	return extras;
}

static void rt_amiga_set_extras(struct rt_port *port, const struct retrotty_amiga_params *params)
{
	struct rt_personal *personal = rt_personal(port);

	spin_lock(&personal->amiga_lock);
	personal->amiga = (struct rt_amiga_extras){
		.brk_time = params->brk_time,
		.term_array = { params->term_array[0], params->term_array[1] },
		.inq_ack = lower_16_bits(params->ctl_char),
		.rad_boogie = params->ser_flags & RETROTTY_SERF_RAD_BOOGIE,
	};
	spin_unlock(&personal->amiga_lock);
}

/* RAD_BOOGIE ends when anybody asks for something that it skips. */
static bool rt_amiga_boogies(struct rt_port *port, const struct retrotty_config *config)
{
	return rt_amiga_get_extras(port).rad_boogie && config->data_bits == 8 && !config->parity &&
	       !(config->flow_out & RETROTTY_FLOW_XONXOFF);
}

static u8 rt_amiga_length(u8 data_bits, u8 mask)
{
	return mask ? min_t(u8, data_bits, __ffs(mask)) : data_bits;
}

static int rt_amiga_get_params(struct rt_port *port, void *arg)
{
	const struct rt_amiga_extras extras = rt_amiga_get_extras(port);
	struct retrotty_config config;

	rt_settings_get(port, &config);
	*(struct retrotty_amiga_params *)arg = (struct retrotty_amiga_params){
		.ctl_char = (u32)config.xon << 24 | config.xoff << 16 | extras.inq_ack,
		.rbuf_len = config.rx_size,
		.ext_flags = rt_amiga_parities[config.parity].ext_flags,
		.baud = config.rate,
		.brk_time = extras.brk_time,
		.term_array = { extras.term_array[0], extras.term_array[1] },
		.read_len = rt_amiga_length(config.data_bits, config.rx_strip),
		.write_len = rt_amiga_length(config.data_bits, config.tx_fill),
		.stop_bits = config.stop_bits == RETROTTY_STOP_1 ? 1 : 2,
		.ser_flags = rt_amiga_parities[config.parity].ser_flags |
			     (config.flow_out & RETROTTY_LINE_CTS ? RETROTTY_SERF_7WIRE : 0) |
			     (config.flow_out & RETROTTY_FLOW_XONXOFF ?
			      0 : RETROTTY_SERF_XDISABLED) |
			     (rt_amiga_boogies(port, &config) ? RETROTTY_SERF_RAD_BOOGIE : 0),
	};
	return 0;
}

static u8 rt_amiga_parity(const struct retrotty_amiga_params *params)
{
	if (params->ext_flags & RETROTTY_SEXTF_MSPON)
		return params->ext_flags & RETROTTY_SEXTF_MARK ? RETROTTY_PARITY_MARK :
								 RETROTTY_PARITY_SPACE;
	if (!(params->ser_flags & RETROTTY_SERF_PARTY_ON))
		return RETROTTY_PARITY_NONE;
	return params->ser_flags & RETROTTY_SERF_PARTY_ODD ? RETROTTY_PARITY_ODD :
							     RETROTTY_PARITY_EVEN;
}

static int rt_amiga_frame(const struct retrotty_amiga_params *params,
			  struct retrotty_config *config)
{
	u8 shorter = min(params->read_len, params->write_len);

	config->set |= RETROTTY_SET_FRAME | RETROTTY_SET_MASKS;
	config->data_bits = max(params->read_len, params->write_len);
	config->parity = rt_amiga_parity(params);
	config->stop_bits = params->stop_bits == 2 ? RETROTTY_STOP_2 : RETROTTY_STOP_1;
	if (shorter < 5 || config->data_bits > 8 || params->stop_bits < 1 || params->stop_bits > 2)
		return -EINVAL;
	/* No mask can move a parity bit. */
	if (config->parity && shorter != config->data_bits)
		return -EOPNOTSUPP;
	/*
	 * A UART has one length. The shorter direction's spare bits are sent as ones, which
	 * are stop bits to the far end, and are cleared on receipt.
	 */
	config->rx_strip = params->read_len < params->write_len ? 0xff << shorter : 0;
	config->tx_fill = params->write_len < params->read_len ? 0xff << shorter : 0;
	return 0;
}

static void rt_amiga_flow(const struct retrotty_amiga_params *params,
			  struct retrotty_config *config)
{
	u8 xonxoff = params->ser_flags & RETROTTY_SERF_XDISABLED ? 0 : RETROTTY_FLOW_XONXOFF;
	bool wired = params->ser_flags & RETROTTY_SERF_7WIRE;

	config->set |= RETROTTY_SET_FLOW;
	config->flow_in = xonxoff | (wired ? RETROTTY_LINE_RTS : 0);
	config->flow_out = xonxoff | (wired ? RETROTTY_LINE_CTS : 0);
	config->xon = params->ctl_char >> 24;
	config->xoff = params->ctl_char >> 16;
	/* Programs that disable it may leave the characters zero. */
	if (xonxoff || (config->xon && config->xoff && config->xon != config->xoff))
		config->set |= RETROTTY_SET_FLOW_CHARS;
}

static int rt_amiga_translate(const struct retrotty_amiga_params *params,
			      struct retrotty_config *config)
{
	*config = (struct retrotty_config){
		.set = RETROTTY_SET_RATE | RETROTTY_SET_RX_SIZE | RT_SET_DISCARD,
		.rate = params->baud,
		.rx_size = params->rbuf_len,
	};
	if (params->baud < RT_AMIGA_MIN_RATE || params->baud > RT_AMIGA_MAX_RATE)
		return -ERANGE;
	if (params->rbuf_len < RT_AMIGA_MIN_BUFFER ||
	    (params->ext_flags & ~(RETROTTY_SEXTF_MSPON | RETROTTY_SEXTF_MARK)))
		return -EINVAL;
	rt_amiga_flow(params, config);
	return rt_amiga_frame(params, config);
}

/* Programs poll for a whole packet in a buffer that is barely larger. */
static void rt_amiga_marks(struct retrotty_config *config, const struct retrotty_config *now)
{
	if (config->flow_in & RETROTTY_LINE_RTS) {
		config->set |= RETROTTY_SET_RX_MARKS;
		config->rx_high = config->rx_size - RT_AMIGA_RTS_MARGIN;
		config->rx_low = config->rx_high - RT_AMIGA_RTS_MARGIN;
	} else if (now->flow_in & RETROTTY_LINE_RTS) {
		config->set |= RETROTTY_SET_RX_MARKS;
		rt_settings_default_marks(config);
	}
}

static int rt_amiga_apply(struct rt_port *port, const struct retrotty_amiga_params *params)
{
	struct retrotty_config config, now;
	int err = rt_amiga_translate(params, &config);

	if (err)
		return err;
	/* The flags have no word for a DTR and DSR handshake, so that stays. */
	rt_settings_get(port, &now);
	config.flow_in |= now.flow_in & RETROTTY_LINE_DTR;
	config.flow_out |= now.flow_out & RETROTTY_LINE_DSR;
	rt_amiga_marks(&config, &now);
	err = rt_config_set(port, &config);
	if (!err)
		rt_amiga_set_extras(port, params);
	return err;
}

static int rt_amiga_set_xonxoff(struct rt_port *port, bool enable)
{
	u8 xonxoff = enable ? RETROTTY_FLOW_XONXOFF : 0;
	struct retrotty_config config;

	rt_settings_get(port, &config);
	config.set = RETROTTY_SET_FLOW;
	config.flow_in = (config.flow_in & ~RETROTTY_FLOW_XONXOFF) | xonxoff;
	config.flow_out = (config.flow_out & ~RETROTTY_FLOW_XONXOFF) | xonxoff;
	return rt_config_set(port, &config);
}

static int rt_amiga_set_params(struct rt_port *port, void *arg)
{
	struct retrotty_amiga_params params = *(struct retrotty_amiga_params *)arg;
	struct retrotty_amiga_params *result = arg;
	struct retrotty_status status;
	int err;

	if (rt_nonzero(params.reserved))
		return -EINVAL;
	if (params.ser_flags & RETROTTY_SERF_RAD_BOOGIE) {
		params.ser_flags |= RETROTTY_SERF_XDISABLED;
		params.ser_flags &= ~RETROTTY_SERF_PARTY_ON;
		params.ext_flags &= ~RETROTTY_SEXTF_MSPON;
		params.read_len = 8;
		params.write_len = 8;
	}

	rt_port_status(port, &status);
	if (status.pending)
		return rt_amiga_set_xonxoff(port, !(params.ser_flags & RETROTTY_SERF_XDISABLED)) ?:
		       -EBUSY;
	err = rt_amiga_apply(port, &params);
	if (err)
		return err;
	rt_amiga_get_params(port, result);
	result->ser_flags |= params.ser_flags & RT_AMIGA_REQUEST_FLAGS;
	return 0;
}

/* Clears the latched errors, and gives their bits of io_Status. */
static noinline u16 rt_amiga_take_latches(struct rt_port *port)
{
	u32 latched = rt_errors_take(port, RT_AMIGA_BREAKS | RT_AMIGA_OVERRUNS);
	struct retrotty_status status;
	struct retrotty_config config;

	/* The program knows of the break now, so it does not fail a later read. */
	if ((latched & RETROTTY_ERR_BREAK) && !rt_port_status(port, &status) &&
	    !(status.pending & RETROTTY_RX))
		rt_read_forget(port, RETROTTY_ERR_BREAK);
	rt_settings_get(port, &config);
	if (rt_amiga_boogies(port, &config))
		latched &= ~RETROTTY_ERR_BREAK;
	return rt_bits_out(rt_amiga_latches, latched);
}

static int rt_amiga_query(struct rt_port *port, void *arg)
{
	struct retrotty_amiga_query *query = arg;
	struct rt_glance glance;

	if (rt_port_glance(port, &glance))
		return -EIO;
	query->actual = glance.rx_count;
	query->status = rt_bits_out(rt_amiga_active_low, ~glance.lines);
	if (glance.errors & (RT_AMIGA_BREAKS | RT_AMIGA_OVERRUNS))
		query->status |= rt_amiga_take_latches(port);
	if (glance.lines & RETROTTY_LINE_RI)
		query->status |= RETROTTY_IO_STATF_RING;
	if (glance.holds_out & (RETROTTY_FLOW_XONXOFF | RETROTTY_HOLD_STOP))
		query->status |= RETROTTY_IO_STATF_XOFFWRITE;
	if (glance.holds_in & RETROTTY_FLOW_XONXOFF)
		query->status |= RETROTTY_IO_STATF_XOFFREAD;
	return 0;
}

/* Programs ask before each read, and this way is shorter than the one through the tty. */
static long rt_amiga_claim_ioctl(struct rt_port *port, unsigned int cmd, void __user *user)
{
	struct retrotty_amiga_query __user *result = user;
	struct retrotty_amiga_query query;

	if (cmd != RETROTTY_AMIGA_QUERY)
		return -ENOTTY;
	/* Nothing is cleared unless the result can be stored. */
	return put_user(0, &result->actual) ?: put_user(0, &result->status) ?:
	       rt_amiga_query(port, &query) ?:
	       put_user(query.actual, &result->actual) ?: put_user(query.status, &result->status);
}

static void rt_amiga_stop(struct rt_port *port)
{
	rt_flow_stop_output(port, RETROTTY_HOLD_STOP, true);
	rt_flow_send(port, true, true);
	/* Or reading the buffer down would send XON. */
	rt_flow_throttle(port, true);
}

static void rt_amiga_start(struct rt_port *port, bool always)
{
	rt_flow_send(port, false, always);
	rt_flow_throttle(port, false);
	rt_flow_set_xoff(port, false);
}

static int rt_amiga_reset(struct rt_port *port)
{
	int err;

	rt_tx_flush(port);
	rt_break_stop(port);
	rt_amiga_start(port, false);
	err = rt_amiga_apply(port, &rt_amiga_defaults);
	if (err)
		return err;
	rt_rx_flush(port);
	rt_errors_take(port, RETROTTY_ERR_ALL);
	return 0;
}

static int rt_amiga_command(struct rt_port *port, void *arg)
{
	switch (*(u32 *)arg) {
	case RETROTTY_AMIGA_RESET:
		return rt_amiga_reset(port);
	case RETROTTY_AMIGA_CLEAR:
		rt_rx_flush(port);
		return 0;
	case RETROTTY_AMIGA_STOP:
		rt_amiga_stop(port);
		return 0;
	case RETROTTY_AMIGA_START:
		rt_amiga_start(port, true);
		return 0;
	case RETROTTY_AMIGA_BREAK:
		/* To the engine, no time would mean no end. */
		return rt_break_start(port, RETROTTY_BREAK_NOW,
				      rt_amiga_get_extras(port).brk_time ?: 1);
	default:
		return -EINVAL;
	}
}

static int rt_amiga_open(struct rt_port *port)
{
	u32 chosen = rt_settings_chosen(port);
	struct retrotty_config config = {};

	if (!(chosen & (RETROTTY_SET_RATE | RETROTTY_SET_FRAME | RETROTTY_SET_FLOW |
			RETROTTY_SET_FLOW_CHARS)))
		rt_amiga_translate(&rt_amiga_defaults, &config);
	if (chosen & RT_SET_BUFFER)
		config.set &= ~RETROTTY_SET_RX_SIZE;
	return rt_claim_power_on(port, &config);
}

static void rt_amiga_before_read(struct rt_port *port, struct retrotty_read *request)
{
	const struct rt_amiga_extras extras = rt_amiga_get_extras(port);
	struct retrotty_config config;
	int i;

	if (extras.rad_boogie)
		rt_settings_get(port, &config);
	request->stop_errors |= extras.rad_boogie && rt_amiga_boogies(port, &config) ?
				RT_AMIGA_OVERRUNS : RETROTTY_ERR_RECEIVE;
	if (!(request->flags & RETROTTY_READ_EOFMODE))
		return;
	request->nr_terminators = RETROTTY_TERMINATORS_MAX;
	for (i = 0; i < RETROTTY_TERMINATORS_MAX; i++)
		request->terminators[i] = extras.term_array[i / 4] >> (i % 4 * 8);
}

static void rt_amiga_after_read(struct rt_port *port, const struct retrotty_read *request)
{
	if (request->errors)
		rt_errors_take(port, RT_AMIGA_BREAKS);
}

static void rt_amiga_init(struct rt_port *port)
{
	spin_lock_init(&rt_personal(port)->amiga_lock);
	rt_amiga_set_extras(port, &rt_amiga_defaults);
}

static const struct rt_ioctl rt_amiga_ioctls[] = {
	{ RETROTTY_AMIGA_GETPARAMS, false, rt_amiga_get_params },
	{ RETROTTY_AMIGA_SETPARAMS, true, rt_amiga_set_params },
	{ RETROTTY_AMIGA_QUERY, false, rt_amiga_query },
	{ RETROTTY_AMIGA_COMMAND, true, rt_amiga_command },
	{}
};

const struct rt_personality rt_amiga = {
	.ioctls = rt_amiga_ioctls,
	.claim = {
		.open = rt_amiga_open,
		.close = rt_claim_power_off,
		.before_read = rt_amiga_before_read,
		.after_read = rt_amiga_after_read,
		.ioctl = rt_amiga_claim_ioctl,
		.restores = RETROTTY_SET_FLOW_CHARS,
	},
	.init = rt_amiga_init,
};
