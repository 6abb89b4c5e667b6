// SPDX-License-Identifier: GPL-2.0-only
/* The classic Mac personality: the Serial Driver's control and status calls. */
#include <linux/bitfield.h>
#include <linux/retrotty_mac.h>

#include "personality.h"

/* serConfig */
#define RT_MAC_STOP		GENMASK(15, 14)
#define RT_MAC_PARITY		GENMASK(13, 12)
#define RT_MAC_DATA		GENMASK(11, 10)
#define RT_MAC_DIVISOR		GENMASK(9, 0)
#define RT_MAC_CLOCK		115200U

#define RT_MAC_DEFAULT_CONFIG	0xcc0a	/* 9600 8N2 */
#define RT_MAC_DEFAULT_BUFFER	64
#define RT_MAC_MIDI_RATE	31250
/* The driver that has the later codes: the second SerialDMA */
#define RT_MAC_DRIVER_VERSION	9

static const struct rt_bit rt_mac_errors[] = {
	{ RETROTTY_ERR_OVERFLOW, RETROTTY_MAC_SW_OVERRUN },
	{ RETROTTY_ERR_BREAK, RETROTTY_MAC_BREAK },
	{ RETROTTY_ERR_PARITY, RETROTTY_MAC_PARITY },
	{ RETROTTY_ERR_OVERRUN, RETROTTY_MAC_HW_OVERRUN },
	{ RETROTTY_ERR_FRAMING, RETROTTY_MAC_FRAMING },
	{}
};

static const struct rt_bit rt_mac_inputs[] = {
	{ RETROTTY_LINE_DSR, RETROTTY_MAC_EVENT_DSR },
	{ RETROTTY_LINE_RI, RETROTTY_MAC_EVENT_RI },
	{ RETROTTY_LINE_DCD, RETROTTY_MAC_EVENT_DCD },
	{ RETROTTY_LINE_CTS, RETROTTY_MAC_EVENT_CTS },
	{}
};

static const struct rt_bit rt_mac_holds[] = {
	{ RETROTTY_LINE_RTS, RETROTTY_MAC_RTS_NEGATED },
	{ RETROTTY_LINE_DTR, RETROTTY_MAC_DTR_NEGATED },
	{ RETROTTY_FLOW_XONXOFF, RETROTTY_MAC_XOFF_SENT },
	{}
};

static const struct rt_bit rt_mac_handshake_lines[] = {
	{ RETROTTY_LINE_CTS | RETROTTY_LINE_RTS, RETROTTY_MAC_USE_CTS_RTS },
	{ RETROTTY_LINE_DSR | RETROTTY_LINE_DTR, RETROTTY_MAC_USE_DSR_DTR },
	{}
};

static u32 rt_mac_rate(u32 divisor)
{
	/* The named constants below 1200 miss their rates by the formula. */
	static const struct {
		u16 divisor, rate;
	} named[] = { { 189, 600 }, { 380, 300 }, { 763, 150 } };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(named); i++)
		if (named[i].divisor == divisor)
			return named[i].rate;
	return DIV_ROUND_CLOSEST(RT_MAC_CLOCK, divisor + 2);
}

/* Stop bits of 00 become a value that the engine refuses. */
static void rt_mac_decode(u16 ser_config, struct retrotty_config *config)
{
	static const u8 data_bits[] = { 5, 7, 6, 8 };
	static const u8 parities[] = {
		RETROTTY_PARITY_NONE, RETROTTY_PARITY_ODD,
		RETROTTY_PARITY_NONE, RETROTTY_PARITY_EVEN,
	};

	config->set |= RETROTTY_SET_RATE | RETROTTY_SET_FRAME;
	config->rate = rt_mac_rate(FIELD_GET(RT_MAC_DIVISOR, ser_config));
	config->data_bits = data_bits[FIELD_GET(RT_MAC_DATA, ser_config)];
	config->parity = parities[FIELD_GET(RT_MAC_PARITY, ser_config)];
	config->stop_bits = FIELD_GET(RT_MAC_STOP, ser_config) + 1;
}

static void rt_mac_end_break(struct rt_port *port)
{
	struct retrotty_status status;

	rt_port_status(port, &status);
	if (status.holds_out & RETROTTY_HOLD_BREAK)
		rt_break_stop(port);
}

static int rt_mac_reset(struct rt_port *port, struct retrotty_mac_call *call)
{
	struct retrotty_config config = {};
	int err;

	rt_mac_decode(call->word, &config);
	err = rt_config_set(port, &config);
	if (!err)
		rt_mac_end_break(port);
	return err;
}

static int rt_mac_set_buffer(struct rt_port *port, struct retrotty_mac_call *call)
{
	const struct retrotty_config config = {
		.set = RETROTTY_SET_RX_SIZE,
		.rx_size = max_t(u32, call->count ?: RT_MAC_DEFAULT_BUFFER, RETROTTY_BUFFER_MIN),
	};
	int err = rt_config_set(port, &config);

	return err == -E2BIG ? -EINVAL : err;
}

/* Puts the handshake lines that @call asks for into @config. */
static int rt_mac_handshake_pins(const struct retrotty_mac_call *call,
				 struct retrotty_config *config)
{
	const struct retrotty_mac_sershk *shake = &call->shake;

	if (call->code != RETROTTY_MAC_HANDSHAKE_RS232) {
		config->flow_out = shake->f_cts ? RETROTTY_LINE_CTS : 0;
		if (call->code == RETROTTY_MAC_HANDSHAKE)
			config->flow_in &= RETROTTY_LINE_OUTPUTS;
		else
			config->flow_in = shake->f_dtr ? config->handshake_out : 0;
		return 0;
	}

	if ((shake->f_cts | shake->f_dtr) & ~(RETROTTY_MAC_USE_CTS_RTS | RETROTTY_MAC_USE_DSR_DTR))
		return -EINVAL;
	config->flow_out = rt_bits_in(rt_mac_handshake_lines, shake->f_cts) & RETROTTY_LINE_INPUTS;
	config->flow_in = rt_bits_in(rt_mac_handshake_lines, shake->f_dtr) & RETROTTY_LINE_OUTPUTS;
	return 0;
}

static int rt_mac_handshake(struct rt_port *port, struct retrotty_mac_call *call)
{
	const struct retrotty_mac_sershk *shake = &call->shake;
	struct rt_mac *mac = &rt_personal(port)->mac;
	struct retrotty_config config;
	int err;

	rt_settings_get(port, &config);
	config.set = RETROTTY_SET_FLOW;
	err = rt_mac_handshake_pins(call, &config);
	if (err)
		return err;
	if (shake->f_xon)
		config.flow_out |= RETROTTY_FLOW_XONXOFF;
	if (shake->f_inx)
		config.flow_in |= RETROTTY_FLOW_XONXOFF;

	/* Programs that use neither leave the characters zero, or anything at all. */
	if (shake->f_xon || shake->f_inx ||
	    (shake->xon && shake->xoff && shake->xon != shake->xoff)) {
		config.set |= RETROTTY_SET_FLOW_CHARS;
		config.xon = shake->xon;
		config.xoff = shake->xoff;
	}

	err = rt_config_set(port, &config);
	if (!err) {
		WRITE_ONCE(mac->errs, shake->errs);
		WRITE_ONCE(mac->evts, shake->evts);
		if (call->code != RETROTTY_MAC_HANDSHAKE)
			WRITE_ONCE(mac->names_lines, call->code == RETROTTY_MAC_HANDSHAKE_RS232);
	}
	return err;
}

static int rt_mac_break(struct rt_port *port, struct retrotty_mac_call *call)
{
	if (call->code == RETROTTY_MAC_SET_BREAK)
		return rt_break_start(port, RETROTTY_BREAK_QUEUED, 0);
	return rt_break_stop(port);
}

static int rt_mac_nearest_rate(struct rt_port *port, struct retrotty_mac_call *call)
{
	struct retrotty_config config = {
		.set = RETROTTY_SET_RATE | RETROTTY_SET_NEAREST,
		.rate = call->word,
	};
	int err;

	/* The answer has to fit into the same word. */
	while (config.rate > 1 && rt_settings_nearest_rate(port, config.rate) > U16_MAX)
		config.rate -= DIV_ROUND_UP(config.rate, 100);
	err = rt_config_set(port, &config);
	if (err)
		return err;
	rt_settings_get(port, &config);
	call->word = min_t(u32, config.rate, U16_MAX);
	return 0;
}

static int rt_mac_fixed_rate(struct rt_port *port, struct retrotty_mac_call *call)
{
	const struct retrotty_config config = {
		.set = RETROTTY_SET_RATE,
		.rate = call->code == RETROTTY_MAC_RATE_115K ? 115200 : 230400,
	};

	return rt_config_set(port, &config);
}

/* A MIDI interface fed the Mac a clock. We make the rate that it stood for. */
static int rt_mac_midi(struct rt_port *port, struct retrotty_mac_call *call)
{
	static const struct retrotty_config config = {
		.set = RETROTTY_SET_RATE | RETROTTY_SET_FRAME,
		.rate = RT_MAC_MIDI_RATE,
		.data_bits = 8,
		.stop_bits = RETROTTY_STOP_1,
	};

	return rt_config_set(port, &config);
}

static int rt_mac_options(struct rt_port *port, struct retrotty_mac_call *call)
{
	const struct retrotty_config config = {
		.set = RETROTTY_SET_DROP_AT_CLOSE,
		.drop_at_close = !(call->bytes[0] & RETROTTY_MAC_KEEP_DTR),
	};

	if (call->bytes[0] & RETROTTY_MAC_EXTERNAL_CLOCK)
		return -EOPNOTSUPP;
	if (call->bytes[0] & ~RETROTTY_MAC_KEEP_DTR)
		return -EINVAL;
	return rt_config_set(port, &config);
}

static int rt_mac_dtr(struct rt_port *port, struct retrotty_mac_call *call)
{
	return rt_lines_set(port, RETROTTY_LINE_DTR,
			    call->code == RETROTTY_MAC_ASSERT_DTR ? RETROTTY_LINE_DTR : 0);
}

static int rt_mac_rts(struct rt_port *port, struct retrotty_mac_call *call)
{
	return rt_lines_set(port, RETROTTY_LINE_RTS,
			    call->code == RETROTTY_MAC_ASSERT_RTS ? RETROTTY_LINE_RTS : 0);
}

static int rt_mac_parity_chars(struct rt_port *port, struct retrotty_mac_call *call)
{
	const struct retrotty_config config = {
		.set = RETROTTY_SET_REPLACE,
		.replace = call->bytes[0] ? RETROTTY_ERR_PARITY : 0,
		.replacement = call->bytes[0],
		.alternate = call->code == RETROTTY_MAC_PARITY_CHARS ? call->bytes[1] :
								       call->bytes[0] & 0x7f,
	};

	return rt_config_set(port, &config);
}

static int rt_mac_xoff_state(struct rt_port *port, struct retrotty_mac_call *call)
{
	rt_flow_set_xoff(port, call->code == RETROTTY_MAC_SET_XOFF);
	return 0;
}

static int rt_mac_send_flow_char(struct rt_port *port, struct retrotty_mac_call *call)
{
	rt_flow_send(port, call->code >= RETROTTY_MAC_XOFF_IF_NEEDED,
		     call->code == RETROTTY_MAC_XON || call->code == RETROTTY_MAC_XOFF);
	return 0;
}

static int rt_mac_reset_channel(struct rt_port *port, struct retrotty_mac_call *call)
{
	rt_tx_flush(port);
	rt_mac_end_break(port);
	rt_flow_set_xoff(port, false);
	rt_rx_flush(port);
	rt_flow_send(port, false, false);
	rt_errors_take(port, RETROTTY_ERR_ALL);
	return 0;
}

static int rt_mac_input_count(struct rt_port *port, struct retrotty_mac_call *call)
{
	call->count = rt_read_count(port);
	return 0;
}

/* A Mac's one handshake output is called DTR, whichever of our lines stand for it. */
static u8 rt_mac_xoff_sent(struct rt_port *port, u32 holds)
{
	if (!READ_ONCE(rt_personal(port)->mac.names_lines) && (holds & RETROTTY_LINE_RTS))
		holds = (holds & ~RETROTTY_LINE_RTS) | RETROTTY_LINE_DTR;
	return rt_bits_out(rt_mac_holds, holds);
}

static int rt_mac_serial_status(struct rt_port *port, struct retrotty_mac_call *call)
{
	struct retrotty_status status;
	u32 errors;

	rt_port_status(port, &status);
	errors = rt_errors_take(port, RETROTTY_ERR_RECEIVE);
	call->status = (struct retrotty_mac_sersta){
		.cum_errs = rt_bits_out(rt_mac_errors, errors),
		.xoff_sent = rt_mac_xoff_sent(port, status.holds_in),
		.rd_pend = !!(status.pending & RETROTTY_RX),
		.wr_pend = !!(status.pending & RETROTTY_TX),
		/* Even without the handshake: programs read a modem's carrier here. */
		.cts_hold = !!(status.lines_present & ~status.lines & RETROTTY_LINE_CTS),
		.xoff_hold = rt_flow_xoff_received(port),
		.dsr_hold = !!(status.holds_out & RETROTTY_LINE_DSR),
		.modem_status = rt_bits_out(rt_mac_inputs, status.lines) |
				(errors & RETROTTY_ERR_BREAK ? RETROTTY_MAC_EVENT_BREAK : 0),
	};
	return 0;
}

static int rt_mac_version(struct rt_port *port, struct retrotty_mac_call *call)
{
	call->word = RT_MAC_DRIVER_VERSION;
	return 0;
}

struct rt_mac_code {
	u32 code;
	int (*run)(struct rt_port *port, struct retrotty_mac_call *call);
};

static const struct rt_mac_code rt_mac_controls[] = {
	{ RETROTTY_MAC_RESET, rt_mac_reset },
	{ RETROTTY_MAC_SET_BUFFER, rt_mac_set_buffer },
	{ RETROTTY_MAC_HANDSHAKE, rt_mac_handshake },
	{ RETROTTY_MAC_CLEAR_BREAK, rt_mac_break },
	{ RETROTTY_MAC_SET_BREAK, rt_mac_break },
	{ RETROTTY_MAC_SET_RATE, rt_mac_nearest_rate },
	{ RETROTTY_MAC_HANDSHAKE_DTR, rt_mac_handshake },
	{ RETROTTY_MAC_MIDI, rt_mac_midi },
	{ RETROTTY_MAC_OPTIONS, rt_mac_options },
	{ RETROTTY_MAC_ASSERT_DTR, rt_mac_dtr },
	{ RETROTTY_MAC_NEGATE_DTR, rt_mac_dtr },
	{ RETROTTY_MAC_PARITY_CHAR, rt_mac_parity_chars },
	{ RETROTTY_MAC_PARITY_CHARS, rt_mac_parity_chars },
	{ RETROTTY_MAC_SET_XOFF, rt_mac_xoff_state },
	{ RETROTTY_MAC_CLEAR_XOFF, rt_mac_xoff_state },
	{ RETROTTY_MAC_XON_IF_NEEDED, rt_mac_send_flow_char },
	{ RETROTTY_MAC_XON, rt_mac_send_flow_char },
	{ RETROTTY_MAC_XOFF_IF_NEEDED, rt_mac_send_flow_char },
	{ RETROTTY_MAC_XOFF, rt_mac_send_flow_char },
	{ RETROTTY_MAC_RESET_CHANNEL, rt_mac_reset_channel },
	{ RETROTTY_MAC_HANDSHAKE_RS232, rt_mac_handshake },
	{ RETROTTY_MAC_ASSERT_RTS, rt_mac_rts },
	{ RETROTTY_MAC_NEGATE_RTS, rt_mac_rts },
	{ RETROTTY_MAC_RATE_115K, rt_mac_fixed_rate },
	{ RETROTTY_MAC_RATE_230K, rt_mac_fixed_rate },
	{}
};

static const struct rt_mac_code rt_mac_statuses[] = {
	{ RETROTTY_MAC_INPUT_COUNT, rt_mac_input_count },
	{ RETROTTY_MAC_SERIAL_STATUS, rt_mac_serial_status },
	{ RETROTTY_MAC_VERSION, rt_mac_version },
	{}
};

static int rt_mac_dispatch(struct rt_port *port, const struct rt_mac_code *table,
			   struct retrotty_mac_call *call)
{
	if (call->reserved)
		return -EINVAL;
	for (; table->run; table++)
		if (table->code == call->code)
			return table->run(port, call);
	return -EOPNOTSUPP;
}

static int rt_mac_control(struct rt_port *port, void *arg)
{
	return rt_mac_dispatch(port, rt_mac_controls, arg);
}

static int rt_mac_status(struct rt_port *port, void *arg)
{
	return rt_mac_dispatch(port, rt_mac_statuses, arg);
}

static int rt_mac_get_shake(struct rt_port *port, void *arg)
{
	const struct rt_mac *mac = &rt_personal(port)->mac;
	struct retrotty_config config;

	rt_settings_get(port, &config);
	*(struct retrotty_mac_sershk *)arg = (struct retrotty_mac_sershk){
		.f_xon = !!(config.flow_out & RETROTTY_FLOW_XONXOFF),
		.f_cts = rt_bits_out(rt_mac_handshake_lines, config.flow_out),
		.xon = config.xon,
		.xoff = config.xoff,
		.errs = READ_ONCE(mac->errs),
		.evts = READ_ONCE(mac->evts),
		.f_inx = !!(config.flow_in & RETROTTY_FLOW_XONXOFF),
		.f_dtr = rt_bits_out(rt_mac_handshake_lines, config.flow_in),
	};
	return 0;
}

static int rt_mac_open(struct rt_port *port)
{
	struct rt_mac *mac = &rt_personal(port)->mac;
	struct retrotty_config config = {
		.set = RETROTTY_SET_FLOW | RETROTTY_SET_RX_SIZE,
		.flow_out = rt_lines_present(port) & RETROTTY_LINE_CTS,
		.rx_size = RT_MAC_DEFAULT_BUFFER,
	};

	WRITE_ONCE(mac->errs, 0);
	WRITE_ONCE(mac->evts, 0);
	WRITE_ONCE(mac->names_lines, false);
	rt_mac_decode(RT_MAC_DEFAULT_CONFIG, &config);
	return rt_claim_power_on(port, &config);
}

static void rt_mac_before_read(struct rt_port *port, struct retrotty_read *request)
{
	request->stop_errors |= RETROTTY_ERR_BREAK |
				rt_bits_in(rt_mac_errors, READ_ONCE(rt_personal(port)->mac.errs));
}

static const struct rt_ioctl rt_mac_ioctls[] = {
	{ RETROTTY_MAC_CONTROL, true, rt_mac_control },
	{ RETROTTY_MAC_STATUS, false, rt_mac_status },
	{ RETROTTY_MAC_GET_SHAKE, false, rt_mac_get_shake },
	{}
};

const struct rt_personality rt_mac = {
	.ioctls = rt_mac_ioctls,
	.claim = {
		.open = rt_mac_open,
		.close = rt_claim_power_off,
		.before_read = rt_mac_before_read,
		/* Every open resets these, whether the program wants that or not. */
		.restores = RETROTTY_SET_FLOW | RETROTTY_SET_FLOW_CHARS | RT_SET_BUFFER,
		.idle_break_nul = true,
	},
};
