// SPDX-License-Identifier: MIT
/* Turning the knobs of the imitated drivers. */
#include <errno.h>
#include <stdio.h>

#include <linux/serial.h>

#include "calls.h"

/* A PORT_* number that is no relative of the 8250 */
#define PORT_OTHER "62"

#define ONE_OF(names) ((names)[dice(sizeof(names) / sizeof(*(names)))])

static int set_knob(const char *name, const char *value)
{
	return cable_write(&actor.target->link, name, value);
}

static bool target_is(enum target_kind kind)
{
	errno = EOPNOTSUPP;
	return actor.target->kind == kind;
}

static long change_habit(void)
{
	static const char *const habits[] = {
		"a/counts_ri_falls", "a/wakes", "a/flags_errors", "a/flags_breaks",
	};

	if (!target_is(MIMIC_UART) && !target_is(MIMIC_ADAPTER))
		return -1;
	if (one_in(8) && target_is(MIMIC_UART))
		return set_knob("a/type", one_in(2) ? "4" : PORT_OTHER);
	if (one_in(8) && target_is(MIMIC_ADAPTER))
		return set_knob("a/has_counters", one_in(4) ? "0" : "1");
	return set_knob(ONE_OF(habits), one_in(2) ? "0" : "1");
}

static long upset_counters(void)
{
	static const char *const counters[] = {
		"cts", "dsr", "dcd", "ri", "parity", "framing", "overrun", "break", "lost",
	};
	/* A long jump makes many events. */
	uint32_t jump = one_in(8) ? PICK(INT32_MAX, INT32_MIN, -1, dice_word()) : dice(4);
	char text[32];

	if (!target_is(MIMIC_UART) && !target_is(MIMIC_ADAPTER))
		return -1;
	snprintf(text, sizeof(text), "%s %u", ONE_OF(counters), jump);
	return set_knob("a/counters", one_in(4) ? "reset" : text);
}

static long switch_rs485(void)
{
	struct serial_rs485 rs485 = { .flags = one_in(3) ? SER_RS485_ENABLED : 0 };
	struct retrotty_status status;

	if (!target_is(MIMIC_UART) || ioctl(FD_TTY, TIOCSRS485, &rs485))
		return -1;
	/* The mode ends a handshake, which must not look like the work of a refused call. */
	return ioctl(FD_TTY, RETROTTY_GET_STATUS, &status);
}

static long slow_down(void)
{
	static const char *const calls[] = {
		"tiocmget", "tiocmset", "break_ctl", "set_termios", "throttle", "unthrottle",
	};

	if (!target_is(MIMIC_ADAPTER))
		return -1;
	if (one_in(4) && !set_knob("a/gate", ONE_OF(calls)))
		sleep_ms((int)dice(30));
	return set_knob("a/gate", "none") ?: set_knob("a/delay_ms", one_in(8) ? "10" : "0");
}

const struct call mimic_calls[] = {
	{ .name = "driver: habits", COSTLY + 12, .act = change_habit },
	{ .name = "driver: counters", COSTLY + 12, .act = upset_counters },
	{ .name = "driver: RS-485", COSTLY + 12, .act = switch_rs485 },
	{ .name = "driver: slow calls", COSTLY + 12, .act = slow_down },
	{}
};
