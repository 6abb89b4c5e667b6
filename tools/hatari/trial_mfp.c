// SPDX-License-Identifier: MIT
/* The searches for the MFPs, and for what Hatari does when one of their channels fires. */
#include <errno.h>
#include <string.h>

#include "internal.h"
#include "search.h"
#include "trial.h"

#define MFP_WORDS_MAX 32

static void put(uint32_t base, enum mfp_register reg, uint8_t value)
{
	io_write(image.mfp[reg].write, base + reg, value);
}

static void put_masks(uint32_t base, const uint8_t *masks)
{
	put(base, MFP_IMRA, masks[0]);
	put(base, MFP_IMRB, masks[1]);
}

static int find_registers(enum place which, uint32_t base)
{
	static const uint8_t marks[][2] = { { 0xa5, 0x5a }, { 0xc3, 0x69 }, { 0, 0 } };
	static const enum mfp_register used[] = {
		MFP_AER, MFP_DDR, MFP_IERA, MFP_IERB, MFP_VR, MFP_TCDR, MFP_TDDR, MFP_TCDCR
	};
	int err;

	put_masks(base, marks[0]);
	search_for(marks[0], 2, 1);
	put_masks(base, marks[1]);
	keep_with(marks[1], 2);
	put_masks(base, marks[2]);
	err = search_end(which, MFP_IMRA / 2, "an MFP");

	for (size_t i = 0; !err && i < ARRAY_SIZE(used); i++) {
		put(base, used[i], 0x70);
		if (*emulator_mfp(which, used[i]) != 0x70)
			err = rt_fail(ENOEXEC, "it keeps $%06X in an unknown place", base + used[i]);
		put(base, used[i], 0);
	}
	return err;
}

int find_mfp(void)
{
	int err = find_registers(PLACE_MFP, MFP_BASE);

	if (err)
		return err;
	*emulator_mfp(PLACE_MFP, MFP_GPIP) |= GPIP_RI;
	if (io_read(image.mfp[MFP_GPIP].read, MFP_BASE + MFP_GPIP) & GPIP_RI) {
		*emulator_mfp(PLACE_MFP, MFP_GPIP) &= ~GPIP_RI;
		if (!(io_read(image.mfp[MFP_GPIP].read, MFP_BASE + MFP_GPIP) & GPIP_RI))
			return 0;
	}
	return rt_fail(ENOEXEC, "it drives the ring indicator itself");
}

/* Turning the edge over is an edge. */
static void provoke(void)
{
	put(MFP_BASE, MFP_AER, GPIP_DCD);
	put(MFP_BASE, MFP_AER, 0);
}

static void settle(void)
{
	put(MFP_BASE, MFP_IPRB, 0);
}

static uint64_t *pending_time(void)
{
	return (uint64_t *)place(PLACE_PENDING_TIMES) + 1 + MFP_IRQ_DCD;
}

/* After a reset the times are all ones. */
static int find_times(void)
{
	uint64_t before[MFP_WORDS_MAX], *words = place(PLACE_MFP);

	memcpy(before, words, sizeof(before));
	provoke();
	for (size_t i = 0; i + 1 + MFP_IRQ_DCD < ARRAY_SIZE(before); i++) {
		size_t own = i + 1 + MFP_IRQ_DCD;

		if (before[i] == UINT64_MAX && before[own] == UINT64_MAX &&
		    words[i] != UINT64_MAX && words[i] == words[own]) {
			search_note(PLACE_PENDING_TIMES, words + i);
			return 0;
		}
	}
	return rt_fail(ENOEXEC, "it times the MFP's interrupts in an unknown way");
}

static bool stamps_interrupts(void *variable)
{
	uint64_t *cycles = variable, now = *cycles;
	bool followed;

	if (cycles == pending_time() || cycles == place(PLACE_PENDING_TIMES))
		return false;
	*cycles = now + 4;
	provoke();
	followed = *pending_time() == now + 4;
	*cycles = now;
	return followed;
}

static int find_stale_flag(void)
{
	const bool set = true, clear = false;

	provoke();
	search_for(&set, sizeof(set), 1);
	for (int round = 0; round < 2; round++) {
		settle();
		keep_with(&clear, sizeof(clear));
		provoke();
		keep_with(&set, sizeof(set));
	}
	return search_end(PLACE_MFP_STALE, 0, "the MFP's request");
}

int find_interrupts(void)
{
	int err = find_registers(PLACE_TT_MFP, TT_MFP_BASE);

	put(MFP_BASE, MFP_IERB, 1 << MFP_IRQ_DCD);
	put(MFP_BASE, MFP_IMRB, 1 << MFP_IRQ_DCD);
	if (!err)
		err = find_times();
	if (!err) {
		uint64_t now = *pending_time();

		search_for(&now, sizeof(now), sizeof(now));
		keep_where(stamps_interrupts);
		err = search_end(PLACE_CYCLES, 0, "the CPU's clock");
	}
	if (!err)
		err = find_stale_flag();
	put(MFP_BASE, MFP_IERB, 0);
	return err;
}
