// SPDX-License-Identifier: MIT
/* Supexec and Super, and what becomes of an access to one of TOS's fixed addresses. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "super.h"
#include "trap/trap.h"

#define ASK_MODE	1
/* Stands for the old supervisor stack, which a program only hands back. */
#define OLD_STACK	0x4db8

/* Below the first, a fault is a null pointer's; up to the second it may be. */
#define VECTORS		0x000008
#define VARIABLES	0x000100
#define VARIABLES_END	0x001000
#define ROM		0xe00000
#define CHIPS		0xff8000
#define BUS_END		0x1000000

/* The 68000 ignores the top byte, and an int widens with its sign. */
#define SPELLING_32	0xff000000UL
#define SPELLING_SIGNED	(~0xffffffUL)

static _Thread_local unsigned int depth;

/* The 24-bit spelling of an address that only supervisor mode may use, or 0 */
static uint32_t on_the_bus(uintptr_t address)
{
	uintptr_t top = address & SPELLING_SIGNED;
	uint32_t low = address % BUS_END;

	if (address >= VECTORS && address < VARIABLES_END)
		return low;
	return low >= ROM && (!top || top == SPELLING_32 || top == SPELLING_SIGNED) ? low : 0;
}

static const struct rt_atari_cell *find_cell(uint32_t address)
{
	const struct rt_atari_cell *cell = address < ROM ? rt_atari_variables : rt_atari_registers;

	/* A word whose low byte is a register */
	for (; cell->address; cell++)
		if (cell->address == address || (address >= ROM && cell->address == address + 1))
			return cell;
	return NULL;
}

static void say(uintptr_t address, const char *what)
{
	dprintf(STDERR_FILENO, "retrotty: the Atari's address %#x %s\n", (unsigned int)address, what);
}

/* Through exit(), so that queued output leaves and the terminal gets its modes back. */
static _Noreturn void give_up(uintptr_t address, const char *what)
{
	say(address, what);
	exit(EXIT_FAILURE);
}

static bool load(uintptr_t address, bool writing, uint64_t *value)
{
	uint32_t low = on_the_bus(address);
	const struct rt_atari_cell *cell = low ? find_cell(low) : NULL;

	if (!depth) {
		if (cell)
			say(address, "needs supervisor mode");
		return false;
	}
	if (low < VARIABLES) {
		if (low)
			say(address, "is not served, or this was a null pointer");
		return false;
	}
	if (!cell)
		give_up(address, "is not served");
	*value = writing && cell->consumes ? 0 : cell->read();
	return true;
}

static void store(uintptr_t address, uint64_t value)
{
	const struct rt_atari_cell *cell = find_cell(on_the_bus(address));

	if (!cell || !cell->write)
		give_up(address, "is served only for reading");
	cell->write(value);
}

static void stuck(uintptr_t address)
{
	give_up(address, "is served only to plain loads and stores, on x86-64 and arm64");
}

/* Or the heap of a program that is not position-independent might grow over the chips. */
static void keep_chips_unmapped(void)
{
	void *chips = rt_atari_address(CHIPS);

	if (mmap(chips, BUS_END - CHIPS, PROT_NONE,
		 MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED_NOREPLACE, -1, 0) == MAP_FAILED &&
	    errno == EEXIST)
		rt_tell_text("the program's own memory lies at 0xff8000, where the chips belong; link it with -pie");
}

/* It counts as a poll, since a loop does it for each look at the clock. */
static void enter(void)
{
	static const struct rt_trap_ops ops = { load, store, stuck };
	static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
	static pthread_once_t once = PTHREAD_ONCE_INIT;
	sigset_t all, old;

	RT_POLL();

	/* A signal's handler may enter too. */
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &old);
	pthread_once(&once, keep_chips_unmapped);
	pthread_mutex_lock(&lock);
	rt_trap_arm(&ops);
	pthread_mutex_unlock(&lock);
	pthread_sigmask(SIG_SETMASK, &old, NULL);
	depth++;
}

long retrotty_atari_supexec(long (*routine)(void))
{
	unsigned int outer = depth;
	long result;

	if (!routine)
		return rt_atari_refuse(EIMBA, "Supexec: the routine is NULL");
	enter();
	result = routine();
	depth = outer;
	return result;
}

long retrotty_atari_super(long stack)
{
	/* Atari's first manuals gave -1 for this. */
	if (stack == ASK_MODE || (int)stack == -1)
		return depth ? -1 : 0;
	if (stack && depth) {
		depth--;
		return 0;
	}
	enter();
	return OLD_STACK;
}

void rt_atari_as_interrupt(void)
{
	depth = 1;
	rt_spin_never();
}
