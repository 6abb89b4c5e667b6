// SPDX-License-Identifier: MIT
/* See bench.h. */
#include <stdio.h>
#include <string.h>

#include "bench.h"

struct bench bench;

static struct queue chars = { .item_size = sizeof(struct wire_char) };
static struct queue edges = { .item_size = sizeof(uint8_t) };
static char told[1024];

static void put(struct wire *wire, const struct wire_op *op)
{
	static const char *const stops[] = { "sync", "?", "1", "1.5", "2" };
	static const char *const lines[] = { "down", "DTR", "RTS", "DTR+RTS" };
	const struct wire_format *format = &op->format;
	size_t len = strlen(told);
	char text[32];

	(void)wire;
	if (op->type == WIRE_BYTE)
		snprintf(text, sizeof(text), "%02x", op->value);
	else if (op->type == WIRE_FORMAT)
		snprintf(text, sizeof(text), "%u %u%c%s%s", format->rate, format->data_bits,
			 "NOE"[format->parity], stops[format->stop_bits],
			 format->split ? " split" : "");
	else if (op->type == WIRE_LINES)
		snprintf(text, sizeof(text), "%s", lines[op->value]);
	else
		snprintf(text, sizeof(text), "break %s", op->value ? "on" : "off");
	snprintf(told + len, sizeof(told) - len, "%s%s", len ? ", " : "", text);
	bench.bytes += op->type == WIRE_BYTE;
	bench.pulse_ms = op->pulse_ms;
}

static bool busy(struct wire *wire)
{
	(void)wire;
	return bench.busy;
}

static bool get_char(struct wire *wire, struct wire_char *c)
{
	(void)wire;
	return queue_pop(&chars, c);
}

static bool get_lines(struct wire *wire, uint8_t *lines)
{
	(void)wire;
	return queue_pop(&edges, lines);
}

static void count_interrupt(enum mfp_channel channel)
{
	bench.interrupts[channel]++;
}

struct wire *bench_wire(unsigned int first_lines)
{
	static struct wire wire = { put, busy, get_char, get_lines, 0 };

	memset(&bench, 0, sizeof(bench));
	queue_free(&chars);
	queue_free(&edges);
	told[0] = '\0';
	wire.first_lines = first_lines;
	return &wire;
}

void bench_power(unsigned int options)
{
	mfp_init(&bench.mfp, bench_wire(0), count_interrupt, options);
}

void bench_start(unsigned int options)
{
	bench_power(options);
	set_timer(TIMER_9600);
	poke(UCR, UCR_8N1);
	poke(RSR, 1);
	poke(TSR, 1);
	poke(IERA, 0xff);
	poke(IERB, 0xff);
	run_us(SETTLE_US);
	wire_log();
}

void poke(unsigned int reg, unsigned int value)
{
	mfp_write(&bench.mfp, reg, value);
}

int peek(unsigned int reg)
{
	return mfp_read(&bench.mfp, reg);
}

void set_timer(unsigned int timer)
{
	poke(TCDCR, 0x50);
	poke(TDDR, timer & 0xff);
	poke(TCDCR, 0x50 | timer >> 8);
}

void run_us(unsigned int us)
{
	while (us--)
		mfp_advance(&bench.mfp, NS_PER_US);
}

const char *wire_log(void)
{
	static char copy[sizeof(told)];

	memcpy(copy, told, sizeof(copy));
	told[0] = '\0';
	return copy;
}

void arrive(unsigned int byte, unsigned int errors)
{
	queue_push(&chars, &(struct wire_char){ byte, errors });
}

void set_inputs(unsigned int lines)
{
	queue_push(&edges, &(uint8_t){ lines });
}
