/* SPDX-License-Identifier: MIT */
/*
 * The serial side of an MFP 68901, wired as in an Atari ST. It knows no
 * emulator: its owner passes on register accesses and the guest's time, from
 * one thread, and runs the interrupt controller.
 */
#ifndef HATARI_MFP_H
#define HATARI_MFP_H

#include "output.h"

/* Each is the low byte of the register's address, $FFFAxx. */
enum mfp_register {
	MFP_PORT_A = 0x00,	/* not the MFP's: register 14 of the sound chip */
	MFP_GPIP = 0x01,
	MFP_AER = 0x03,
	MFP_DDR = 0x05,
	MFP_IERA = 0x07,
	MFP_IERB = 0x09,
	MFP_IPRA = 0x0b,
	MFP_IPRB = 0x0d,
	MFP_IMRA = 0x13,
	MFP_IMRB = 0x15,
	MFP_VR = 0x17,
	MFP_TCDCR = 0x1d,
	MFP_TCDR = 0x23,
	MFP_TDDR = 0x25,
	MFP_SCR = 0x27,
	MFP_UCR = 0x29,
	MFP_RSR = 0x2b,
	MFP_TSR = 0x2d,
	MFP_UDR = 0x2f,
	MFP_REGISTERS
};

#define MFP_BASE		0xfffa00U
#define MFP_TIMER_HZ		2457600U
#define PSG_BASE		0xff8800U	/* select; the data is at +2 */
#define PSG_MIRROR_MASK		0xffff03U
#define PSG_PORT_A		14

enum mfp_channel {
	MFP_IRQ_DCD = 1,
	MFP_IRQ_CTS = 2,
	MFP_IRQ_TX_ERROR = 9,
	MFP_IRQ_TX_EMPTY = 10,
	MFP_IRQ_RX_ERROR = 11,
	MFP_IRQ_RX_FULL = 12,
	MFP_IRQ_RI = 14,
};

/* On all five pins 0 is asserted. */
#define GPIP_DCD		0x02
#define GPIP_CTS		0x04
#define GPIP_RI			0x40
#define GPIP_SERIAL		(GPIP_DCD | GPIP_CTS | GPIP_RI)
#define PORT_A_RTS		0x08
#define PORT_A_DTR		0x10

#define UCR_EVEN		0x02
#define UCR_PARITY		0x04
#define UCR_STOP		0x18	/* none: synchronous */
#define UCR_LENGTH		0x60
#define UCR_DIVIDE_16		0x80

#define RSR_ENABLE		0x01
#define RSR_STRIP		0x02
#define RSR_BREAK		0x08
#define RSR_FOUND		0x08	/* the same bit in synchronous mode */
#define RSR_FRAME		0x10
#define RSR_PARITY		0x20
#define RSR_OVERRUN		0x40
#define RSR_FULL		0x80

#define TSR_ENABLE		0x01
#define TSR_LOW			0x02
#define TSR_LOOPBACK		0x06
#define TSR_BREAK		0x08
#define TSR_END			0x10
#define TSR_TURNAROUND		0x20
#define TSR_UNDERRUN		0x40
#define TSR_EMPTY		0x80

/* The RSVE board: the divisors for 150, 134 and 110 give 115200, 57600 and 38400. */
#define MFP_RSVE		0x01
/* The guest cannot see our status, and time comes in frames: characters take none. */
#define MFP_UNPACED		0x02

/**
 * struct mfp - the chip. Its members are private; times are the guest's, in ns.
 * @wire: the way out and in
 * @interrupt: raises a channel that is enabled; may be NULL
 * @options: MFP_RSVE and MFP_UNPACED
 * @now: as last told
 * @reg: the registers, by &enum mfp_register
 * @inputs_due: when the input pins may next change
 * @format: what the registers ask for; the rate is 0 while Timer D stands
 * @char_ns: the time of one character
 * @out: what the wire has been told, and what is waiting to settle
 * @tx: the transmitter
 * @rx: the receiver
 */
struct mfp {
	struct wire *wire;
	void (*interrupt)(enum mfp_channel channel);
	unsigned int options;
	uint64_t now;
	uint8_t reg[MFP_REGISTERS];
	uint64_t inputs_due;
	struct wire_format format;
	uint64_t char_ns;
	struct output out;
	struct {
		uint8_t buffer;
		bool on_wire;		/* the wire has the buffer's byte already */
		uint8_t shifter;
		bool shifting;
		uint64_t next_due;	/* by the schedule, which may lag */
		uint64_t ends_at;	/* as the guest saw it start */
		bool breaking;
	} tx;
	struct {
		struct wire_char buffer;
		bool unread;
		bool overran;
		bool muted;
		bool unannounced;
		uint64_t next_due;
		uint64_t search_began_at;
	} rx;
};

/**
 * mfp_init() - switch the chip on
 * @mfp: the chip
 * @wire: what it is connected to
 * @interrupt: see &struct mfp
 * @options: see &struct mfp
 */
void mfp_init(struct mfp *mfp, struct wire *wire, void (*interrupt)(enum mfp_channel channel),
	      unsigned int options);

/**
 * mfp_reset() - the reset pin: stops the USART and ends a break
 * @mfp: the chip
 */
void mfp_reset(struct mfp *mfp);

/**
 * mfp_resume() - the registers have been loaded from a machine that was running
 * @mfp: the chip
 */
void mfp_resume(struct mfp *mfp);

/**
 * mfp_mute() - hold back the interrupt for a received character
 * @mfp: the chip
 * @muted: whether to; the character is there all the same, for a guest that polls
 */
void mfp_mute(struct mfp *mfp, bool muted);

/**
 * mfp_has_char() - look at the receiver, with no side effect
 * @mfp: the chip
 *
 * Return: whether a read of the UDR would take a character.
 */
bool mfp_has_char(const struct mfp *mfp);

/**
 * mfp_timer_divisor() - how far a timer divides MFP_TIMER_HZ, at its output pin
 * @control: its three bits of the TCDCR
 * @count: its data register
 *
 * Return: the divisor, or 0 if the timer stands.
 */
uint64_t mfp_timer_divisor(uint8_t control, uint8_t count);

/**
 * mfp_advance() - let time pass. Call it before each access, and often between.
 * @mfp: the chip
 * @ns: the guest's time since the last call
 */
void mfp_advance(struct mfp *mfp, uint64_t ns);

/**
 * mfp_read() - read a register, with the chip's side effects
 * @mfp: the chip
 * @reg: the register
 *
 * Return: its value. Of the GPIP only the GPIP_SERIAL bits count.
 */
uint8_t mfp_read(struct mfp *mfp, enum mfp_register reg);

/**
 * mfp_write() - write a register
 * @mfp: the chip
 * @reg: the register; any other number is ignored
 * @value: the value
 */
void mfp_write(struct mfp *mfp, enum mfp_register reg, uint8_t value);

/**
 * mfp_chars_in() - the line's capacity
 * @mfp: the chip
 * @ns: a time
 *
 * Return: how many characters fit in @ns at the present settings, rounded up.
 */
unsigned int mfp_chars_in(const struct mfp *mfp, uint64_t ns);

/**
 * mfp_finish() - end a break, and give the wire the line changes that are held back
 * @mfp: the chip
 */
void mfp_finish(struct mfp *mfp);

#endif /* HATARI_MFP_H */
