// SPDX-License-Identifier: GPL-2.0-only
/* The engine's own ioctls, which belong to no old system. */
#include "personality.h"

static_assert(sizeof(struct retrotty_status) <= RT_IOCTL_SIZE);

static int rt_native_get_config(struct rt_port *port, void *arg)
{
	rt_settings_get(port, arg);
	return 0;
}

static int rt_native_set_config(struct rt_port *port, void *arg)
{
	return rt_config_from_user(arg) ?: rt_config_set(port, arg) ?:
	       rt_native_get_config(port, arg);
}

static int rt_native_get_rates(struct rt_port *port, void *arg)
{
	return rt_config_rates(port, arg);
}

static int rt_native_get_status(struct rt_port *port, void *arg)
{
	return rt_port_status(port, arg);
}

static int rt_native_set_lines(struct rt_port *port, void *arg)
{
	const struct retrotty_lines *lines = arg;

	if ((lines->mask | lines->values) & ~RETROTTY_LINE_OUTPUTS)
		return -EINVAL;
	return rt_lines_set(port, lines->mask, lines->values);
}

static int rt_native_set_break(struct rt_port *port, void *arg)
{
	const struct retrotty_break *request = arg;
	u32 start = request->mode & ~RETROTTY_BREAK_LASTING;

	if (start == RETROTTY_BREAK_QUEUED || start == RETROTTY_BREAK_NOW)
		return rt_break_start(port, request->mode, request->duration_us);
	if (request->mode != RETROTTY_BREAK_OFF || request->duration_us)
		return -EINVAL;
	return rt_break_stop(port);
}

static int rt_native_take_errors(struct rt_port *port, void *arg)
{
	u32 *mask = arg;

	if (*mask & ~RETROTTY_ERR_ALL)
		return -EINVAL;
	*mask = rt_errors_take(port, *mask);
	return 0;
}

static int rt_native_flush(struct rt_port *port, void *arg)
{
	u32 directions = *(u32 *)arg;

	if (directions & ~(RETROTTY_RX | RETROTTY_TX))
		return -EINVAL;
	if (directions & RETROTTY_RX)
		rt_rx_flush(port);
	return directions & RETROTTY_TX ? rt_tx_flush(port) : 0;
}

static int rt_native_drain(struct rt_port *port, void *arg)
{
	s32 ms = *(s32 *)arg;

	if (ms < -1)
		return -EINVAL;
	return rt_drain(port, ms < 0 ? MAX_SCHEDULE_TIMEOUT : msecs_to_jiffies(ms));
}

static struct file *rt_native_watch(struct rt_port *port, void *arg)
{
	return rt_watch_open(port, arg, 0, NULL);
}

static struct file *rt_native_hook(struct rt_port *port, void *arg)
{
	return rt_hook_open(port, arg);
}

static struct file *rt_native_three_wires(struct rt_port *port, void *arg)
{
	return rt_wiring_open(port);
}

static struct file *rt_native_keep(struct rt_port *port, void *arg)
{
	return rt_keep_open(port, arg);
}

static int rt_native_open(struct rt_port *port)
{
	/* The marks say which bytes are bad, so the reader can have them all. */
	const struct retrotty_config config = {
		.set = RT_SET_RAW | RETROTTY_SET_BAD_BYTES,
		.bad_bytes = RETROTTY_BAD_KEEP,
	};

	return rt_config_set(port, &config);
}

static const struct rt_ioctl rt_native_ioctls[] = {
	{ RETROTTY_GET_CONFIG, false, rt_native_get_config },
	{ RETROTTY_SET_CONFIG, true, rt_native_set_config },
	{ RETROTTY_GET_RATES, false, rt_native_get_rates },
	{ RETROTTY_GET_STATUS, false, rt_native_get_status },
	{ RETROTTY_SET_LINES, true, rt_native_set_lines },
	{ RETROTTY_SET_BREAK, true, rt_native_set_break },
	{ RETROTTY_TAKE_ERRORS, false, rt_native_take_errors },
	{ RETROTTY_FLUSH, true, rt_native_flush },
	{ RETROTTY_DRAIN, false, rt_native_drain },
	{ RETROTTY_WATCH, false, .open = rt_native_watch },
	{ RETROTTY_HOOK, true, .open = rt_native_hook },
	{ RETROTTY_3_WIRE, true, .open = rt_native_three_wires },
	{ RETROTTY_KEEP, true, .open = rt_native_keep },
	{}
};

const struct rt_personality rt_native = {
	.ioctls = rt_native_ioctls,
	.claim = { .open = rt_native_open },
};
