// SPDX-License-Identifier: MIT
/* See emulator.h. */
#include <errno.h>
#include <string.h>

#include "emulator.h"
#include "internal.h"

#define SCC_RESETS	0xc0
#define SCC_TX_EMPTY	0x04
#define SCC_FRAMING	0x40

struct layout layout;

int emulator_adopt(const struct layout *tried)
{
	if (tried->fingerprint != image.fingerprint)
		return rt_fail(ENOEXEC, "it is not the one that answered --version");
	layout = *tried;
	return 0;
}

uint8_t *io_byte(uint32_t address)
{
	return *(uint8_t **)place(PLACE_IO_MEMORY) + (address - IO_MEMORY_BASE);
}

uint32_t io_address(void)
{
	return *(uint32_t *)place(PLACE_IO_ADDRESS);
}

static uint32_t exchange(enum place which, uint32_t value)
{
	uint32_t *variable = place(which), old;

	if (!layout.at[which])
		return 0;
	old = *variable;
	*variable = value;
	return old;
}

/* The guest may be in the middle of an access of its own. */
static uint8_t call(io_handler handler, uint32_t address, uint8_t value)
{
	uint32_t old_address = exchange(PLACE_IO_ADDRESS, address);
	uint32_t old_start = exchange(PLACE_ACCESS_START, address);
	uint32_t old_size = exchange(PLACE_ACCESS_SIZE, 1);
	uint8_t *byte = io_byte(address), old_value = *byte;

	*byte = value;
	handler();
	value = *byte;
	*byte = old_value;
	exchange(PLACE_IO_ADDRESS, old_address);
	exchange(PLACE_ACCESS_START, old_start);
	exchange(PLACE_ACCESS_SIZE, old_size);
	return value;
}

uint8_t io_read(io_handler handler, uint32_t address)
{
	return call(handler, address, 0);
}

void io_write(io_handler handler, uint32_t address, uint8_t value)
{
	call(handler, address, value);
}

io_handler *io_reader(uint32_t address)
{
	return (io_handler *)place(PLACE_READERS) + (address - IO_FIRST);
}

io_handler *io_writer(uint32_t address)
{
	return (io_handler *)place(PLACE_WRITERS) + (address - IO_FIRST);
}

/* The routines take no argument, so each needs a function of ours. */
static io_handler stock_timers[EMULATOR_TIMERS];
static io_handler after_timer;

#define DEFINE_TIMER(n)			\
	static void timer_##n(void)	\
	{				\
		stock_timers[n]();	\
		after_timer();		\
	}

DEFINE_TIMER(0)
DEFINE_TIMER(1)
DEFINE_TIMER(2)
DEFINE_TIMER(3)
DEFINE_TIMER(4)
DEFINE_TIMER(5)
DEFINE_TIMER(6)
DEFINE_TIMER(7)
DEFINE_TIMER(8)
DEFINE_TIMER(9)
DEFINE_TIMER(10)
DEFINE_TIMER(11)
DEFINE_TIMER(12)
DEFINE_TIMER(13)
DEFINE_TIMER(14)

static const io_handler our_timers[EMULATOR_TIMERS] = {
	timer_0, timer_1, timer_2, timer_3, timer_4, timer_5, timer_6, timer_7,
	timer_8, timer_9, timer_10, timer_11, timer_12, timer_13, timer_14,
};

int emulator_take_timers(void (*tick)(void))
{
	int err = image_unlock(place(PLACE_TIMERS), sizeof(our_timers));

	if (err)
		return err;
	after_timer = tick;
	memcpy(stock_timers, place(PLACE_TIMERS), sizeof(stock_timers));
	memcpy(place(PLACE_TIMERS), our_timers, sizeof(our_timers));
	return 0;
}

static io_handler *timer_routine(size_t index)
{
	size_t stride = layout.at[PLACE_SECOND_TIMER] - layout.at[PLACE_FIRST_TIMER];

	return (io_handler *)((char *)place(PLACE_FIRST_TIMER) + index * stride);
}

bool emulator_timers_agree(void)
{
	for (size_t i = 0; i < EMULATOR_TIMERS; i++)
		if (*timer_routine(i) != ((io_handler *)place(PLACE_TIMERS))[i])
			return false;
	return true;
}

void emulator_lend_timers(bool lent)
{
	const io_handler *routines = lent ? stock_timers : our_timers;

	for (size_t i = 0; after_timer && i < EMULATOR_TIMERS; i++) {
		((io_handler *)place(PLACE_TIMERS))[i] = routines[i];
		*timer_routine(i) = routines[i];
	}
}

uint64_t emulator_cycles(void)
{
	return *(uint64_t *)place(PLACE_CYCLES);
}

bool emulator_elapsed(uint64_t *cycles, uint64_t *ns)
{
	uint32_t per_second = *(uint32_t *)place(PLACE_CYCLES_PER_SECOND);
	uint64_t passed = emulator_cycles() - *cycles;

	*cycles += passed;
	*ns = passed < per_second ? passed * NS_PER_S / per_second : 0;
	return passed < per_second;
}

uint8_t *emulator_ram(void)
{
	return *(uint8_t **)place(PLACE_RAM);
}

/* The registers are at odd addresses. */
uint8_t *emulator_mfp(enum place mfp, enum mfp_register reg)
{
	return (uint8_t *)place(mfp) + reg / 2;
}

/* Hatari serves requests in the order of their times. */
void emulator_raise(enum place mfp, unsigned int channel)
{
	size_t offset = layout.at[PLACE_PENDING_TIMES] - layout.at[PLACE_MFP];
	uint64_t *earliest = (uint64_t *)((char *)place(mfp) + offset), *times = earliest + 1;
	bool second = channel < 8;
	uint8_t bit = 1U << channel % 8;

	if (!(*emulator_mfp(mfp, second ? MFP_IERB : MFP_IERA) & bit))
		return;
	*emulator_mfp(mfp, second ? MFP_IPRB : MFP_IPRA) |= bit;
	times[channel] = emulator_cycles();
	if (*emulator_mfp(mfp, second ? MFP_IMRB : MFP_IMRA) & bit && times[channel] < *earliest)
		*earliest = times[channel];
	*(bool *)place(PLACE_MFP_STALE) = true;
}

void emulator_read_gpip(enum place mfp, uint8_t pins)
{
	uint8_t *gpip = emulator_mfp(mfp, MFP_GPIP);
	uint8_t inputs = pins & ~*emulator_mfp(mfp, MFP_DDR), levels = *gpip & inputs;

	image.mfp[MFP_GPIP].read();
	*gpip = (*gpip & ~inputs) | levels;
	*io_byte(io_address()) = *gpip;
}

struct emulator_scc *emulator_scc(enum scc_side side)
{
	return place(side == SCC_A ? PLACE_SCC_A : PLACE_SCC_B);
}

static uint32_t select_register(enum scc_side side, unsigned int reg)
{
	uint32_t control = SCC_BASE + 4 * side + 1;

	if (reg)
		io_write(image.scc.write, control, reg);
	return control;
}

uint8_t emulator_scc_read(enum scc_side side, unsigned int reg)
{
	return io_read(image.scc.read, select_register(side, reg));
}

void emulator_scc_write(enum scc_side side, enum scc_register reg, uint8_t value)
{
	io_write(image.scc.write, select_register(side, reg), value);
}

void emulator_scc_request(uint8_t pending, const bool special[SCC_SIDES])
{
	struct emulator_scc *common = emulator_scc(SCC_A);

	/* Hatari 2.5 and 2.6 look for a special condition in RR0, where RR1 is meant. */
	for (enum scc_side side = SCC_A; side < SCC_SIDES; side++) {
		uint8_t errors = special[side] ? SCC_FRAMING : 0;

		emulator_scc(side)->rr[SCC_RR_STATUS] = errors | SCC_TX_EMPTY;
		emulator_scc(side)->rr[SCC_RR_ERRORS] = errors;
	}
	if (common->rr[SCC_RR_PENDING] == pending)
		return;
	common->rr[SCC_RR_PENDING] = pending;
	/* Any write to this register makes it look. */
	emulator_scc_write(SCC_A, SCC_MASTER, common->wr[SCC_MASTER] & ~SCC_RESETS);
}
