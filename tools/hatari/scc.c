// SPDX-License-Identifier: MIT
/* The register file, the commands and the resets. */
#include <string.h>

#include "internal.h"
#include "scc_internal.h"

#define WR0_POINTER	0x07
#define WR0_COMMAND	0x38
#define WR0_POINT_HIGH	0x08
#define WR9_RESET_B	0x40
#define WR9_RESET_A	0x80
#define RR15_ZEROS	0x05

static void put_nowhere(struct wire *wire, const struct wire_op *op)
{
	(void)wire;
	(void)op;
}

static bool never_busy(struct wire *wire)
{
	(void)wire;
	return false;
}

static bool no_char(struct wire *wire, struct wire_char *c)
{
	(void)wire;
	(void)c;
	return false;
}

/* Up, so that a program that writes to the wrong port does not wait for ever. */
static bool lines_up(struct wire *wire, uint8_t *lines)
{
	(void)wire;
	*lines = RETROTTY_LINE_DCD | RETROTTY_LINE_CTS;
	return true;
}

static struct wire nowhere = { put_nowhere, never_busy, no_char, lines_up, 0 };

static void run(struct scc_channel *ch)
{
	scc_tx_advance(ch);
	scc_rx_advance(ch);
	scc_status_advance(ch);
}

void scc_advance(struct scc *scc, uint64_t ns)
{
	for (struct scc_channel *ch = scc->channels; ch < scc->channels + SCC_SIDES; ch++) {
		ch->now += ns;
		output_advance(&ch->out, ns);
		run(ch);
	}
}

static void apply_registers(struct scc_channel *ch)
{
	uint8_t wr5 = ch->wr[SCC_TRANSMIT];

	scc_format_changed(ch);
	output_break(&ch->out, wr5 & WR5_BREAK && !scc_looped(ch), ch->char_ns);
	output_lines(&ch->out, (wr5 & WR5_RTS ? RETROTTY_LINE_RTS : 0) |
			       (wr5 & WR5_DTR ? RETROTTY_LINE_DTR : 0));
}

static void restart(struct scc_channel *ch)
{
	scc_tx_reset(ch);
	scc_rx_reset(ch);
	scc_status_acknowledge(ch);
	apply_registers(ch);
}

static void reset(struct scc_channel *ch, bool whole_chip)
{
	/* The bits that are kept and those that are set, for a channel and for the chip */
	static const struct {
		enum scc_register reg;
		uint8_t kept[2];
		uint8_t set[2];
	} values[] = {
		{ SCC_INTERRUPTS, { 0x24, 0x24 }, { 0x00, 0x00 } },
		{ SCC_RECEIVE,	  { 0xfe, 0xfe }, { 0x00, 0x00 } },
		{ SCC_MODE,	  { 0xff, 0xff }, { 0x04, 0x04 } },
		{ SCC_TRANSMIT,	  { 0x61, 0x61 }, { 0x00, 0x00 } },
		{ SCC_CODING,	  { 0x60, 0x00 }, { 0x00, 0x00 } },
		{ SCC_CLOCKS,	  { 0xff, 0x00 }, { 0x00, 0x08 } },
		{ SCC_GENERATOR,  { 0xc3, 0xc0 }, { 0x20, 0x30 } },
		{ SCC_WATCHED,	  { 0x00, 0x00 }, { 0xf8, 0xf8 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(values); i++) {
		ch->wr[values[i].reg] &= values[i].kept[whole_chip];
		ch->wr[values[i].reg] |= values[i].set[whole_chip];
	}
	restart(ch);
}

/* The pointer serves both channels, and one access. */
static unsigned int take_pointer(struct scc *scc)
{
	uint8_t *pointer = &scc->channels[SCC_A].wr[SCC_COMMAND];
	unsigned int reg = *pointer % SCC_REGISTERS;

	*pointer = 0;
	return reg;
}

static void write_command(struct scc *scc, struct scc_channel *ch, uint8_t value)
{
	static void (*const commands[8])(struct scc_channel *ch) = {
		[2] = scc_status_acknowledge,
		[4] = scc_rx_await_first,
		[5] = scc_tx_acknowledge,
		[6] = scc_rx_clear_errors,
	};
	uint8_t command = value & WR0_COMMAND;

	scc->channels[SCC_A].wr[SCC_COMMAND] =
		(value & WR0_POINTER) | (command == WR0_POINT_HIGH ? WR0_POINT_HIGH : 0);
	if (command == SCC_END_OF_INTERRUPT)
		scc->controller->write(SCC_COMMAND, command);
	else if (commands[command >> 3])
		commands[command >> 3](ch);
}

static void write_register(struct scc *scc, struct scc_channel *ch, enum scc_register reg,
			   uint8_t value)
{
	if (reg == SCC_VECTOR || reg == SCC_MASTER) {
		scc->controller->write(reg, value);
		if (reg == SCC_MASTER && value & WR9_RESET_A)
			reset(&scc->channels[SCC_A], value & WR9_RESET_B);
		if (reg == SCC_MASTER && value & WR9_RESET_B)
			reset(&scc->channels[SCC_B], value & WR9_RESET_A);
		return;
	}
	if (reg == SCC_INTERRUPTS && (value ^ ch->wr[reg]) & WR1_RX_MODE)
		scc_rx_await_first(ch);
	ch->wr[reg] = value;
	apply_registers(ch);
}

void scc_write(struct scc *scc, enum scc_side side, bool data, uint8_t value)
{
	enum scc_register reg = data ? SCC_DATA : take_pointer(scc);
	struct scc_channel *ch = &scc->channels[side];

	if (reg == SCC_COMMAND)
		write_command(scc, ch, value);
	else if (reg == SCC_DATA)
		scc_tx_write(ch, value);
	else
		write_register(scc, ch, reg, value);
	run(ch);
}

uint8_t scc_read(struct scc *scc, enum scc_side side, bool data)
{
	/* A register that does not exist is an image of another. */
	static const uint8_t images[] = { 0, 1, 2, 3, 0, 1, 2, 3, 8, 13, 10, 15, 12, 13, 10, 15 };
	unsigned int reg = data ? SCC_DATA : images[take_pointer(scc)];
	struct scc_channel *ch = &scc->channels[side];
	uint8_t value;

	switch (reg) {
	case SCC_RR_STATUS:
		return scc_status_read(ch);
	case SCC_RR_ERRORS:
		return scc_rx_errors(ch) | RR1_RESIDUE |
		       (ch->tx.full || ch->tx.shifting ? 0 : RR1_ALL_SENT);
	case SCC_VECTOR:
		return scc->controller->vector(side);
	case SCC_RR_PENDING:
		return side == SCC_A ? scc_pending(scc) : 0;
	case SCC_DATA:
		value = scc_rx_read(ch);
		run(ch);
		return value;
	case SCC_CODING:
		return 0;
	default:
		return ch->wr[reg] & ~(reg == SCC_WATCHED ? RR15_ZEROS : 0);
	}
}

static uint8_t pending(const struct scc_channel *ch)
{
	return (ch->status.latched ? SCC_PENDING_STATUS : 0) |
	       (ch->tx.pending && ch->wr[SCC_INTERRUPTS] & WR1_TX_IE ? SCC_PENDING_TX : 0) |
	       (scc_rx_pending(ch) ? SCC_PENDING_RX : 0);
}

uint8_t scc_pending(const struct scc *scc)
{
	return pending(&scc->channels[SCC_A]) << 3 | pending(&scc->channels[SCC_B]);
}

bool scc_has_char(const struct scc *scc, enum scc_side side)
{
	return scc->channels[side].rx.available;
}

bool scc_is_special(const struct scc *scc, enum scc_side side)
{
	return scc_rx_special(&scc->channels[side]);
}

bool scc_is_ringing(const struct scc *scc, enum scc_side side)
{
	return scc->channels[side].status.lines & RETROTTY_LINE_RI;
}

void scc_mute(struct scc *scc, enum scc_side side, bool muted)
{
	scc->channels[side].rx.muted = muted;
}

void scc_set_rtxc(struct scc *scc, enum scc_side side, uint32_t hz)
{
	if (scc->channels[side].rtxc_hz == hz)
		return;
	scc->channels[side].rtxc_hz = hz;
	scc_format_changed(&scc->channels[side]);
}

void scc_load(struct scc *scc, enum scc_side side, const uint8_t wr[SCC_REGISTERS])
{
	struct scc_channel *ch = &scc->channels[side];

	memcpy(ch->wr, wr, sizeof(ch->wr));
	restart(ch);
	if (ch->in_use)
		output_resume(&ch->out);
}

void scc_finish(struct scc *scc)
{
	for (enum scc_side side = SCC_A; side < SCC_SIDES; side++)
		output_finish(&scc->channels[side].out);
}

void scc_init(struct scc *scc, struct wire *const wires[SCC_SIDES],
	      const struct scc_controller *controller)
{
	*scc = (struct scc){ .controller = controller };
	scc->channels[SCC_B].trxc_hz = SCC_TRXC_B_HZ;
	for (enum scc_side side = SCC_A; side < SCC_SIDES; side++) {
		struct scc_channel *ch = &scc->channels[side];

		ch->wire = wires[side] ? wires[side] : &nowhere;
		ch->rtxc_hz = SCC_RTXC_HZ;
		output_init(&ch->out, ch->wire, OUTPUT_SETTLE_NS);
		reset(ch, true);
	}
}
