// SPDX-License-Identifier: MIT
/*
 * The model answers for the USART's registers. Hatari keeps the timers, the
 * interrupt controller and the sound chip, and the model gets a copy of those
 * of their registers that it needs.
 */
#include "emulator.h"
#include "hook.h"
#include "internal.h"
#include "iorec.h"

#define RECEIVE_VECTOR 0x130

static const enum mfp_register copied[] = {
	MFP_AER, MFP_DDR, MFP_IERA, MFP_IERB, MFP_TCDCR, MFP_TDDR, MFP_PORT_A
};

static const enum mfp_register modelled[] = { MFP_SCR, MFP_UCR, MFP_RSR, MFP_TSR, MFP_UDR };

static struct mfp mfp;
static struct iorec iorec;
static unsigned int mfp_options;
static bool overflow;
static bool connected;
static bool fresh;
/* Hatari's handlers may run its timers, and so call us again. */
static bool in_stock_handler;
static uint8_t copies[MFP_REGISTERS];
static uint64_t cycles;

static uint8_t hatari_register(enum mfp_register reg)
{
	if (reg == MFP_PORT_A)
		return ((uint8_t *)place(PLACE_PSG))[PSG_PORT_A];
	return *emulator_mfp(PLACE_MFP, reg);
}

static void raise_channel(enum mfp_channel channel)
{
	emulator_raise(PLACE_MFP, channel);
}

static void copy_registers(bool all)
{
	for (size_t i = 0; i < ARRAY_SIZE(copied); i++) {
		uint8_t value = hatari_register(copied[i]);

		if (all || value != copies[copied[i]])
			mfp_write(&mfp, copied[i], value);
		copies[copied[i]] = value;
	}
}

/* A reset or a memory snapshot changes registers without a write. */
static bool registers_were_replaced(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(copied); i++)
		if (copies[copied[i]] != hatari_register(copied[i]))
			return true;
	return false;
}

static void start_afresh(void)
{
	fresh = false;
	iorec = (struct iorec){ .vector = RECEIVE_VECTOR };
	mfp_reset(&mfp);
	copy_registers(true);
	mfp_finish(&mfp);
	/* A reset stops the timers. A snapshot has what was last seen at each address. */
	if (!copies[MFP_TCDCR])
		return;
	for (size_t i = 0; modelled[i] != MFP_UDR; i++)
		mfp_write(&mfp, modelled[i], *io_byte(MFP_BASE + modelled[i]));
	mfp_resume(&mfp);
}

void hook_mfp_advance(void)
{
	uint8_t *gpip = emulator_mfp(PLACE_MFP, MFP_GPIP), inputs;
	uint64_t ns;

	if (!connected || in_stock_handler)
		return;
	if (!emulator_elapsed(&cycles, &ns) || fresh || registers_were_replaced())
		start_afresh();
	mfp_mute(&mfp, iorec_is_full(&iorec, emulator_ram()));
	mfp_advance(&mfp, ns);
	inputs = GPIP_SERIAL & ~copies[MFP_DDR];
	*gpip = (*gpip & ~inputs) | (mfp_read(&mfp, MFP_GPIP) & inputs);
}

static void read_gpip(void)
{
	hook_mfp_advance();
	in_stock_handler = true;
	emulator_read_gpip(PLACE_MFP, GPIP_SERIAL);
	in_stock_handler = false;
}

static void write_copied(void)
{
	uint32_t address = io_address();

	hook_mfp_advance();
	in_stock_handler = true;
	if (address < MFP_BASE)
		image.psg[address % ARRAY_SIZE(image.psg)].write();
	else
		image.mfp[address - MFP_BASE].write();
	in_stock_handler = false;
	if (connected)
		copy_registers(false);
}

/* Hatari's reader of the SCR does nothing but charge the MFP's wait states. */
static enum mfp_register begin_access(void)
{
	hook_mfp_advance();
	image.mfp[MFP_SCR].read();
	return io_address() - MFP_BASE;
}

static void read_modelled(void)
{
	enum mfp_register reg = begin_access();
	bool takes = reg == MFP_UDR && mfp_has_char(&mfp);
	uint8_t *value = io_byte(MFP_BASE + reg);

	if (!connected)
		return;
	*value = mfp_read(&mfp, reg);
	if (takes && !overflow)
		iorec_note(&iorec, emulator_ram(), *value);
}

static void write_modelled(void)
{
	enum mfp_register reg = begin_access();

	if (connected)
		mfp_write(&mfp, reg, *io_byte(MFP_BASE + reg));
}

void hook_mfp_connect(struct wire *wire)
{
	if (connected)
		mfp_finish(&mfp);
	connected = wire;
	fresh = true;
	if (wire)
		mfp_init(&mfp, wire, raise_channel, mfp_options);
}

void hook_mfp_install(const struct shim_options *options)
{
	mfp_options = options->rsve ? MFP_RSVE : 0;
	overflow = options->overflow;
	image_patch(MFP_BASE + MFP_GPIP, read_gpip, NULL);
	for (size_t i = 0; i < ARRAY_SIZE(copied); i++)
		if (copied[i] != MFP_PORT_A)
			image_patch(MFP_BASE + copied[i], NULL, write_copied);
	image_patch(PSG_BASE + 2, NULL, write_copied);
	image_patch(PSG_BASE + 3, NULL, write_copied);
	for (size_t i = 0; i < ARRAY_SIZE(modelled); i++)
		image_patch(MFP_BASE + modelled[i], read_modelled, write_modelled);
}
