// SPDX-License-Identifier: MIT
/*
 * The agent: see agent.h. It has its own numbers for the hardware, so that it
 * can disagree with the model.
 */
#include "../agent.h"
#include "start.h"

#define MFP	0xfffffa00U
#define GPIP	(MFP + 0x01)
#define IERA	(MFP + 0x07)
#define IMRA	(MFP + 0x13)
#define IMRB	(MFP + 0x15)
#define VR	(MFP + 0x17)
#define TCDCR	(MFP + 0x1d)
#define TDDR	(MFP + 0x25)
#define SCR	(MFP + 0x27)
#define UCR	(MFP + 0x29)
#define RSR	(MFP + 0x2b)
#define TSR	(MFP + 0x2d)
#define UDR	(MFP + 0x2f)
#define PSG	0xffff8800U
#define MIDI	0xfffffc04U

#define IERA_TRANSMIT	0x04
#define IERA_RECEIVE	0x18

static unsigned short counters[AGENT_COUNTERS];
static unsigned short log_entries[AGENT_LOG_SIZE];
static unsigned int send_mode, send_count, send_began, receive_mode;
static struct {
	unsigned int counter, target, last, changed_at;
} awaited;

static void answer(unsigned int word)
{
	for (int shift = 8; shift >= 0; shift -= 8) {
		while (!(peek(MIDI) & 2))
			;
		poke(MIDI + 2, word >> shift);
	}
}

static void enable(unsigned int channels, int on)
{
	poke(IERA, (peek(IERA) & ~channels) | (on ? channels : 0));
}

/* On the way it passes through 307200 bit/s and 1.5 stop bits, which a 16550 lacks. */
static void rsconf(unsigned int ucr, unsigned int control, unsigned int data)
{
	poke(UCR, 0x10);
	poke(TDDR, 1);
	poke(RSR, 0);
	poke(TSR, 0);
	poke(TCDCR, 0);
	poke(TDDR, data);
	poke(TCDCR, control);
	poke(RSR, 1);
	poke(TSR, 1);
	poke(UCR, ucr);
}

static void hang_up(void)
{
	unsigned int began = frames();

	rsconf(0x88, 1, 1);
	select_and_write(14, 0x17);
	while (frames() - began < AGENT_PULSE_FRAMES)
		;
	select_and_write(14, 0x07);
}

static void send_next(void)
{
	unsigned int index = counters[AGENT_SENT];

	if (index == send_count || !(peek(TSR) & 0x80))
		return;
	if (send_mode == AGENT_WATCHING_CTS && peek(GPIP) & 0x04)
		return;
	/* First: the write may interrupt. */
	counters[AGENT_SENT]++;
	poke(UDR, AGENT_PATTERN(index));
	if (index + 1 != send_count)
		return;
	counters[AGENT_SEND_FRAMES] = frames() - send_began;
	if (send_mode == AGENT_THEN_HANG_UP)
		hang_up();
}

static void start_sending(unsigned int mode, unsigned int count)
{
	counters[AGENT_SENT] = 0;
	send_mode = mode;
	send_count = count;
	send_began = frames();
	enable(IERA_TRANSMIT, mode == AGENT_INTERRUPTS);
	send_next();
}

static void receive_next(void)
{
	unsigned int index = counters[AGENT_RECEIVED];
	unsigned int rsr = peek(RSR), byte;

	if (!(rsr & 0xc0))
		return;
	byte = rsr & 0x80 ? peek(UDR) : 0;
	if (index < AGENT_LOG_SIZE)
		log_entries[index] = rsr << 8 | byte;
	if (!(rsr & 0x78) && byte == (AGENT_PATTERN(index) & 0xff >> (peek(UCR) >> 5 & 3)))
		counters[AGENT_INTACT]++;
	counters[AGENT_RECEIVED]++;
}

static void start_receiving(unsigned int mode)
{
	for (int i = 0; i < AGENT_SENT; i++)
		counters[i] = 0;
	receive_mode = mode;
	enable(IERA_RECEIVE, mode == AGENT_INTERRUPTS);
}

void agent_interrupt(unsigned int channel)
{
	counters[channel]++;
	if (channel == 10)
		send_next();
	if (channel == 11 || channel == 12)
		receive_next();
}

static unsigned int time_sync(void)
{
	unsigned int ucr = peek(UCR), polls = 0;

	poke(RSR, 0);
	poke(TSR, 0x07);
	poke(SCR, 0x16);
	poke(UCR, 0x80);
	poke(RSR, 1);
	poke(UDR, 0x16);
	while (!(peek(RSR) & 0x08) && polls < 0xffff)
		polls++;
	poke(RSR, 0);
	poke(UCR, ucr);
	poke(TSR, 1);
	poke(RSR, 1);
	return polls;
}

static unsigned int counter(unsigned int which)
{
	return which == AGENT_FRAMES ? frames() & 0xffff : counters[which];
}

static void check_awaited(void)
{
	unsigned int value = counter(awaited.counter);

	if (value != awaited.last) {
		awaited.last = value;
		awaited.changed_at = frames();
	}
	if (value >= awaited.target || frames() - awaited.changed_at > AGENT_REST_FRAMES) {
		awaited.target = 0;
		answer(value);
	}
}

static void prepare_interrupts(void)
{
	poke(VR, 0x40);
	poke(IMRA, 0xff);
	poke(IMRB, 0xff);
}

static unsigned int serve(unsigned int request, unsigned int a, unsigned int b)
{
	switch (request) {
	case AGENT_POKE:
		poke(MFP + a, b);
		break;
	case AGENT_PEEK:
		return peek(MFP + a);
	case AGENT_PORT_A:
		poke(PSG, 14);
		poke(PSG + 2, b);
		break;
	case AGENT_RSCONF:
		rsconf(a, b >> 8, b & 0xff);
		break;
	case AGENT_SEND:
		start_sending(a, b);
		break;
	case AGENT_RECEIVE:
		start_receiving(a);
		break;
	case AGENT_COUNTER:
		return counter(a);
	case AGENT_AWAIT:
		awaited.counter = a;
		awaited.target = b;
		awaited.changed_at = frames();
		break;
	case AGENT_LOG:
		return log_entries[b];
	case AGENT_TIME_SYNC:
		return time_sync();
	case AGENT_RESET:
		reset();
		prepare_interrupts();
		break;
	case AGENT_QUIT:
		start_sending(AGENT_POLLING, b);
		while (counters[AGENT_SENT] != b)
			send_next();
		break;
	}
	return 0;
}

int agent_main(void)
{
	unsigned int request = 0, bytes = 0;

	prepare_interrupts();
	poke(MIDI, 0x03);
	poke(MIDI, 0x15);
	answer(AGENT_HELLO);
	for (;;) {
		if (peek(MIDI) & 1) {
			request = request << 8 | peek(MIDI + 2);
			bytes++;
		}
		if (bytes == 4) {
			bytes = 0;
			answer(serve(request >> 24, request >> 16 & 0xff, request & 0xffff));
			if (request >> 24 == AGENT_QUIT)
				return (int)(request >> 16 & 0xff);
		}
		if (send_mode != AGENT_INTERRUPTS)
			send_next();
		if (receive_mode == AGENT_POLLING)
			receive_next();
		if (awaited.target)
			check_awaited();
	}
}
