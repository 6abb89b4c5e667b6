/* SPDX-License-Identifier: MIT */
/*
 * The agent is a 68000 program that works the MFP on request. Requests come over
 * MIDI, so they get through however broken the serial port is. Each is four
 * bytes: what to do, a byte A, and a word B. Each is answered with one word.
 */
#ifndef HATARI_AGENT_H
#define HATARI_AGENT_H

enum agent_request {
	AGENT_POKE,	/* write B to the MFP's register A */
	AGENT_PEEK,	/* answer with the MFP's register A */
	AGENT_PORT_A,	/* write B to the sound chip's port A */
	AGENT_RSCONF,	/* set the UCR to A, and Timer D's control and data to B */
	AGENT_SEND,	/* start to send B bytes of the pattern, in the mode A */
	AGENT_RECEIVE,	/* empty the log, zero the counters, and receive in the mode A */
	AGENT_COUNTER,	/* answer with the counter A */
	AGENT_AWAIT,	/* answer again when the counter A reaches B, or has come to rest */
	AGENT_LOG,	/* answer with the RSR and the UDR of the Bth character */
	AGENT_TIME_SYNC, /* answer with the polls that a search in synchronous loopback takes */
	AGENT_RESET,	/* execute RESET */
	AGENT_QUIT,	/* send B bytes, and end at once with the status A */
};

enum agent_mode {
	AGENT_OFF,
	AGENT_POLLING,
	AGENT_INTERRUPTS,
	AGENT_WATCHING_CTS,	/* poll, and send only while the GPIP shows CTS */
	AGENT_THEN_HANG_UP,	/* poll; then at once go to 19200 and pulse DTR */
};

/* The first sixteen count the interrupts of each channel. */
enum agent_counter {
	AGENT_RECEIVED = 16,
	AGENT_INTACT,		/* of those, how many continued the pattern with no error */
	AGENT_SENT,
	AGENT_SEND_FRAMES,	/* video frames that the last sending took */
	AGENT_FRAMES,
	AGENT_COUNTERS
};

#define AGENT_HELLO		0x5354
#define AGENT_LOG_SIZE		16
#define AGENT_REST_FRAMES	75
#define AGENT_PULSE_FRAMES	15

/* Any 256 bytes in a row have every value. */
#define AGENT_PATTERN(index)	(((index) + 0xa5) & 0xff)

#endif /* HATARI_AGENT_H */
