// SPDX-License-Identifier: MIT
/* The searches for the memory, the clocks and the sound chip. */
#include <string.h>

#include "internal.h"
#include "search.h"
#include "trial.h"

#define TSR_OFFSET	(MFP_BASE + MFP_TSR - IO_MEMORY_BASE)
#define NO_REGISTER	(MFP_BASE + MFP_REGISTERS + 1)
#define CPU_SPEED	0xff8e21U	/* the Mega STE's: bit 0 or 1 doubles it */
#define SLOW_HZ_MIN	7900000
#define SLOW_HZ_MAX	8100000
#define CLOCKS_MAX	32
#define STRIDE_MAX	8

static bool shows_tsr(const void *variable, uint8_t wanted)
{
	uint8_t value;

	return search_peek(variable, TSR_OFFSET, &value, 1) && value == wanted;
}

static bool shows_clear_tsr(void *variable)
{
	return shows_tsr(variable, 0);
}

static bool shows_empty_tsr(void *variable)
{
	return shows_tsr(variable, TSR_EMPTY);
}

static bool is_in_mfp(void *variable)
{
	return *(uint32_t *)variable - MFP_BASE < MFP_REGISTERS;
}

static bool directs_readers(void *variable)
{
	uint32_t *address = variable, old = *address;

	*io_byte(NO_REGISTER) = 0xa5;
	*address = NO_REGISTER;
	image.mfp[MFP_IMRA].read();
	*address = old;
	return *io_byte(NO_REGISTER) != 0xa5;
}

int find_io(void)
{
	int err;

	search_where(shows_clear_tsr, sizeof(void *));
	image.mfp[MFP_TSR].read();
	keep_where(shows_empty_tsr);
	err = search_end(PLACE_IO_MEMORY, 0, "the I/O memory");
	if (err)
		return err;

	search_where(is_in_mfp, sizeof(uint32_t));
	keep_where(directs_readers);
	return search_end(PLACE_IO_ADDRESS, 0, "the address of an access");
}

static bool lists_readers(void *udr)
{
	return ((io_handler *)udr)[MFP_RSR - MFP_UDR] == image.mfp[MFP_RSR].read;
}

static bool lists_writers(void *udr)
{
	return ((io_handler *)udr)[MFP_RSR - MFP_UDR] == image.mfp[MFP_RSR].write;
}

static int find_handlers(void)
{
	const size_t udr = (MFP_BASE + MFP_UDR - IO_FIRST) * sizeof(io_handler);
	int err;

	search_for(&image.mfp[MFP_UDR].read, sizeof(io_handler), sizeof(io_handler));
	keep_where(lists_readers);
	err = search_end(PLACE_READERS, udr, "the list of readers");
	if (err)
		return err;
	search_for(&image.mfp[MFP_UDR].write, sizeof(io_handler), sizeof(io_handler));
	keep_where(lists_writers);
	return search_end(PLACE_WRITERS, udr, "the list of writers");
}

static void mark_psg(uint8_t *marks, size_t count, unsigned int first)
{
	for (size_t i = 0; i < count; i++) {
		marks[i] ^= 0x55;
		io_write(image.psg[0].write, PSG_BASE, first + i);
		io_write(image.psg[2].write, PSG_BASE + 2, marks[i]);
	}
}

static int find_psg(void)
{
	uint8_t marks[] = { 0xa2, 0x3c };

	mark_psg(marks, sizeof(marks), PSG_PORT_A);
	search_for(marks, sizeof(marks), 1);
	mark_psg(marks, sizeof(marks), PSG_PORT_A);
	keep_with(marks, sizeof(marks));
	return search_end(PLACE_PSG, PSG_PORT_A, "the sound chip");
}

static bool is_slow_cpu(void *variable)
{
	const uint32_t *hz = variable;

	if (*hz < SLOW_HZ_MIN || *hz > SLOW_HZ_MAX)
		return false;
	for (int i = 1; i < CLOCKS_MAX; i++)
		if (hz[-i] == MFP_TIMER_HZ)
			return true;
	return false;
}

static bool is_fast_cpu(void *variable)
{
	return *(uint32_t *)variable >= 2 * SLOW_HZ_MIN && *(uint32_t *)variable <= 2 * SLOW_HZ_MAX;
}

static int find_cpu_speed(void)
{
	io_write(*io_writer(CPU_SPEED), CPU_SPEED, 0);
	search_where(is_slow_cpu, sizeof(uint32_t));
	io_write(*io_writer(CPU_SPEED), CPU_SPEED, 3);
	keep_where(is_fast_cpu);
	io_write(*io_writer(CPU_SPEED), CPU_SPEED, 0);
	return search_end(PLACE_CYCLES_PER_SECOND, 0, "the CPU's speed");
}

int find_machine(void)
{
	int err = find_handlers();

	if (!err)
		err = find_psg();
	return err ? err : find_cpu_speed();
}

/* At each reset Hatari copies a table of routines, the first NULL, into an array of timers. */
static bool is_first_timer(void *variable)
{
	io_handler *copies = variable, wanted[1 + EMULATOR_TIMERS];

	if (!image_has_function(copies[0]) || image_has_function(copies[1]))
		return false;
	for (ptrdiff_t stride = 2; stride <= STRIDE_MAX; stride++) {
		bool likely = !copies[-stride];
		io_handler *table;

		for (int i = -1; likely && i < EMULATOR_TIMERS; i++) {
			wanted[i + 1] = copies[i * stride];
			likely = i < 0 || image_has_function(wanted[i + 1]);
		}
		table = likely ? memmem(image.data.start, image.data.end - image.data.start, wanted,
					sizeof(wanted)) : NULL;
		if (table) {
			search_note(PLACE_TIMERS, table + 1);
			search_note(PLACE_SECOND_TIMER, copies + stride);
			return true;
		}
	}
	return false;
}

int find_timers(void)
{
	search_where(is_first_timer, sizeof(io_handler));
	return search_end(PLACE_FIRST_TIMER, 0, "the timers");
}

/* The vectors of the reset and of a bus error point into the ROM, at $E00000. */
static bool shows_vectors(void *variable)
{
	uint8_t vectors[8];

	return search_peek(variable, 4, vectors, sizeof(vectors)) && !memcmp(vectors, "\0\xe0", 2) &&
	       !memcmp(vectors + 4, "\0\xe0", 2) && memcmp(vectors + 4, "\0\xe0\0\0", 4) != 0;
}

int find_ram(void)
{
	search_where(shows_vectors, sizeof(void *));
	return search_end(PLACE_RAM, 0, "the guest's memory");
}
