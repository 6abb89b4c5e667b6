// SPDX-License-Identifier: GPL-2.0-only
/* The Atari personality: the Fcntl codes of HSMODEM. */
#include <linux/bitfield.h>
#include <linux/retrotty_atari.h>

#include "personality.h"

#define RT_ATARI_TICK_MS	5
/* What TIOCFLUSH's default time-out allows beyond the time that the bytes need */
#define RT_ATARI_DRAIN_GRACE	(20 * HZ)

#define RT_ATARI_FLAGS	(RETROTTY_TF_STOPBITS | RETROTTY_TF_CHARBITS | RETROTTY_T_TANDEM | \
			 RETROTTY_T_RTSCTS | RETROTTY_T_EVENP | RETROTTY_T_ODDP)
#define RT_ATARI_ERRMODE	(RETROTTY_ERRMODE_CHAR | RETROTTY_ERRMODE_INSERT | \
				 RETROTTY_ERRMODE_BREAK_FLUSH)
#define RT_ATARI_HOOKS	(RETROTTY_TIOCM_TBE | RETROTTY_TIOCM_RBF)
#define RT_ATARI_REPLACED	(RETROTTY_ERR_PARITY | RETROTTY_ERR_FRAMING | RETROTTY_ERR_OVERRUN)

/* Programs list the rates by stepping down through the range errors, into 25 slots. */
static const u32 rt_atari_ladder[] = {
	50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2000, 2400, 3600, 4800, 9600, 14400,
	19200, 28800, 38400, 57600, 115200, 230400, 460800, 921600,
};

static_assert(ARRAY_SIZE(rt_atari_ladder) <= 24);

static const struct rt_bit rt_atari_lines[] = {
	{ RETROTTY_LINE_DTR, RETROTTY_TIOCM_DTR }, { RETROTTY_LINE_RTS, RETROTTY_TIOCM_RTS },
	{ RETROTTY_LINE_CTS, RETROTTY_TIOCM_CTS }, { RETROTTY_LINE_DSR, RETROTTY_TIOCM_DSR },
	{ RETROTTY_LINE_DCD, RETROTTY_TIOCM_CAR }, { RETROTTY_LINE_RI, RETROTTY_TIOCM_RNG },
	{}
};

static const struct rt_bit rt_atari_errors[] = {
	{ RETROTTY_ERR_BREAK, RETROTTY_TIOCM_BRK },
	{ RETROTTY_ERR_TRANSMIT, RETROTTY_TIOCM_TER },
	{ RT_ATARI_REPLACED | RETROTTY_ERR_OVERFLOW, RETROTTY_TIOCM_RER },
	{}
};

static const struct rt_bit rt_atari_events[] = {
	{ RETROTTY_EVENT_BIT(RETROTTY_EVENT_BREAK), RETROTTY_TIOCM_BRK },
	{ RETROTTY_EVENT_BIT(RETROTTY_EVENT_TX_ERROR), RETROTTY_TIOCM_TER },
	{ RETROTTY_EVENT_BIT(RETROTTY_EVENT_RX_ERROR), RETROTTY_TIOCM_RER },
	{}
};

static const struct rt_bit rt_atari_handshakes[] = {
	{ RETROTTY_FLOW_XONXOFF, RETROTTY_T_TANDEM },
	{ RETROTTY_LINE_RTS | RETROTTY_LINE_CTS, RETROTTY_T_RTSCTS },
	{}
};

static int rt_atari_fionread(struct rt_port *port, void *arg)
{
	*(s32 *)arg = rt_read_count(port);
	return 0;
}

static int rt_atari_peek(struct rt_port *port, void *arg)
{
	struct retrotty_atari_peek *peek = arg;
	int count = rt_read_look(port, peek->skip, peek->data, sizeof(peek->data));

	if (count < 0)
		return count;
	peek->count = count;
	return 0;
}

static int rt_atari_fionwrite(struct rt_port *port, void *arg)
{
	*(s32 *)arg = rt_tx_room(port);
	return 0;
}

static int rt_atari_notsend(struct rt_port *port, void *arg)
{
	*(s32 *)arg = rt_drain_unsent(port);
	return 0;
}

/* Never restarted: a program's timer signal would keep the time-out from coming. */
static int rt_atari_drain(struct rt_port *port, long timeout)
{
	int err = rt_drain(port, timeout);

	return err == -ERESTARTSYS ? -EINTR : err;
}

static int rt_atari_flush(struct rt_port *port, void *arg)
{
	int mode = *(int *)arg, err;

	if (mode < 0)
		return rt_atari_drain(port, msecs_to_jiffies(min_t(s64, INT_MAX, -(s64)mode *
								   RT_ATARI_TICK_MS)));
	if (mode > 3)
		return -EOPNOTSUPP;
	if (mode & 1)
		rt_rx_flush(port);
	if (mode & 2)
		rt_tx_flush(port);
	if (mode)
		return 0;

	err = rt_atari_drain(port, rt_drain_time(port) + RT_ATARI_DRAIN_GRACE);
	if (err == -ETIMEDOUT)
		rt_tx_failed(port, err);
	return err;
}

static int rt_atari_stop(struct rt_port *port, void *arg)
{
	struct retrotty_config config;

	rt_settings_get(port, &config);
	if (!config.flow_in)
		return -EOPNOTSUPP;
	rt_flow_throttle(port, true);
	return rt_read_wait_silence(port);
}

static int rt_atari_start(struct rt_port *port, void *arg)
{
	rt_flow_throttle(port, false);
	return 0;
}

static bool rt_atari_offers_rate(struct rt_port *port, u32 rate)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(rt_atari_ladder); i++)
		if (rt_atari_ladder[i] == rate)
			return true;
	return rt_settings_rate_exact(port, rate);
}

/* The highest rung below @rate that the port can make, or else its lowest. */
static s32 rt_atari_lower_rate(struct rt_port *port, s32 rate)
{
	s32 found = -1;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(rt_atari_ladder); i++) {
		s32 rung = rt_atari_ladder[i];

		if ((rung < rate || found < 0) && rt_settings_rate_possible(port, rung))
			found = rung;
	}
	return found;
}

/* A UART has one rate for both directions. */
static int rt_atari_baud(struct rt_port *port, void *arg)
{
	struct retrotty_config old, config = { .set = RETROTTY_SET_RATE };
	u32 dtr = rt_lines_present(port) & RETROTTY_LINE_DTR;
	s32 *rate = arg;
	int err = 0;

	rt_settings_get(port, &old);
	if (*rate == 0) {
		err = rt_lines_set(port, RETROTTY_LINE_DTR, 0);
	} else if (*rate > 0 && rt_atari_offers_rate(port, *rate)) {
		config.rate = *rate;
		err = rt_config_set(port, &config) ?: rt_lines_set(port, dtr, dtr);
	} else if (*rate != -1) {
		err = -ERANGE;
	}

	if (err == -ERANGE)
		*rate = rt_atari_lower_rate(port, *rate);
	else
		*rate = old.rate ?: -1;
	return err;
}

static int rt_atari_set_break(struct rt_port *port, void *arg)
{
	return rt_break_start(port, RETROTTY_BREAK_QUEUED, 0);
}

static int rt_atari_clear_break(struct rt_port *port, void *arg)
{
	return rt_break_stop(port);
}

static int rt_atari_get_flags(struct rt_port *port, void *arg)
{
	struct retrotty_config config;

	rt_settings_get(port, &config);
	*(u16 *)arg = FIELD_PREP(RETROTTY_TF_STOPBITS, config.stop_bits - 1) |
		      FIELD_PREP(RETROTTY_TF_CHARBITS, 8 - config.data_bits) |
		      rt_bits_out(rt_atari_handshakes, config.flow_in | config.flow_out) |
		      (config.parity == RETROTTY_PARITY_EVEN ? RETROTTY_T_EVENP : 0) |
		      (config.parity == RETROTTY_PARITY_ODD ? RETROTTY_T_ODDP : 0);
	return 0;
}

static int rt_atari_set_flags(struct rt_port *port, void *arg)
{
	u16 flags = *(u16 *)arg;
	u32 methods = rt_bits_in(rt_atari_handshakes, flags);
	struct retrotty_config config;
	int err;

	if ((flags & ~RT_ATARI_FLAGS) || ((flags & RETROTTY_T_EVENP) && (flags & RETROTTY_T_ODDP)))
		return -ERANGE;

	rt_settings_get(port, &config);
	config.set = RETROTTY_SET_FRAME | RETROTTY_SET_FLOW;
	/* Zero, the proposed synchronous mode, is out of range for the engine too. */
	config.stop_bits = FIELD_GET(RETROTTY_TF_STOPBITS, flags) + 1;
	config.data_bits = 8 - FIELD_GET(RETROTTY_TF_CHARBITS, flags);
	config.parity = flags & RETROTTY_T_EVENP ? RETROTTY_PARITY_EVEN :
			flags & RETROTTY_T_ODDP ? RETROTTY_PARITY_ODD : RETROTTY_PARITY_NONE;
	/* The flags have no word for a DTR and DSR handshake, so that stays. */
	config.flow_in = (config.flow_in & RETROTTY_LINE_DTR) | (methods & ~RETROTTY_LINE_CTS);
	config.flow_out = (config.flow_out & RETROTTY_LINE_DSR) | (methods & ~RETROTTY_LINE_RTS);
	if (flags & RETROTTY_T_TANDEM) {
		config.set |= RETROTTY_SET_FLOW_CHARS;
		config.xon = RT_XON;
		config.xoff = RT_XOFF;
	}

	err = rt_config_set(port, &config);
	return err == -EINVAL || err == -EOPNOTSUPP ? -ERANGE : err;
}

/* Moves what was asked for to the nearest values that go together. */
static void rt_atari_fit_buffer(struct rt_port *port, const struct retrotty_atari_buffer *asked,
				struct retrotty_config *config)
{
	u32 size = asked->rx_size < 0 ? config->rx_size :
		   clamp(asked->rx_size, RETROTTY_BUFFER_MIN, RETROTTY_BUFFER_MAX);

	if (size != config->rx_size) {
		config->rx_size = size;
		rt_settings_default_marks(config);
	}
	if (asked->high >= 0)
		config->rx_high = clamp_t(u32, asked->high, 1, size);
	else if (asked->low >= 0)
		config->rx_high = clamp_t(u32, asked->low + 1U, config->rx_high, size);
	if (asked->low >= 0)
		config->rx_low = asked->low;
	config->rx_low = min(config->rx_low, config->rx_high - 1);
	if (asked->tx_size >= 0)
		config->tx_size = clamp_t(u32, asked->tx_size, 1, rt_settings_tx_max(port));
	config->set = RT_SET_BUFFER | RETROTTY_SET_TX_SIZE;
}

static int rt_atari_buffer(struct rt_port *port, void *arg)
{
	struct retrotty_atari_buffer *buffer = arg;
	struct retrotty_config config;
	int err = 0;

	if (buffer->rx_size < -1 || buffer->low < -1 || buffer->high < -1 || buffer->tx_size < -1)
		return -ERANGE;

	rt_settings_get(port, &config);
	if ((buffer->rx_size & buffer->low & buffer->high & buffer->tx_size) != -1) {
		rt_atari_fit_buffer(port, buffer, &config);
		err = rt_config_set(port, &config);
	}
	*buffer = (struct retrotty_atari_buffer){
		config.rx_size, config.rx_low, config.rx_high, config.tx_size
	};
	return err;
}

static int rt_atari_map(struct rt_port *port, void *arg)
{
	u32 errors = rt_bits_out(rt_atari_errors, RETROTTY_ERR_ALL);
	struct retrotty_atari_map *map = arg;
	struct retrotty_status status;

	rt_port_status(port, &status);
	if (status.flags & RETROTTY_STATUS_3_WIRE)
		status.lines_present |= RETROTTY_LINE_ASSUMED;
	map->lines = rt_bits_out(rt_atari_lines, status.lines_present);
	map->start = rt_bits_out(rt_atari_lines, status.lines_rise) | RT_ATARI_HOOKS;
	map->end = rt_bits_out(rt_atari_lines, status.lines_fall);
	/* A pty has neither a line to go wrong nor hardware buffers to ask about. */
	if (!(status.flags & RETROTTY_STATUS_PTY)) {
		map->lines |= errors | RT_ATARI_HOOKS;
		map->start |= errors;
	}
	return 0;
}

static int rt_atari_get_lines(struct rt_port *port, void *arg)
{
	struct retrotty_status status;
	u32 asked = *(u32 *)arg, lines, errors;

	rt_port_status(port, &status);
	lines = rt_bits_out(rt_atari_lines, status.lines);
	if (status.rx_count)
		lines |= RETROTTY_TIOCM_RBF;
	if ((asked & RETROTTY_TIOCM_TBE) && !rt_drain_unsent(port))
		lines |= RETROTTY_TIOCM_TBE;
	errors = rt_errors_take(port, rt_bits_in(rt_atari_errors, asked));
	*(u32 *)arg = lines | rt_bits_out(rt_atari_errors, errors);
	return 0;
}

static int rt_atari_set_lines(struct rt_port *port, void *arg)
{
	const struct retrotty_lines *lines = arg;

	return rt_lines_set(port, rt_bits_in(rt_atari_lines, lines->mask) & RETROTTY_LINE_OUTPUTS,
			    rt_bits_in(rt_atari_lines, lines->values));
}

/* Fast and slow differ only in the thread that the library calls them from. */
static struct file *rt_atari_callback(struct rt_port *port, void *arg)
{
	struct retrotty_atari_callback *callback = arg;
	struct retrotty_watch watch = {};
	struct retrotty_atari_map map;
	u32 line = callback->line;

	if (rt_nonzero(callback->reserved))
		return ERR_PTR(-EINVAL);
	rt_atari_map(port, &map);
	if (!is_power_of_2(line) || !(line & (map.start | map.end)))
		return ERR_PTR(-EOPNOTSUPP);

	if (line & RT_ATARI_HOOKS) {
		const struct retrotty_hook hook = {
			.direction = line == RETROTTY_TIOCM_RBF ? RETROTTY_RX : RETROTTY_TX,
		};

		callback->others = 0;
		return rt_hook_open(port, &hook);
	}
	watch.lines = rt_bits_in(rt_atari_lines, line);
	watch.types = rt_bits_in(rt_atari_events, line) ?: RETROTTY_EVENT_BIT(RETROTTY_EVENT_LINE);
	return rt_watch_open(port, &watch, line, &callback->others);
}

static int rt_atari_error_mode(struct rt_port *port, void *arg)
{
	s32 mode = *(s32 *)arg;
	const struct retrotty_config config = {
		.set = RETROTTY_SET_REPLACE | RETROTTY_SET_BREAK_FLUSH,
		.replace = mode & RETROTTY_ERRMODE_INSERT ? RT_ATARI_REPLACED : 0,
		.replacement = mode & RETROTTY_ERRMODE_CHAR,
		.alternate = mode & RETROTTY_ERRMODE_CHAR,
		.break_flush = !!(mode & RETROTTY_ERRMODE_BREAK_FLUSH),
	};
	struct retrotty_config old;

	if (mode != -1 && (mode & ~RT_ATARI_ERRMODE))
		return -ERANGE;
	rt_settings_get(port, &old);
	*(s32 *)arg = old.replacement | (old.replace ? RETROTTY_ERRMODE_INSERT : 0) |
		      (old.break_flush ? RETROTTY_ERRMODE_BREAK_FLUSH : 0);
	return mode == -1 ? 0 : rt_config_set(port, &config);
}

/* As under TOS, the settings and the buffers are whatever the last program left. */
static int rt_atari_open(struct rt_port *port)
{
	const struct retrotty_config config = {
		.set = RT_SET_RAW | RETROTTY_SET_BAD_BYTES,
		.bad_bytes = RETROTTY_BAD_DROP,
	};

	return rt_config_set(port, &config);
}

static const struct rt_ioctl rt_atari_ioctls[] = {
	{ RETROTTY_FIONREAD, false, rt_atari_fionread },
	{ RETROTTY_FIONWRITE, false, rt_atari_fionwrite },
	{ RETROTTY_TIOCFLUSH, true, rt_atari_flush },
	{ RETROTTY_TIOCSTOP, true, rt_atari_stop },
	{ RETROTTY_TIOCSTART, true, rt_atari_start },
	{ RETROTTY_TIOCIBAUD, true, rt_atari_baud },
	{ RETROTTY_TIOCOBAUD, true, rt_atari_baud },
	{ RETROTTY_TIOCCBRK, true, rt_atari_clear_break },
	{ RETROTTY_TIOCSBRK, true, rt_atari_set_break },
	{ RETROTTY_TIOCGFLAGS, false, rt_atari_get_flags },
	{ RETROTTY_TIOCSFLAGS, true, rt_atari_set_flags },
	{ RETROTTY_TIOCBUFFER, true, rt_atari_buffer },
	{ RETROTTY_TIOCCTLMAP, false, rt_atari_map },
	{ RETROTTY_TIOCCTLGET, false, rt_atari_get_lines },
	{ RETROTTY_TIOCCTLSET, true, rt_atari_set_lines },
	{ RETROTTY_TIOCCTLSFAST, true, .open = rt_atari_callback },
	{ RETROTTY_TIOCCTLSSLOW, true, .open = rt_atari_callback },
	{ RETROTTY_TIONOTSEND, false, rt_atari_notsend },
	{ RETROTTY_TIOCERROR, true, rt_atari_error_mode },
	{ RETROTTY_ATARI_PEEK, false, rt_atari_peek },
	{}
};

const struct rt_personality rt_atari = {
	.ioctls = rt_atari_ioctls,
	.claim = { .open = rt_atari_open },
};
