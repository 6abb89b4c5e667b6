/* SPDX-License-Identifier: MIT */
/*
 * The two channels of an SCC 8530 in asynchronous mode, wired as in a Mega STE,
 * TT or Falcon. It knows no emulator: its owner passes on register accesses and
 * the guest's time, from one thread, and runs the interrupt controller.
 */
#ifndef HATARI_SCC_H
#define HATARI_SCC_H

#include "output.h"

enum scc_side { SCC_A, SCC_B, SCC_SIDES };

/* The registers that are written. Of those that are read, 2 and 8 are the same. */
enum scc_register {
	SCC_COMMAND = 0,
	SCC_INTERRUPTS = 1,
	SCC_VECTOR = 2,
	SCC_RECEIVE = 3,
	SCC_MODE = 4,
	SCC_TRANSMIT = 5,
	SCC_DATA = 8,
	SCC_MASTER = 9,
	SCC_CODING = 10,
	SCC_CLOCKS = 11,
	SCC_DIVISOR_LOW = 12,
	SCC_DIVISOR_HIGH = 13,
	SCC_GENERATOR = 14,
	SCC_WATCHED = 15,
	SCC_REGISTERS
};

enum { SCC_RR_STATUS = 0, SCC_RR_ERRORS = 1, SCC_RR_PENDING = 3 };

#define SCC_END_OF_INTERRUPT	0x38	/* a command */

/* Channel B's bits of SCC_RR_PENDING; channel A's are three higher. */
#define SCC_PENDING_STATUS	0x01
#define SCC_PENDING_TX		0x02
#define SCC_PENDING_RX		0x04

/* The crystals on the Atari's board */
#define SCC_PCLK_HZ		8021247U
#define SCC_RTXC_HZ		3672000U
#define SCC_TRXC_B_HZ		2457600U

/**
 * struct scc_controller - the owner's part of the chip
 * @write: takes SCC_VECTOR, SCC_MASTER, and SCC_END_OF_INTERRUPT for SCC_COMMAND
 * @vector: answers a read of SCC_VECTOR
 */
struct scc_controller {
	void (*write)(enum scc_register reg, uint8_t value);
	uint8_t (*vector)(enum scc_side side);
};

/* The owner may read @wr. The rest is private; times are the guest's, in ns. */
struct scc_channel {
	uint8_t wr[SCC_REGISTERS];	/* channel A's first holds the pointer */
	struct wire *wire;
	uint64_t now;
	uint32_t rtxc_hz;
	uint32_t trxc_hz;
	struct wire_format format;
	bool in_use;
	uint64_t char_ns;
	uint64_t count_ns;		/* between two zeros of the generator's counter */
	struct output out;
	struct {
		uint8_t buffer;
		bool full;
		bool on_wire;		/* the wire has the buffer's byte already */
		uint8_t shifter;
		bool shifting;
		uint64_t next_due;	/* by the schedule, which may lag */
		uint64_t ends_at;	/* as the guest saw it start */
		bool pending;
		uint64_t refilled_until;
	} tx;
	struct {
		struct wire_char buffer;
		bool unread;		/* it came from the wire, and must not be lost */
		bool available;		/* the guest can see it */
		bool locked;		/* it was read, and stays until an error reset */
		uint8_t latched;	/* errors of earlier characters */
		bool lost;
		bool breaking;
		bool awaits_first;
		bool muted;
		uint64_t next_due;
	} rx;
	struct {
		uint8_t lines;
		uint64_t lines_due;
		uint8_t seen;
		bool latched;
		uint64_t zero_due;
	} status;
};

struct scc {
	struct scc_channel channels[SCC_SIDES];
	const struct scc_controller *controller;
};

/* Switches the chip on. A channel whose wire is NULL leads nowhere. */
void scc_init(struct scc *scc, struct wire *const wires[SCC_SIDES],
	      const struct scc_controller *controller);

/* Starts a channel afresh with the registers of a reset or a snapshot. */
void scc_load(struct scc *scc, enum scc_side side, const uint8_t wr[SCC_REGISTERS]);

/* Puts another clock, or with 0 none, on a channel's RTxC pin. */
void scc_set_rtxc(struct scc *scc, enum scc_side side, uint32_t hz);

/* Lets time pass. Call it before each access, and often between. */
void scc_advance(struct scc *scc, uint64_t ns);

/* An access to a channel's @data port, or else to its control port. */
uint8_t scc_read(struct scc *scc, enum scc_side side, bool data);
void scc_write(struct scc *scc, enum scc_side side, bool data, uint8_t value);

/* The interrupts that both channels ask for, as in SCC_RR_PENDING. */
uint8_t scc_pending(const struct scc *scc);

/* Whether a read of the data would take a character. */
bool scc_has_char(const struct scc *scc, enum scc_side side);

/* Whether the receiver's interrupt is for a special condition. */
bool scc_is_special(const struct scc *scc, enum scc_side side);

/* The chip has no pin for the ring: the board wires it elsewhere. */
bool scc_is_ringing(const struct scc *scc, enum scc_side side);

/* Holds back the interrupt for a received character, which a guest that polls still finds. */
void scc_mute(struct scc *scc, enum scc_side side, bool muted);

/* Ends breaks, and gives the wires the line changes that are still held back. */
void scc_finish(struct scc *scc);

#endif /* HATARI_SCC_H */
