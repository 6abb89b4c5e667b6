// SPDX-License-Identifier: MIT
/*
 * The course of the trial run. After the searches comes the proof: our timers must
 * outlast a reset and a snapshot, and an interrupt of each chip must reach the guest.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "emulator.h"
#include "internal.h"
#include "trial.h"

/* A step comes after this many ticks, and they must come at over 4 kHz. */
#define STEP_TICKS	200
#define STEP_NS_MAX	(50 * NS_PER_MS)

#define TRAP_0_VECTOR	0x20
#define MFP_VECTORS	0x40
#define SCC_VECTORS	0x60
#define SCC_B_RECEIVE	4
#define SCC_ENABLE	0x09	/* interrupts, with the status in the vector */
#define GUEST_FLAG	0x8f0
#define GUEST_HANDLER	0x900
#define GUEST_IDLE	0x910
#define GUEST_PROGRAM	0x1100

static struct verdict *result;
static uint64_t step_ns;

static void reached(enum reach reach)
{
	layout.reach = reach;
	layout.fingerprint = image.fingerprint;
	result->layout = layout;
}

static void end_if(int err)
{
	if (!err)
		return;
	snprintf(result->misfit, sizeof(result->misfit), "%s", retrotty_error());
	_exit(EXIT_SUCCESS);
}

/* Hatari obeys within a frame. */
static void order(const char *command)
{
	int fifo = open(TRIAL_FIFO, O_WRONLY | O_NONBLOCK | O_CLOEXEC);

	if (fifo < 0 || dprintf(fifo, "%s\n", command) < 0)
		end_if(rt_fail(ENOEXEC, "it does not listen to --cmd-fifo"));
	close(fifo);
}

static void plant(unsigned int vector, uint16_t address, const uint8_t *code, size_t size)
{
	const uint8_t entry[] = { 0, 0, address >> 8, address & 0xff };

	memcpy(emulator_ram() + address, code, size);
	memcpy(emulator_ram() + sizeof(entry) * vector, entry, sizeof(entry));
}

static void plant_handler(unsigned int vector)
{
	/* st GUEST_FLAG.w; rte */
	static const uint8_t code[] = { 0x50, 0xf8, GUEST_FLAG >> 8, GUEST_FLAG & 0xff, 0x4e, 0x73 };

	plant(vector, GUEST_HANDLER, code, sizeof(code));
	emulator_ram()[GUEST_FLAG] = 0;
}

static void check_handler(const char *chip)
{
	if (!emulator_ram()[GUEST_FLAG])
		end_if(rt_fail(ENOEXEC, "an interrupt of its %s does not reach the guest", chip));
}

static void check_timers(const char *event)
{
	if (!emulator_timers_agree())
		end_if(rt_fail(ENOEXEC, "its timers do not keep our routines through %s", event));
}

/* A step returns false if it is to be tried again. */
static bool save(void)
{
	/* move #$2400,sr; bra.s * */
	static const uint8_t idle[] = { 0x46, 0xfc, 0x24, 0x00, 0x60, 0xfe };
	static const uint8_t trap_0[] = { 0x4e, 0x40 };

	check_timers("a reset");
	end_if(find_ram());
	/* Without a program the guest runs in a loop, in 2.4 with all interrupts masked. */
	plant(TRAP_0_VECTOR, GUEST_IDLE, idle, sizeof(idle));
	memcpy(emulator_ram() + GUEST_PROGRAM, trap_0, sizeof(trap_0));
	emulator_ram()[GUEST_FLAG] = 0;
	order("hatari-debug statesave " TRIAL_SNAPSHOT);
	return true;
}

static bool load(void)
{
	if (access(TRIAL_SNAPSHOT, F_OK))
		return false;
	emulator_ram()[GUEST_FLAG] = 1;
	order("hatari-debug stateload " TRIAL_SNAPSHOT);
	return true;
}

static bool try_mfp(void)
{
	const uint8_t bit = 1 << (MFP_IRQ_RX_FULL - 8);

	if (emulator_ram()[GUEST_FLAG])
		return false;
	check_timers("a snapshot");
	plant_handler(MFP_VECTORS + MFP_IRQ_RX_FULL);
	*emulator_mfp(PLACE_MFP, MFP_VR) = MFP_VECTORS;
	*emulator_mfp(PLACE_MFP, MFP_IERA) = bit;
	*emulator_mfp(PLACE_MFP, MFP_IMRA) = bit;
	emulator_raise(PLACE_MFP, MFP_IRQ_RX_FULL);
	return true;
}

static bool try_scc(void)
{
	static const bool special[SCC_SIDES];

	if (!step_ns || step_ns > STEP_NS_MAX)
		end_if(rt_fail(ENOEXEC, "its timers do not follow the CPU's clock closely"));
	check_handler("MFP");
	reached(REACH_MFP);

	end_if(find_scc());
	plant_handler(SCC_VECTORS + SCC_B_RECEIVE);
	emulator_scc_request(0, special);
	emulator_scc_write(SCC_A, SCC_VECTOR, SCC_VECTORS);
	emulator_scc_write(SCC_A, SCC_MASTER, SCC_ENABLE);
	emulator_scc_request(SCC_PENDING_RX, special);
	return true;
}

static bool conclude(void)
{
	check_handler("SCC");
	reached(REACH_SCC);
	_exit(EXIT_SUCCESS);
}

static void tick(void)
{
	static bool (*const steps[])(void) = { save, load, try_mfp, try_scc, conclude };
	static unsigned int ticks, step;
	static uint64_t cycles;

	if (++ticks % STEP_TICKS)
		return;
	emulator_elapsed(&cycles, &step_ns);
	step += steps[step]();
}

static void on_write(void)
{
	static bool done;

	if (done)
		return;
	done = true;
	end_if(find_io());
	end_if(find_mfp());
	reached(REACH_PINS);
	end_if(find_interrupts());
	end_if(find_machine());
	end_if(find_timers());
	end_if(emulator_take_timers(tick));
	order("hatari-shortcut warmreset");
}

void trial_prepare(struct verdict *shared)
{
	result = shared;
	/* The USART's handlers stay, since Hatari's lists of handlers are known by them. */
	for (unsigned int reg = MFP_GPIP; reg < MFP_SCR; reg += 2)
		image_patch(MFP_BASE + reg, NULL, on_write);
}
