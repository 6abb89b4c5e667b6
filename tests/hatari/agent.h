/* SPDX-License-Identifier: MIT */
/*
 * The agent is a 68000 program that works the serial ports on request. Requests
 * come over MIDI, so they get through however broken those are. Each is four
 * bytes: what to do, a byte A, and a word B. Each is answered with one word.
 *
 * It is built twice: for the bare machine, and for a TOS, where it uses only the
 * BIOS and XBIOS and knows no register.
 */
#ifndef HATARI_AGENT_H
#define HATARI_AGENT_H

enum agent_port { AGENT_MODEM1, AGENT_MODEM2, AGENT_SERIAL2, AGENT_PORTS };

enum agent_request {
	AGENT_POKE,	/* write B to the MFP's register A; from $80 on, the TT's MFP's */
	AGENT_PEEK,	/* answer with that register */
	AGENT_PORT_A,	/* write B to the sound chip's port A */
	AGENT_RSCONF,	/* set the UCR to A, and Timer D to B; under TOS, B is Rsconf's rate */
	AGENT_SEND,	/* start to send B bytes of the pattern, in the mode A */
	AGENT_RECEIVE,	/* empty the log, zero the counters, and receive in the mode A */
	AGENT_COUNTER,	/* answer with the counter A */
	AGENT_AWAIT,	/* answer again when the counter A reaches B, or has come to rest */
	AGENT_LOG,	/* answer with the RSR or RR1's errors, and the data, of the Bth character */
	AGENT_TIME_SYNC, /* answer with the polls that a search in synchronous loopback takes */
	AGENT_RESET,	/* execute RESET */
	AGENT_QUIT,	/* send B bytes, and end at once with the status A */
	AGENT_CHOOSE,	/* what follows is for the port A; under TOS, Bconmap's device B */
	AGENT_SCC_WRITE, /* write B to the register A of that port's channel */
	AGENT_SCC_READ,	/* answer with that register */
	AGENT_SCALE,	/* from now on, counts are in units of 2 to the A */
	AGENT_FLIP_BUS,	/* change the Falcon's bus mode, and at once send the byte B */
	AGENT_BREAK,	/* under TOS: start a break if A is 1, or end it */
};

enum agent_mode {
	AGENT_OFF,
	AGENT_POLLING,
	AGENT_INTERRUPTS,
	AGENT_WATCHING_CTS,	/* poll, and send only while the chip shows CTS */
	AGENT_THEN_HANG_UP,	/* poll; then at once go to 19200 and pulse DTR */
};

/* The first count the interrupts of each vector: the MFP's, the TT MFP's, the SCC's. */
enum agent_counter {
	AGENT_TT_MFP = 16,
	AGENT_SCC = 32,
	AGENT_VECTORS = 48,
	AGENT_RECEIVED = AGENT_VECTORS,
	AGENT_INTACT,		/* of those, how many continued the pattern with no error */
	AGENT_SENT,
	AGENT_SEND_FRAMES,	/* video frames that the last sending took */
	AGENT_FRAMES,
	AGENT_STATUSES,		/* RR0 at the SCC's last two status interrupts */
};

#define AGENT_HELLO		0x5354
#define AGENT_LOG_SIZE		16
#define AGENT_REST_FRAMES	75
#define AGENT_PULSE_FRAMES	15

/* Each block of 256 bytes has every value, and differs from its neighbours. */
#define AGENT_PATTERN(index)	(((index) + ((index) >> 8) + ((index) >> 16) + 0xa5) & 0xff)

#endif /* HATARI_AGENT_H */
