// SPDX-License-Identifier: MIT
/*
 * The register hook: a library that is preloaded into Hatari.
 *
 * The model answers for the USART's registers. Hatari keeps the timers, the
 * interrupt controller and the sound chip, and the model gets a copy of those
 * of their registers that it needs.
 */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "image.h"
#include "internal.h"
#include "mfp.h"
#include "preload.h"
#include "relay.h"

#define EXPORT			__attribute__((visibility("default")))
#define MFP_WAIT_CYCLES		4
/* Timer D may run out every 13 cycles, which is far more often than we need. */
#define TICK_CYCLES		256
#define DEV_NULL		makedev(1, 3)

#define HOOK(at, reader, writer) { .address = (at), .read_name = (reader), .write_name = (writer) }

static struct image_hook hooks[] = {
	HOOK(MFP_BASE + MFP_RSR, "RS232_RSR_ReadByte", "RS232_RSR_WriteByte"),
	HOOK(MFP_BASE + MFP_TSR, "RS232_TSR_ReadByte", "RS232_TSR_WriteByte"),
	HOOK(MFP_BASE + MFP_UDR, "RS232_UDR_ReadByte", "RS232_UDR_WriteByte"),
	HOOK(MFP_BASE + MFP_UCR, "RS232_UCR_ReadByte", "RS232_UCR_WriteByte"),
	HOOK(MFP_BASE + MFP_SCR, "RS232_SCR_ReadByte", "RS232_SCR_WriteByte"),
	HOOK(MFP_BASE + MFP_GPIP, "MFP_GPIP_ReadByte", NULL),
	HOOK(MFP_BASE + MFP_AER, NULL, "MFP_ActiveEdge_WriteByte"),
	HOOK(MFP_BASE + MFP_DDR, NULL, "MFP_DataDirection_WriteByte"),
	HOOK(MFP_BASE + MFP_IERA, NULL, "MFP_EnableA_WriteByte"),
	HOOK(MFP_BASE + MFP_IERB, NULL, "MFP_EnableB_WriteByte"),
	HOOK(MFP_BASE + MFP_TCDCR, NULL, "MFP_TimerCDCtrl_WriteByte"),
	HOOK(MFP_BASE + MFP_TDDR, NULL, "MFP_TimerDData_WriteByte"),
	HOOK(PSG_BASE + 2, NULL, "PSG_ff8802_WriteByte"),
	{ .address = PSG_BASE + 3, .write_name = "PSG_ff8803_WriteByte", .optional = true },
};

static const enum mfp_register copied[] = {
	MFP_AER, MFP_DDR, MFP_IERA, MFP_IERB, MFP_TCDCR, MFP_TDDR, MFP_PORT_A
};

static struct image hatari;
static struct relay *relay;
static struct mfp mfp;
static pid_t owner;
/* The machine has used a hooked register since its reset, so it is no Falcon. */
static bool in_use;
static uint8_t copies[MFP_REGISTERS];
static uint64_t last_cycles;

static _Thread_local bool is_emulator;
static int rs232_in = -1;

static uint8_t *io_byte(uint32_t address)
{
	return *hatari.io_memory + (address - IMAGE_IO_BASE);
}

/* The MFP's registers are at odd addresses. */
static uint8_t hatari_register(enum mfp_register reg)
{
	return reg == MFP_PORT_A ? hatari.psg[PSG_PORT_A] : (*hatari.mfp)[reg / 2];
}

static void raise_channel(enum mfp_channel channel)
{
	hatari.interrupt(*hatari.mfp, (int)channel, 0);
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

/* A reset or a memory snapshot changes registers without a write, or makes time jump. */
static bool state_was_replaced(void)
{
	if (*hatari.cycles - last_cycles >= *hatari.cycles_per_second)
		return true;
	for (size_t i = 0; i < ARRAY_SIZE(copied); i++)
		if (copies[copied[i]] != hatari_register(copied[i]))
			return true;
	return false;
}

static void start_afresh(void)
{
	static const enum mfp_register restored[] = { MFP_SCR, MFP_UCR, MFP_RSR, MFP_TSR };

	mfp_reset(&mfp);
	copy_registers(true);
	mfp_finish(&mfp);
	/* A reset stops the timers. A snapshot has what was last seen at each address. */
	in_use = copies[MFP_TCDCR];
	for (size_t i = 0; in_use && i < ARRAY_SIZE(restored); i++)
		mfp_write(&mfp, restored[i], *io_byte(MFP_BASE + restored[i]));
	last_cycles = *hatari.cycles;
}

static void advance(void)
{
	uint64_t cycles = *hatari.cycles - last_cycles;
	uint8_t inputs = GPIP_SERIAL & ~copies[MFP_DDR];
	uint8_t *gpip = *hatari.mfp;

	last_cycles += cycles;
	mfp_advance(&mfp, cycles * NS_PER_S / *hatari.cycles_per_second);
	*gpip = (*gpip & ~inputs) | (mfp_read(&mfp, MFP_GPIP) & inputs);
}

static void tick(void)
{
	if (!in_use || *hatari.cycles - last_cycles < TICK_CYCLES)
		return;
	if (state_was_replaced())
		start_afresh();
	else
		advance();
}

static const struct image_hook *begin_access(uint32_t address)
{
	const struct image_hook *hook = hooks;

	if (state_was_replaced())
		start_afresh();
	in_use = true;
	advance();

	if (address < MFP_BASE)
		address &= PSG_MIRROR_MASK;
	while (hook->address != address && hook < hooks + ARRAY_SIZE(hooks) - 1)
		hook++;
	return hook;
}

static void on_read(void)
{
	uint32_t address = *hatari.io_address;
	const struct image_hook *hook = begin_access(address);

	if (address < MFP_BASE + MFP_SCR) {
		hook->read();
		return;
	}
	hatari.wait_state(MFP_WAIT_CYCLES);
	*io_byte(address) = mfp_read(&mfp, address - MFP_BASE);
}

static void on_write(void)
{
	uint32_t address = *hatari.io_address;
	const struct image_hook *hook = begin_access(address);

	if (address < MFP_BASE + MFP_SCR) {
		hook->write();
		copy_registers(false);
		return;
	}
	hatari.wait_state(MFP_WAIT_CYCLES);
	mfp_write(&mfp, address - MFP_BASE, *io_byte(address));
}

static bool is_rs232_in(int fd)
{
	struct stat node;

	if (fd != rs232_in && !fstat(fd, &node) && S_ISCHR(node.st_mode) &&
	    node.st_rdev == DEV_NULL)
		rs232_in = fd;
	return fd == rs232_in;
}

/* Our clock: whenever Timer D runs out, Hatari asks if its RS-232 input has a byte. */
EXPORT int select(int nfds, fd_set *readfds, fd_set *writefds, fd_set *exceptfds,
		  struct timeval *timeout)
{
	static int (*_Atomic next)(int nfds, fd_set *readfds, fd_set *writefds,
				   fd_set *exceptfds, struct timeval *timeout);

	if (is_emulator && nfds > 0 && readfds && !writefds && timeout && !timeout->tv_sec &&
	    !timeout->tv_usec && is_rs232_in(nfds - 1)) {
		FD_CLR(nfds - 1, readfds);
		tick();
		return 0;
	}
	if (!next)
		next = dlsym(RTLD_NEXT, "select");
	return next(nfds, readfds, writefds, exceptfds, timeout);
}

/* A slower clock, of about one tick a frame, that also runs while Timer D stands. */
EXPORT int SDL_PollEvent(void *event);
int SDL_PollEvent(void *event)
{
	static int (*_Atomic next)(void *event);

	if (is_emulator) {
		/* Hatari's dialog may have opened another file under that number. */
		rs232_in = -1;
		tick();
	}
	if (!next)
		next = dlsym(RTLD_NEXT, "SDL_PollEvent");
	return next(event);
}

static void __attribute__((constructor)) adapter_start(void)
{
	struct shim_options options;
	int err;

	/* In a wrapper script, leave everything for the Hatari that it will start. */
	if (!preload_get(&options) || !image_version())
		return;
	err = image_inspect(&hatari, hooks, ARRAY_SIZE(hooks));
	if (!options.port) {
		dprintf(STDOUT_FILENO, PRELOAD_VERDICT "%s\n", err ? retrotty_error() : PRELOAD_FITS);
		preload_clear();
		return;
	}

	if (!err)
		err = image_patch(hooks, ARRAY_SIZE(hooks), on_read, on_write);
	if (!err)
		err = relay_open(options.port, options.cts, &relay);
	if (err) {
		fprintf(stderr, "retrotty: cannot hook into Hatari: %s\n", retrotty_error());
		_exit(EXIT_FAILURE);
	}
	preload_clear();
	mfp_init(&mfp, relay_wire(relay), raise_channel, options.rsve ? MFP_RSVE : 0);
	owner = getpid();
	is_emulator = true;
}

static void __attribute__((destructor)) adapter_stop(void)
{
	/* A forked child has none of the threads. */
	if (owner != getpid())
		return;
	is_emulator = false;
	mfp_finish(&mfp);
	relay_close(relay, -1);
}
