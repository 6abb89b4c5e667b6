/* SPDX-License-Identifier: MIT */
/* What the chip's serial pins are connected to. No call may block. */
#ifndef HATARI_WIRE_H
#define HATARI_WIRE_H

#include <stdbool.h>
#include <stdint.h>

#include <linux/retrotty.h>

#define NS_PER_US	1000ULL
#define NS_PER_MS	1000000ULL
#define NS_PER_S	1000000000ULL

/* Edges that piled up during a pause come this far apart: each gets its interrupt. */
#define WIRE_EDGE_SPACING_NS	NS_PER_MS

/*
 * At high rates a chip's clock may tick only every third character. A schedule
 * may lag by this much and catch up, so that the average rate is right.
 */
#define WIRE_LAG_NS		(400 * NS_PER_US)

/* When the next character is due, if the one due at @due starts @now. */
static inline uint64_t wire_schedule(uint64_t now, uint64_t due, uint64_t char_ns)
{
	return (now - due > WIRE_LAG_NS ? now - WIRE_LAG_NS : due) + char_ns;
}

/**
 * struct wire_format - a rate and a frame
 * @rate: bits per second, rounded
 * @data_bits: 5 to 8
 * @parity: &enum retrotty_parity
 * @stop_bits: &enum retrotty_stop_bits, or 0 in synchronous mode
 * @split: this is the transmitter's, and the receiver has another rate or length
 */
struct wire_format {
	uint32_t rate;
	uint8_t data_bits;
	uint8_t parity;
	uint8_t stop_bits;
	bool split;
};

static inline bool wire_format_equal(const struct wire_format *a, const struct wire_format *b)
{
	return a->rate == b->rate && a->data_bits == b->data_bits && a->parity == b->parity &&
	       a->stop_bits == b->stop_bits && a->split == b->split;
}

/* The length of a character, in half bits. */
static inline uint64_t wire_half_bits(const struct wire_format *format)
{
	return 2ULL * (!!format->stop_bits + format->data_bits + !!format->parity) +
	       format->stop_bits;
}

enum wire_op_type { WIRE_NOTHING, WIRE_BYTE, WIRE_FORMAT, WIRE_LINES, WIRE_BREAK };

/**
 * struct wire_op - one step of the output
 * @type: &enum wire_op_type
 * @value: the byte; the asserted RETROTTY_LINE_OUTPUTS; or 1 to start a break
 * @pulse_ms: when a break ends or DTR returns: how long that pulse was to the guest
 * @format: for WIRE_FORMAT
 */
struct wire_op {
	uint8_t type;
	uint8_t value;
	uint16_t pulse_ms;
	struct wire_format format;
};

/**
 * struct wire_char - something received
 * @byte: the data; a break or a loss has none
 * @errors: RETROTTY_ERR_* bits. A break and a loss each come alone.
 */
struct wire_char {
	uint8_t byte;
	uint8_t errors;
};

#define WIRE_LOSSES	(RETROTTY_ERR_OVERRUN | RETROTTY_ERR_OVERFLOW)

/**
 * struct wire - the chip's way out and in
 * @put: takes every step, and carries them out in order
 * @busy: true if the chip should not ask the guest for more yet
 * @get_char: takes the next character, if there is one
 * @get_lines: takes the next state of RETROTTY_LINE_INPUTS, if they changed
 * @first_lines: the RETROTTY_LINE_OUTPUTS that were up before the chip came
 */
struct wire {
	void (*put)(struct wire *wire, const struct wire_op *op);
	bool (*busy)(struct wire *wire);
	bool (*get_char)(struct wire *wire, struct wire_char *c);
	bool (*get_lines)(struct wire *wire, uint8_t *lines);
	uint8_t first_lines;
};

#endif /* HATARI_WIRE_H */
