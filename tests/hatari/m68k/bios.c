// SPDX-License-Identifier: MIT
/* The agent's driver under a TOS. The chosen port is mapped to AUX. */
#include "bios.h"
#include "driver.h"

enum { AUX = 1, MIDI = 3 };
enum { BCONSTAT = 1, BCONIN = 2, BCONOUT = 3, BCOSTAT = 8 };
enum { RSCONF = 15, OFFGIBIT = 29, ONGIBIT = 30, BCONMAP = 44 };

#define UNUSED		__attribute__((unused))
#define KEEP		(-1)
#define RTS_CTS		2
#define PORT_A_LINES	0x18

static int call(int (*trap)(const short *words), int number, int first, int second)
{
	const short words[7] = { (short)number, (short)first, (short)second };

	return trap(words);
}

static void rsconf(int rate, int flow, int ucr, int tsr)
{
	const short words[7] = {
		RSCONF, (short)rate, (short)flow, (short)ucr, KEEP, (short)tsr, KEEP
	};

	xbios(words);
}

static int get(int device)
{
	return call(bios, BCONSTAT, device, 0) ? call(bios, BCONIN, device, 0) & 0xff : -1;
}

int midi_get(void)
{
	return get(MIDI);
}

void midi_put(unsigned int byte)
{
	call(bios, BCONOUT, MIDI, (int)byte);
}

int port_get(UNUSED enum agent_port port)
{
	return get(AUX);
}

void port_put(UNUSED enum agent_port port, unsigned int byte)
{
	call(bios, BCONOUT, AUX, (int)byte);
}

int port_is_ready(UNUSED enum agent_port port, UNUSED int needs_cts)
{
	return call(bios, BCOSTAT, AUX, 0);
}

unsigned int port_data_mask(UNUSED enum agent_port port)
{
	return 0xff;
}

/* The interrupts are the BIOS's, and it has no call for the SCC's DTR. */
void port_use_interrupts(UNUSED enum agent_port port, UNUSED int transmitter, UNUSED int on)
{
}

void port_hang_up(UNUSED enum agent_port port)
{
}

unsigned int driver_serve(UNUSED enum agent_port port, unsigned int request, unsigned int a,
			  unsigned int b)
{
	if (request == AGENT_CHOOSE && b)
		call(xbios, BCONMAP, (int)b, 0);
	if (request == AGENT_RSCONF)
		rsconf((int)b, RTS_CTS, (int)a, KEEP);
	if (request == AGENT_BREAK)
		rsconf(KEEP, KEEP, KEEP, a ? 0x09 : 0x01);
	if (request == AGENT_PORT_A) {
		call(xbios, ONGIBIT, (int)(b & PORT_A_LINES), 0);
		call(xbios, OFFGIBIT, (int)(b | (0xff & ~PORT_A_LINES)), 0);
	}
	return 0;
}

void driver_start(void)
{
}
