// SPDX-License-Identifier: MIT
/*
 * The model answers for the SCC's registers. Hatari's own chip stands still: it
 * is the interrupt controller, and keeps a copy of the registers for snapshots.
 *
 * No table has the Mega STE's SCC, so the handlers go into the lists of the
 * present machine, again whenever Hatari has renewed those.
 */
#include <string.h>

#include "emulator.h"
#include "hook.h"
#include "iorec.h"

#define TT_GPIP		(TT_MFP_BASE + MFP_GPIP)
#define FALCON_BUS	0xff8007U
#define TT_RING_PIN	0x08
#define TT_RING_CHANNEL	3
#define GENERATOR_ON	0x01
#define NO_CLOCKS	0x78	/* both from the DPLL, which Hatari lacks */

static const uint32_t receive_vectors[SCC_SIDES] = { 0x1b0, 0x190 };

static struct scc scc;
static struct iorec iorecs[SCC_SIDES];
static bool overflow;
static bool connected;
static bool modem_connected;
static bool fresh;
static bool reading_ring;
static io_handler stock_bus_writer;
static uint8_t published[SCC_SIDES][SCC_REGISTERS];
static uint64_t cycles;

static void read_tt_gpip(void)
{
	/* Hatari's reader may run its timers, and the pin must not change under it. */
	reading_ring = true;
	emulator_read_gpip(PLACE_TT_MFP, modem_connected ? TT_RING_PIN : 0);
	reading_ring = false;
}

static bool on_tt(void)
{
	return *io_reader(TT_GPIP) == read_tt_gpip;
}

static void request_interrupts(void)
{
	const bool special[] = { scc_is_special(&scc, SCC_A), scc_is_special(&scc, SCC_B) };

	emulator_scc_request(scc_pending(&scc), special);
}

/*
 * The TT's Timer C would start channel B's generator, and with it Hatari's chip. So
 * its enable bit is kept in WR0, which Hatari never sets and never reads.
 */
static void hide_generator(uint8_t *wr)
{
	wr[SCC_COMMAND] = wr[SCC_GENERATOR] & GENERATOR_ON;
	wr[SCC_GENERATOR] &= ~GENERATOR_ON;
}

static void publish(void)
{
	for (enum scc_side side = SCC_A; side < SCC_SIDES; side++) {
		uint8_t *theirs = emulator_scc(side)->wr;
		uint8_t vector = theirs[SCC_VECTOR], master = theirs[SCC_MASTER];

		memcpy(theirs, scc.channels[side].wr, SCC_REGISTERS);
		theirs[SCC_VECTOR] = vector;
		theirs[SCC_MASTER] = master;
		if (side == SCC_B && on_tt())
			hide_generator(theirs);
		memcpy(published[side], theirs, SCC_REGISTERS);
		published[side][SCC_MASTER] = 0;
	}
	request_interrupts();
}

/* A reset or a memory snapshot changes registers without a write. */
static bool registers_were_replaced(void)
{
	for (enum scc_side side = SCC_A; side < SCC_SIDES; side++) {
		uint8_t theirs[SCC_REGISTERS];

		memcpy(theirs, emulator_scc(side)->wr, sizeof(theirs));
		theirs[SCC_MASTER] = 0;
		if (memcmp(theirs, published[side], sizeof(theirs)) != 0)
			return true;
	}
	return false;
}

static void start_afresh(void)
{
	fresh = false;
	/* Hatari's pointer and timers are in use if the snapshot was made without us. */
	emulator_scc_read(SCC_A, SCC_RR_STATUS);
	emulator_scc(SCC_B)->wr[SCC_GENERATOR] |= emulator_scc(SCC_B)->wr[SCC_COMMAND];
	for (enum scc_side side = SCC_A; side < SCC_SIDES; side++) {
		iorecs[side] = (struct iorec){ .vector = receive_vectors[side] };
		scc_load(&scc, side, emulator_scc(side)->wr);
		emulator_scc_write(side, SCC_GENERATOR, 0);
		emulator_scc_write(side, SCC_CLOCKS, NO_CLOCKS);
	}
	publish();
}

static void drive_ring(enum place mfp, uint8_t pin, unsigned int channel)
{
	uint8_t level = scc_is_ringing(&scc, SCC_B) ? 0 : pin;
	uint8_t *gpip = emulator_mfp(mfp, MFP_GPIP);

	if (!modem_connected || *emulator_mfp(mfp, MFP_DDR) & pin || (*gpip & pin) == level)
		return;
	*gpip ^= pin;
	if ((*emulator_mfp(mfp, MFP_AER) & pin) == level)
		emulator_raise(mfp, channel);
}

/* The TT clocks channel B from its second MFP's Timer C, and has the ring on that MFP. */
static void mind_board(void)
{
	uint64_t divisor;

	if (!on_tt()) {
		scc_set_rtxc(&scc, SCC_B, SCC_RTXC_HZ);
		if (hook_on_falcon())
			drive_ring(PLACE_MFP, GPIP_RI, MFP_IRQ_RI);
		return;
	}
	divisor = mfp_timer_divisor(*emulator_mfp(PLACE_TT_MFP, MFP_TCDCR) >> 4,
				    *emulator_mfp(PLACE_TT_MFP, MFP_TCDR));
	scc_set_rtxc(&scc, SCC_B, divisor ? MFP_TIMER_HZ / divisor : 0);
	if (!reading_ring)
		drive_ring(PLACE_TT_MFP, TT_RING_PIN, TT_RING_CHANNEL);
}

static void advance(void)
{
	uint64_t ns;

	if (!emulator_elapsed(&cycles, &ns) || fresh || registers_were_replaced())
		start_afresh();
	for (enum scc_side side = SCC_A; side < SCC_SIDES; side++)
		scc_mute(&scc, side, iorec_is_full(&iorecs[side], emulator_ram()));
	scc_advance(&scc, ns);
}

static enum scc_side side_at(uint32_t address)
{
	return address & 4 ? SCC_B : SCC_A;
}

static void read_register(void)
{
	uint32_t address = io_address();
	enum scc_side side = side_at(address);
	bool takes;

	advance();
	takes = address & 2 && scc_has_char(&scc, side);
	*io_byte(address) = scc_read(&scc, side, address & 2);
	if (takes && !overflow)
		iorec_note(&iorecs[side], emulator_ram(), *io_byte(address));
	publish();
}

static void write_register(void)
{
	uint32_t address = io_address();

	advance();
	scc_write(&scc, side_at(address), address & 2, *io_byte(address));
	publish();
}

/* The chip is on the odd addresses. */
static void read_nothing(void)
{
	*io_byte(io_address()) = 0xff;
}

static void write_nothing(void)
{
}

bool hook_scc_exists(void)
{
	io_handler reader = *io_reader(SCC_BASE + 1);

	return reader == image.scc.read || reader == read_register;
}

bool hook_on_falcon(void)
{
	return *io_reader(FALCON_ONLY) == image.falcon.read;
}

static void write_falcon_bus(void);

static void renew_handlers(void)
{
	if (*io_reader(SCC_BASE + 1) != image.scc.read)
		return;
	for (uint32_t address = SCC_BASE; address < SCC_BASE + SCC_SPAN; address++) {
		*io_reader(address) = address & 1 ? read_register : read_nothing;
		*io_writer(address) = address & 1 ? write_register : write_nothing;
	}
	if (*io_reader(TT_GPIP) == image.mfp[MFP_GPIP].read)
		*io_reader(TT_GPIP) = read_tt_gpip;
	if (hook_on_falcon()) {
		stock_bus_writer = *io_writer(FALCON_BUS);
		*io_writer(FALCON_BUS) = write_falcon_bus;
	}
}

/* A change of the bus's mode makes Hatari fill in its lists while the guest runs. */
static void write_falcon_bus(void)
{
	stock_bus_writer();
	if (connected)
		renew_handlers();
}

void hook_scc_advance(void)
{
	if (!connected)
		return;
	renew_handlers();
	advance();
	mind_board();
	request_interrupts();
}

static void write_controller(enum scc_register reg, uint8_t value)
{
	emulator_scc_write(SCC_A, reg, value);
}

static uint8_t read_vector(enum scc_side side)
{
	request_interrupts();
	return emulator_scc_read(side, SCC_VECTOR);
}

void hook_scc_connect(struct wire *const wires[SCC_SIDES])
{
	static const struct scc_controller controller = { write_controller, read_vector };

	if (connected)
		scc_finish(&scc);
	connected = wires[SCC_A] || wires[SCC_B];
	modem_connected = wires[SCC_B];
	fresh = true;
	if (connected)
		scc_init(&scc, wires, &controller);
}

void hook_scc_install(const struct shim_options *options)
{
	overflow = options->overflow;
}
