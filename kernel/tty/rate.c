// SPDX-License-Identifier: GPL-2.0-only
/*
 * The rates that the hardware really makes.
 *
 * The 8250 and PL011 drivers leave in termios the rate that they were asked for, so
 * their arithmetic is repeated here. Any other driver's word stands.
 */
#include <linux/math64.h>
#include <linux/serial.h>
#include <linux/serial_core.h>

#include "rate.h"

#define RT_DIVISOR_MAX		0xffff
#define RT_RATE_TOLERANCE	50	/* one part in so many */
#define RT_CH341_MIN_RATE	46
#define RT_CH341_MAX_RATE	3000000

/**
 * struct rt_clock - a UART's baud rate generator
 * @base: its rate for a divisor of 1
 * @top: its highest rate; above @base with an SMSC chip's magic divisors
 * @max_divisor: its largest divisor, without the fraction
 * @bits: binary places of the divisor
 * @alias: what setserial has made 38400 stand for
 */
struct rt_clock {
	u32 base;
	u32 top;
	u32 max_divisor;
	u8 bits;
	u32 alias;
};

bool rt_rate_close(u32 rate, u32 wanted)
{
	return (u64)(max(rate, wanted) - min(rate, wanted)) * RT_RATE_TOLERANCE <= wanted;
}

static u32 rt_clock_divided(const struct rt_clock *clock, u64 divisor)
{
	return DIV_ROUND_CLOSEST_ULL((u64)clock->base << clock->bits,
				     clamp_t(u64, divisor, 1 << clock->bits,
					     clock->max_divisor << clock->bits));
}

static u32 rt_clock_alias(const struct rt_clock *clock, const struct serial_struct *serial)
{
	switch (serial->flags & ASYNC_SPD_MASK) {
	case ASYNC_SPD_HI:
		return 57600;
	case ASYNC_SPD_VHI:
		return 115200;
	case ASYNC_SPD_SHI:
		return 230400;
	case ASYNC_SPD_WARP:
		return 460800;
	case ASYNC_SPD_CUST:
		if (serial->type == PORT_AMBA)
			return 38400;
		return rt_clock_divided(clock, serial->custom_divisor) ?: 38400;
	default:
		return 38400;
	}
}

/* False if the generator is not known. It is read each time, since setserial changes it. */
static bool rt_clock_get(const struct rt_tty *tty, struct rt_clock *clock)
{
	struct serial_struct serial = {};
	bool magic;

	if (!(tty->driver.traits & RT_DRV_DIVIDES) ||
	    tty->tty->ops->get_serial(tty->tty, &serial) || serial.baud_base <= 0)
		return false;

	magic = (serial.flags & ASYNC_MAGIC_MULTIPLIER) && serial.type != PORT_AMBA;
	clock->base = serial.baud_base;
	clock->top = magic ? 4 * clock->base : clock->base;
	clock->max_divisor = magic ? RT_DIVISOR_MAX / 2 : RT_DIVISOR_MAX;
	clock->bits = tty->driver.traits & RT_DRV_6_BIT_FRACTION ? 6 : 0;
	clock->alias = rt_clock_alias(clock, &serial);
	return true;
}

static u32 rt_clock_rate(const struct rt_clock *clock, u32 rate)
{
	u64 divisor;

	if (rate == 38400)
		rate = clock->alias;
	/* The magic divisors begin at a sixth and a twelfth of the chip's clock. */
	if (clock->top > clock->base && rate >= clock->top / 3)
		return rate >= 2 * clock->top / 3 ? clock->top : clock->top / 2;

	divisor = DIV_ROUND_CLOSEST_ULL((u64)clock->base << clock->bits, rate);
	/* The register drops the top of a divisor that is too large. */
	return rt_clock_divided(clock, divisor & (((RT_DIVISOR_MAX + 1) << clock->bits) - 1));
}

/* What the hardware makes, when the driver has left @rate in termios. */
u32 rt_rate_true(const struct rt_tty *tty, u32 rate)
{
	struct rt_clock clock;

	if (rate && (tty->driver.traits & RT_DRV_CLAMPS_RATE))
		return clamp_t(u32, rate, RT_CH341_MIN_RATE, RT_CH341_MAX_RATE);
	if (!rate || !rt_clock_get(tty, &clock))
		return rate;
	/* A driver that takes a rate beyond what we know has a way to make it. */
	if (rate > clock.top && !rt_rate_close(clock.top, rate))
		return rate;
	return rt_clock_rate(&clock, rate);
}

/* The two rates of @clock next to @rate. They are equal beyond its range. */
static void rt_clock_around(const struct rt_clock *clock, u32 rate, u32 *slow, u32 *fast)
{
	u64 divisor = div_u64((u64)clock->base << clock->bits, rate);

	if (rate > clock->base) {
		*fast = rate > clock->top / 2 ? clock->top : clock->top / 2;
		*slow = max(*fast / 2, clock->base);
	} else if (divisor >= clock->max_divisor << clock->bits) {
		*fast = DIV_ROUND_UP(clock->base, clock->max_divisor);
		*slow = *fast;
	} else {
		*fast = rt_clock_divided(clock, divisor);
		*slow = rt_clock_divided(clock, divisor + 1);
	}
}

/* The closest divisor does not always give the closest rate. */
u32 rt_rate_nearest(const struct rt_tty *tty, u32 rate)
{
	struct rt_clock clock;
	u32 fast, slow;

	if (!rt_clock_get(tty, &clock))
		return rate;
	rt_clock_around(&clock, rate, &slow, &fast);
	return abs((s64)fast - rate) <= abs((s64)rate - slow) ? fast : slow;
}

/* The rates next to @rate on each side; 0 where there is none, or none is known. */
void rt_rate_around(const struct rt_tty *tty, u32 rate, u32 *below, u32 *above)
{
	struct rt_clock clock;
	u32 fast = 0, slow = 0;

	if (rt_clock_get(tty, &clock)) {
		rt_clock_around(&clock, rate, &slow, &fast);
	} else if (rt_rate_true(tty, rate) != rate) {
		fast = rt_rate_true(tty, rate);
		slow = fast;
	}
	*below = fast <= rate ? fast : slow <= rate ? slow : 0;
	*above = slow >= rate ? slow : fast >= rate ? fast : 0;
}

/* Whether @rate comes from the port's clock with no error at all. */
bool rt_rate_exact(const struct rt_tty *tty, u32 rate)
{
	struct serial_struct serial = {};
	struct rt_clock clock;
	u32 rest;

	if (!rt_clock_get(tty, &clock)) {
		/* Other drivers that have a baud_base divide it too, if in finer steps. */
		if (!tty->tty->ops->get_serial || tty->tty->ops->get_serial(tty->tty, &serial))
			return false;
		return serial.baud_base > 0 && !(serial.baud_base % rate);
	}
	if (rate > clock.base)
		return rate == clock.top || rate == clock.top / 2;
	div_u64_rem((u64)clock.base << clock.bits, rate, &rest);
	return !rest;
}

/* As far as can be known without trying. */
bool rt_rate_possible(const struct rt_tty *tty, u32 rate)
{
	struct rt_clock clock;

	return rt_rate_close(rt_clock_get(tty, &clock) ? rt_clock_rate(&clock, rate) :
							 rt_rate_true(tty, rate), rate);
}
