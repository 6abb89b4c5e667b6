// SPDX-License-Identifier: MIT
/* See output.h. */
#include "output.h"

/* No modem needs a longer break, or DTR down for longer. */
#define PULSE_MAX_MS	2000
/*
 * Opening a port raises DTR and RTS. An Atari has them down from its reset until
 * TOS raises them, and a modem would take that for a hang-up.
 */
#define START_NS	(5 * NS_PER_S)

void output_init(struct output *out, struct wire *wire, uint64_t settle_ns)
{
	*out = (struct output){
		.wire = wire,
		.settle_ns = settle_ns,
		.spared = wire->first_lines,
		.lines = wire->first_lines,
	};
}

static void flush(struct output *out)
{
	for (unsigned int i = 0; i < out->nr_deferred; i++)
		out->wire->put(out->wire, &out->deferred[i]);
	out->nr_deferred = 0;
}

static void commit(struct output *out)
{
	if (out->in_use && out->wanted.rate && !wire_format_equal(&out->wanted, &out->told)) {
		struct wire_op op = { .type = WIRE_FORMAT, .format = out->wanted };

		out->told = out->wanted;
		out->wire->put(out->wire, &op);
	}
	out->settling = false;
	flush(out);
}

void output_resume(struct output *out)
{
	out->spared = 0;
	output_lines(out, out->asked);
}

void output_advance(struct output *out, uint64_t ns)
{
	out->now += ns;
	if (out->spared && out->now >= START_NS)
		output_resume(out);
	if (out->settling && out->now >= out->settled_at)
		commit(out);
	/* The chip's timer may be playing music, and never settle. */
	if (out->nr_deferred && out->now >= out->deferred_due)
		flush(out);
}

void output_format(struct output *out, const struct wire_format *format, bool in_use)
{
	out->wanted = *format;
	out->in_use = in_use;
	out->settling = true;
	out->settled_at = out->now + out->settle_ns;
}

void output_byte(struct output *out, uint8_t byte)
{
	commit(out);
	if (out->wanted.stop_bits)
		out->wire->put(out->wire, &(struct wire_op){ .type = WIRE_BYTE, .value = byte });
}

static uint16_t pulse_ms(uint64_t ns)
{
	uint64_t ms = (ns + NS_PER_MS - 1) / NS_PER_MS;

	return ms < PULSE_MAX_MS ? ms : PULSE_MAX_MS;
}

void output_break(struct output *out, bool on, uint64_t char_ns)
{
	struct wire_op op = { .type = WIRE_BREAK, .value = on };
	uint64_t lasted = out->now - out->break_began_at;

	if (on == out->breaking)
		return;
	if (on) {
		commit(out);
		out->break_began_at = out->now;
	} else {
		flush(out);
		/* Anything shorter would arrive as a character. */
		op.pulse_ms = pulse_ms(lasted > 2 * char_ns ? lasted : 2 * char_ns);
	}
	out->breaking = on;
	out->wire->put(out->wire, &op);
}

void output_lines(struct output *out, uint8_t lines)
{
	struct wire_op op = { .type = WIRE_LINES, .value = lines | out->spared };
	uint8_t changed = op.value ^ out->lines;

	out->asked = lines;
	out->spared &= ~lines;
	if (!changed)
		return;
	out->lines = op.value;
	if (changed & op.value & RETROTTY_LINE_DTR)
		op.pulse_ms = pulse_ms(out->now - out->dtr_fell_at);
	else if (changed & RETROTTY_LINE_DTR)
		out->dtr_fell_at = out->now;

	if (!out->nr_deferred)
		out->deferred_due = out->now + 2 * out->settle_ns;
	out->deferred[out->nr_deferred++] = op;
	if (!out->settling || out->nr_deferred == OUTPUT_DEFERRED_MAX)
		flush(out);
}

void output_finish(struct output *out)
{
	output_break(out, false, 0);
	flush(out);
}
