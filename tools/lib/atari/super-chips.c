// SPDX-License-Identifier: MIT
/* The registers of the MFP and of the sound chip that belong to MODEM1. */
#include "super.h"

#define KEEP		(-1)

/* In GPIP, 0 is asserted. The other devices on it are at rest. */
#define GPIP_IDLE	0xff
#define GPIP_DCD	0x02
#define GPIP_CTS	0x04
#define GPIP_RI		0x40

#define RSR_BREAK	0x08
#define RSR_FRAMING	0x10
#define RSR_PARITY	0x20
#define RSR_OVERRUN	0x40

/* Where Rsconf's result has each register */
#define UCR_SHIFT	24
#define RSR_SHIFT	16
#define TSR_SHIFT	8

#define PSG_WRITE	0x80
#define PSG_REGISTERS	16

/* A missing port has been named on standard error, and reads as a line at rest. */
static uint64_t read_gpip(void)
{
	struct retrotty_status status = { 0 };
	struct rt_atari_port *port;

	if (!rt_atari_bios_port(RT_ATARI_MODEM1, &port)) {
		rt_port_polled(port->native);
		retrotty_get_status(port->native, &status);
		rt_atari_port_put(port);
	}
	return GPIP_IDLE & ~(status.lines & RETROTTY_LINE_DCD ? GPIP_DCD : 0) &
	       ~(status.lines & RETROTTY_LINE_CTS ? GPIP_CTS : 0) &
	       ~(status.lines & RETROTTY_LINE_RI ? GPIP_RI : 0);
}

/* GPIP's pins are all inputs, and Rsconf passes over RSR too. */
static void ignore(uint64_t value)
{
	(void)value;
}

static uint8_t from_rsconf(unsigned int shift)
{
	long all = rt_atari_rsconf(RT_ATARI_MODEM1, KEEP, KEEP, KEEP, KEEP);

	return all < 0 ? 0 : all >> shift;
}

static uint64_t read_ucr(void)
{
	return from_rsconf(UCR_SHIFT);
}

static void write_ucr(uint64_t value)
{
	rt_atari_rsconf(RT_ATARI_MODEM1, KEEP, KEEP, (uint8_t)value, KEEP);
}

/* As on the chip, a read shows each error once. */
static uint64_t read_rsr(void)
{
	struct rt_atari_port *port;
	int errors;

	if (rt_atari_bios_port(RT_ATARI_MODEM1, &port))
		return 0;
	errors = retrotty_take_errors(port->native, RETROTTY_ERR_RECEIVE);
	rt_atari_port_put(port);
	if (errors < 0)
		return 0;
	return from_rsconf(RSR_SHIFT) | (errors & RETROTTY_ERR_BREAK ? RSR_BREAK : 0) |
	       (errors & RETROTTY_ERR_FRAMING ? RSR_FRAMING : 0) |
	       (errors & RETROTTY_ERR_PARITY ? RSR_PARITY : 0) |
	       (errors & (RETROTTY_ERR_OVERRUN | RETROTTY_ERR_OVERFLOW) ? RSR_OVERRUN : 0);
}

static uint64_t read_tsr(void)
{
	return from_rsconf(TSR_SHIFT);
}

static void write_tsr(uint64_t value)
{
	rt_atari_rsconf(RT_ATARI_MODEM1, KEEP, KEEP, KEEP, (uint8_t)value);
}

/* The register keeps the last byte until another comes. */
static uint64_t read_udr(void)
{
	static _Atomic uint8_t last;

	if (Bconstat(RT_ATARI_MODEM1))
		last = Bconin(RT_ATARI_MODEM1);
	return last;
}

static void write_udr(uint64_t value)
{
	Bconout(RT_ATARI_MODEM1, (uint8_t)value);
}

static _Thread_local uint8_t selected = PSG_PORTA;

static uint64_t read_psg(void)
{
	return (uint8_t)Giaccess(0, selected);
}

/* The chip is on the upper half of the bus, so a word has its byte there. */
static uint8_t psg_byte(uint64_t value)
{
	return (uint16_t)value > UINT8_MAX ? value >> 8 : value;
}

static void write_psg(uint64_t value)
{
	Giaccess(psg_byte(value), selected | PSG_WRITE);
}

/* A long reaches the next address too, and so selects and writes. */
static void select_psg(uint64_t value)
{
	bool is_long = value > UINT16_MAX;

	selected = (is_long ? value >> 24 : psg_byte(value)) % PSG_REGISTERS;
	if (is_long)
		write_psg((uint8_t)(value >> 8));
}

const struct rt_atari_cell rt_atari_registers[] = {
	{ .address = 0xff8800, .read = read_psg, .write = select_psg, .consumes = true },
	{ .address = 0xff8802, .read = read_psg, .write = write_psg },
	{ .address = 0xfffa01, .read = read_gpip, .write = ignore },
	{ .address = 0xfffa29, .read = read_ucr, .write = write_ucr },
	{ .address = 0xfffa2b, .read = read_rsr, .write = ignore, .consumes = true },
	{ .address = 0xfffa2d, .read = read_tsr, .write = write_tsr },
	{ .address = 0xfffa2f, .read = read_udr, .write = write_udr, .consumes = true },
	{}
};
