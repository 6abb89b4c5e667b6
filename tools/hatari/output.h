/* SPDX-License-Identifier: MIT */
/*
 * Everything that a chip tells its wire, in the order of the guest's writes.
 *
 * A guest needs several writes to change the rate and frame. The wire hears of
 * the result only when a character or a break needs it, or when the registers
 * have been left alone for a while. Line changes wait behind it.
 */
#ifndef HATARI_OUTPUT_H
#define HATARI_OUTPUT_H

#include "wire.h"

#define OUTPUT_SETTLE_NS	(5 * NS_PER_MS)
#define OUTPUT_DEFERRED_MAX	8

/* Its members are private. Times are the guest's, in ns. */
struct output {
	struct wire *wire;
	uint64_t now;
	uint64_t settle_ns;

	struct wire_format wanted;
	struct wire_format told;
	bool in_use;
	bool settling;
	uint64_t settled_at;

	uint8_t asked;		/* the lines, as the guest has them */
	uint8_t spared;		/* left up, until a guest that is starting raises them */
	uint8_t lines;		/* after the last step in @deferred */
	uint64_t dtr_fell_at;
	struct wire_op deferred[OUTPUT_DEFERRED_MAX];
	unsigned int nr_deferred;
	uint64_t deferred_due;

	bool breaking;
	uint64_t break_began_at;
};

/* A format counts once it has stood for @settle_ns. */
void output_init(struct output *out, struct wire *wire, uint64_t settle_ns);
void output_advance(struct output *out, uint64_t ns);

/* The guest is not starting but running: from now on the lines are as it says. */
void output_resume(struct output *out);

/* A format that is not @in_use, or has no rate, does not reach the wire. */
void output_format(struct output *out, const struct wire_format *format, bool in_use);
void output_byte(struct output *out, uint8_t byte);
/* @char_ns is the time of one character. */
void output_break(struct output *out, bool on, uint64_t char_ns);
/* @lines are the asserted RETROTTY_LINE_OUTPUTS. */
void output_lines(struct output *out, uint8_t lines);

/* Ends a break, and gives the wire the line changes that are still held back. */
void output_finish(struct output *out);

#endif /* HATARI_OUTPUT_H */
