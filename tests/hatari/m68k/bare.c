// SPDX-License-Identifier: MIT
/*
 * The agent's driver for a machine without TOS. It has its own numbers for the
 * hardware, so that it can disagree with the models.
 */
#include "bare.h"
#include "driver.h"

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
#define BUS	0xffff8007U
#define PSG	0xffff8800U
#define SCC_A	0xffff8c81U
#define SCC_B	0xffff8c85U
#define MIDI	0xfffffc04U

/* The SCC's write registers cannot be read. */
static unsigned char shadows[AGENT_PORTS][16];

int midi_get(void)
{
	static unsigned char taken;

	midi_collect();
	return taken == midi_count ? -1 : midi_ring[taken++ % sizeof(midi_ring)];
}

void midi_put(unsigned int byte)
{
	while (!(peek(MIDI) & 2))
		;
	poke(MIDI + 2, byte);
}

static unsigned int control(enum agent_port port)
{
	return port == AGENT_MODEM2 ? SCC_B : SCC_A;
}

static void scc_write(enum agent_port port, unsigned int reg, unsigned int value)
{
	shadows[port][reg] = value;
	if (reg)
		point_and_poke(control(port), reg, value);
	else
		poke(control(port), value);
}

int port_is_ready(enum agent_port port, int needs_cts)
{
	unsigned int wanted = needs_cts ? 0x24 : 0x04;

	if (port != AGENT_MODEM1)
		return (peek(control(port)) & wanted) == wanted;
	return peek(TSR) & 0x80 && !(needs_cts && peek(GPIP) & 0x04);
}

void port_put(enum agent_port port, unsigned int byte)
{
	poke(port == AGENT_MODEM1 ? UDR : control(port) + 2, byte);
}

static int scc_get(enum agent_port port)
{
	unsigned int errors, byte;

	if (!(peek(control(port)) & 1))
		return -1;
	errors = point_and_peek(control(port), 1) & 0x70;
	byte = peek(control(port) + 2);
	if (errors)
		poke(control(port), 0x30);
	return (int)((errors ? PORT_DAMAGED : 0) | errors << 8 | byte);
}

int port_get(enum agent_port port)
{
	unsigned int rsr;

	if (port != AGENT_MODEM1)
		return scc_get(port);
	rsr = peek(RSR);
	if (!(rsr & 0xc0))
		return -1;
	return (int)((rsr & 0x78 ? PORT_DAMAGED : 0) | rsr << 8 | (rsr & 0x80 ? peek(UDR) : 0));
}

unsigned int port_data_mask(enum agent_port port)
{
	static const unsigned char masks[] = { 0x1f, 0x7f, 0x3f, 0xff };

	return port == AGENT_MODEM1 ? 0xff >> (peek(UCR) >> 5 & 3) : masks[shadows[port][3] >> 6];
}

void port_use_interrupts(enum agent_port port, int transmitter, int on)
{
	unsigned int bits;

	if (port == AGENT_MODEM1) {
		bits = transmitter ? 0x04 : 0x18;
		poke(IERA, (peek(IERA) & ~bits) | (on ? bits : 0));
	} else {
		bits = transmitter ? 0x02 : 0x14;
		/* An interrupt may be left over from the last sending. */
		if (transmitter)
			scc_write(port, 0, 0x28);
		scc_write(port, 1, (shadows[port][1] & ~bits) | (on ? bits : 0));
	}
}

/* On the way it passes through 307200 bit/s and 1.5 stop bits, which a 16550 lacks. */
static void rsconf(unsigned int ucr, unsigned int timer_control, unsigned int data)
{
	poke(UCR, 0x10);
	poke(TDDR, 1);
	poke(RSR, 0);
	poke(TSR, 0);
	poke(TCDCR, 0);
	poke(TDDR, data);
	poke(TCDCR, timer_control);
	poke(RSR, 1);
	poke(TSR, 1);
	poke(UCR, ucr);
}

static void set_dtr(enum agent_port port, int up)
{
	if (port == AGENT_MODEM1)
		select_and_write(14, up ? 0x07 : 0x17);
	else
		scc_write(port, 5, (shadows[port][5] & 0x7f) | (up ? 0x80 : 0));
}

void port_hang_up(enum agent_port port)
{
	unsigned int began = frames();

	if (port == AGENT_MODEM1) {
		rsconf(0x88, 1, 1);
	} else {
		scc_write(port, 12, 11);
		scc_write(port, 13, 0);
	}
	set_dtr(port, 0);
	while (frames() - began < AGENT_PULSE_FRAMES)
		;
	set_dtr(port, 1);
}

/* Each channel has four vectors, two apart: transmit, status, receive, special condition. */
static void scc_interrupt(unsigned int slot)
{
	enum agent_port port = slot & 8 ? AGENT_SERIAL2 : AGENT_MODEM2;

	if (slot & 4) {
		agent_receive(port);
	} else if (slot & 2) {
		agent_note_status(port, peek(control(port)));
		poke(control(port), 0x10);
	} else {
		poke(control(port), 0x28);
		agent_send(port);
	}
	poke(control(port), 0x38);
}

void driver_interrupt(unsigned int vector)
{
	agent_count(vector);
	if (vector == 10)
		agent_send(AGENT_MODEM1);
	if (vector == 11 || vector == 12)
		agent_receive(AGENT_MODEM1);
	if (vector >= AGENT_SCC)
		scc_interrupt(vector - AGENT_SCC);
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

static void prepare_interrupts(void)
{
	poke(VR, 0x40);
	poke(IMRA, 0xff);
	poke(IMRB, 0xff);
}

unsigned int driver_serve(enum agent_port port, unsigned int request, unsigned int a,
			  unsigned int b)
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
	case AGENT_TIME_SYNC:
		return time_sync();
	case AGENT_RESET:
		reset();
		prepare_interrupts();
		break;
	case AGENT_SCC_WRITE:
		scc_write(port, a, b);
		break;
	case AGENT_FLIP_BUS:
		a = control(port) + 2;
		poke(BUS, peek(BUS) ^ 0x20);
		poke(a, b);
		break;
	case AGENT_SCC_READ:
		return a ? point_and_peek(control(port), a) : peek(control(port));
	default:
		break;
	}
	return 0;
}

void driver_start(void)
{
	prepare_interrupts();
	poke(MIDI, 0x03);
	poke(MIDI, 0x15);
}
