/* SPDX-License-Identifier: MIT */
/*
 * The running Hatari, reached through its layout. Call these from its own thread
 * only, inside an I/O handler or a tick.
 */
#ifndef HATARI_EMULATOR_H
#define HATARI_EMULATOR_H

#include "image.h"
#include "layout.h"
#include "scc.h"

/* Of Hatari's timers these first ones, which include the video's and the keyboard's */
#define EMULATOR_TIMERS		15
#define IO_MEMORY_BASE		0xff0000U

/* How each of Hatari's SCC channels starts */
struct emulator_scc {
	uint8_t wr[SCC_REGISTERS];
	uint8_t wr7_prime;
	uint8_t rr[SCC_REGISTERS];
};

extern struct layout layout;

static inline void *place(enum place which)
{
	return image.base + layout.at[which];
}

/* Takes the layout of a trial run. Returns 0, or a negative errno if it is not this build's. */
int emulator_adopt(const struct layout *tried);

/* The byte through which a handler gives or takes its value */
uint8_t *io_byte(uint32_t address);
/* The address for which a handler was called */
uint32_t io_address(void);
/* Runs a handler as if for an access by the guest. */
uint8_t io_read(io_handler handler, uint32_t address);
void io_write(io_handler handler, uint32_t address, uint8_t value);

/* The present machine's handlers. Hatari fills them in anew when the machine changes. */
io_handler *io_reader(uint32_t address);
io_handler *io_writer(uint32_t address);

/* Has @tick called after each of the EMULATOR_TIMERS, from its next reset on. */
int emulator_take_timers(void (*tick)(void));

/* Whether the timers have the routines that are in the table. */
bool emulator_timers_agree(void);

/* Gives Hatari its own routines for a while, if we have taken them; or takes them again. */
void emulator_lend_timers(bool lent);

uint64_t emulator_cycles(void);

/* The guest's time since *@cycles, which is brought up to date. False if time has jumped. */
bool emulator_elapsed(uint64_t *cycles, uint64_t *ns);

uint8_t *emulator_ram(void);

/* @mfp is PLACE_MFP or PLACE_TT_MFP. */
uint8_t *emulator_mfp(enum place mfp, enum mfp_register reg);
void emulator_raise(enum place mfp, unsigned int channel);

/* Hatari's reader of the GPIP, but the inputs among @pins stay as they are. */
void emulator_read_gpip(enum place mfp, uint8_t pins);

struct emulator_scc *emulator_scc(enum scc_side side);
uint8_t emulator_scc_read(enum scc_side side, unsigned int reg);
void emulator_scc_write(enum scc_side side, enum scc_register reg, uint8_t value);

/* Makes Hatari's SCC ask for these interrupts and no others. */
void emulator_scc_request(uint8_t pending, const bool special[SCC_SIDES]);

#endif /* HATARI_EMULATOR_H */
