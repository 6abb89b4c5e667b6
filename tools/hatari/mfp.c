// SPDX-License-Identifier: MIT
/* The register file, the interrupt enables and the three input pins. */
#include "internal.h"
#include "mfp_internal.h"

/* More than one frame, since two writes in a row may lie in different ones. */
#define UNPACED_SETTLE_NS (30 * NS_PER_MS)

static const struct {
	uint8_t line;
	uint8_t pin;
	enum mfp_channel channel;
} inputs[] = {
	{ RETROTTY_LINE_DCD, GPIP_DCD, MFP_IRQ_DCD },
	{ RETROTTY_LINE_CTS, GPIP_CTS, MFP_IRQ_CTS },
	{ RETROTTY_LINE_RI, GPIP_RI, MFP_IRQ_RI },
};

bool mfp_enabled(const struct mfp *mfp, enum mfp_channel channel)
{
	return (mfp->reg[MFP_IERA] << 8 | mfp->reg[MFP_IERB]) >> channel & 1;
}

void mfp_raise(const struct mfp *mfp, enum mfp_channel channel)
{
	if (mfp->interrupt && mfp_enabled(mfp, channel))
		mfp->interrupt(channel);
}

/* The chip watches pin XOR AER fall, so a change of either can interrupt. */
static void detect_edges(struct mfp *mfp, uint8_t pins, uint8_t aer)
{
	uint8_t fell = (mfp->reg[MFP_GPIP] ^ mfp->reg[MFP_AER]) & ~(pins ^ aer);

	mfp->reg[MFP_GPIP] = pins;
	mfp->reg[MFP_AER] = aer;
	for (size_t i = 0; i < ARRAY_SIZE(inputs); i++)
		if (fell & ~mfp->reg[MFP_DDR] & inputs[i].pin)
			mfp_raise(mfp, inputs[i].channel);
}

static void inputs_advance(struct mfp *mfp)
{
	uint8_t lines;

	while (mfp->now >= mfp->inputs_due && mfp->wire->get_lines(mfp->wire, &lines)) {
		uint8_t pins = GPIP_SERIAL;

		for (size_t i = 0; i < ARRAY_SIZE(inputs); i++)
			if (lines & inputs[i].line)
				pins &= ~inputs[i].pin;
		if (!(mfp->options & MFP_UNPACED))
			mfp->inputs_due = mfp->now + WIRE_EDGE_SPACING_NS;
		detect_edges(mfp, pins, mfp->reg[MFP_AER]);
	}
}

static void write_port_a(struct mfp *mfp, uint8_t value)
{
	mfp->reg[MFP_PORT_A] = value;
	output_lines(&mfp->out, (value & PORT_A_RTS ? 0 : RETROTTY_LINE_RTS) |
				(value & PORT_A_DTR ? 0 : RETROTTY_LINE_DTR));
}

static void write_aer(struct mfp *mfp, uint8_t value)
{
	detect_edges(mfp, mfp->reg[MFP_GPIP], value);
}

/*
 * Unlike the chip, announce a character that is there already. We keep what
 * arrived before the driver was ready, and it would block the receiver for good.
 */
static void write_iera(struct mfp *mfp, uint8_t value)
{
	bool was_enabled = mfp_enabled(mfp, MFP_IRQ_RX_FULL);

	mfp->reg[MFP_IERA] = value;
	if (!was_enabled && mfp->reg[MFP_RSR] & RSR_FULL)
		mfp_rx_announce(mfp);
}

/* A register has a routine, or else just stores some bits. */
static const struct {
	void (*write)(struct mfp *mfp, uint8_t value);
	uint8_t bits;
	bool is_format;
} registers[MFP_REGISTERS] = {
	[MFP_PORT_A] = { .write = write_port_a },
	[MFP_AER] = { .write = write_aer },
	[MFP_DDR] = { .bits = 0xff },
	[MFP_IERA] = { .write = write_iera },
	[MFP_IERB] = { .bits = 0xff },
	[MFP_TCDCR] = { .bits = 0x07, .is_format = true },
	[MFP_TDDR] = { .bits = 0xff, .is_format = true },
	[MFP_SCR] = { .bits = 0xff },
	[MFP_UCR] = { .bits = 0xfe, .is_format = true },
	[MFP_RSR] = { .write = mfp_write_rsr },
	[MFP_TSR] = { .write = mfp_write_tsr },
	[MFP_UDR] = { .write = mfp_write_udr },
};

void mfp_write(struct mfp *mfp, enum mfp_register reg, uint8_t value)
{
	if (reg >= MFP_REGISTERS)
		return;
	if (registers[reg].write) {
		registers[reg].write(mfp, value);
		return;
	}
	value &= registers[reg].bits;
	if (!registers[reg].bits || mfp->reg[reg] == value)
		return;
	mfp->reg[reg] = value;
	if (registers[reg].is_format)
		mfp_format_changed(mfp);
}

uint8_t mfp_read(struct mfp *mfp, enum mfp_register reg)
{
	uint8_t value = mfp->reg[reg];

	if (reg == MFP_UDR)
		return mfp_read_udr(mfp);
	if (reg == MFP_RSR)
		mfp->reg[reg] &= ~RSR_OVERRUN;
	if (reg == MFP_TSR)
		mfp->reg[reg] &= ~TSR_UNDERRUN;
	return value;
}

void mfp_advance(struct mfp *mfp, uint64_t ns)
{
	mfp->now += ns;
	output_advance(&mfp->out, ns);
	mfp_tx_advance(mfp);
	mfp_rx_advance(mfp);
	inputs_advance(mfp);
}

void mfp_reset(struct mfp *mfp)
{
	static const enum mfp_register cleared[] = {
		MFP_IERA, MFP_IERB, MFP_AER, MFP_DDR, MFP_TSR, MFP_RSR,
		MFP_TCDCR, MFP_SCR, MFP_UCR,
	};

	for (size_t i = 0; i < ARRAY_SIZE(cleared); i++)
		mfp_write(mfp, cleared[i], 0);
	mfp->reg[MFP_TSR] = TSR_EMPTY;
	mfp->tx.shifting = false;
}

void mfp_resume(struct mfp *mfp)
{
	output_resume(&mfp->out);
	/* The character that was being sent is gone, and a driver waits for its end. */
	mfp_raise(mfp, MFP_IRQ_TX_EMPTY);
}

void mfp_finish(struct mfp *mfp)
{
	output_finish(&mfp->out);
}

void mfp_init(struct mfp *mfp, struct wire *wire, void (*interrupt)(enum mfp_channel channel),
	      unsigned int options)
{
	*mfp = (struct mfp){ .wire = wire, .interrupt = interrupt, .options = options };
	mfp->reg[MFP_GPIP] = GPIP_SERIAL;
	mfp->reg[MFP_TSR] = TSR_EMPTY;
	mfp->reg[MFP_PORT_A] = 0xff;
	output_init(&mfp->out, wire, options & MFP_UNPACED ? UNPACED_SETTLE_NS : OUTPUT_SETTLE_NS);
	mfp_format_changed(mfp);
}
