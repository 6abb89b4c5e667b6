// SPDX-License-Identifier: MIT
/* Rsconf and the sound chip's port: settings in the terms of the ST's chips. */
#include <stdlib.h>
#include <string.h>

#include "atari.h"

#define ASK_SPEED	(-2)
#define NR_SPEEDS	16
#define FIRST_RSVE	11

#define FLOW_XONXOFF	0x01
#define FLOW_RTSCTS	0x02

/* The MFP's registers */
#define UCR_EVEN	0x02
#define UCR_PARITY	0x04
#define UCR_STOP_SHIFT	3
#define UCR_SIZE_SHIFT	5
#define UCR_DIVIDE_16	0x80
#define RSR_ENABLE	0x01
#define RSR_FULL	0x80
#define TSR_ENABLE	0x01
#define TSR_BREAK	0x08
#define TSR_EMPTY	0x80

/* Port A of the sound chip. A set bit drops the line. */
#define PSG_RTS		0x08
#define PSG_DTR		0x10
#define PSG_WRITE	0x80
#define PSG_REGISTERS	16
/* No drive selected, and the printer's strobe at rest */
#define PSG_PORTA_IDLE	0x27

#define DEVICE_SERIAL1	8

bool rt_atari_has_rsve(void)
{
	const char *rsve = secure_getenv("RETROTTY_RSVE");

	return rsve && !strcmp(rsve, "1");
}

static unsigned int rate_of(int speed)
{
	static const unsigned int rates[NR_SPEEDS] = {
		19200, 9600, 4800, 3600, 2400, 2000, 1800, 1200,
		600, 300, 200, 150, 134, 110, 75, 50,
	};
	static const unsigned int rsve_rates[] = { 115200, 57600, 38400 };
	unsigned int index = speed - FIRST_RSVE;

	if (index < ARRAY_SIZE(rsve_rates) && rt_atari_has_rsve())
		return rsve_rates[index];
	return rates[speed];
}

static long speed_of(unsigned int rate)
{
	for (int speed = 0; speed < NR_SPEEDS; speed++)
		if (rate_of(speed) == rate)
			return speed;
	return rt_atari_fail(-1, "Rsconf has no code for %u bit/s", rate);
}

static long registers(const struct retrotty_config *config, const struct retrotty_status *status)
{
	unsigned long ucr = UCR_DIVIDE_16 | (8 - config->data_bits) << UCR_SIZE_SHIFT |
			    (config->stop_bits - 1) << UCR_STOP_SHIFT;
	unsigned long rsr = RSR_ENABLE | (status->rx_count ? RSR_FULL : 0);
	unsigned long tsr = TSR_ENABLE | (status->tx_count ? 0 : TSR_EMPTY);

	if (config->parity != RETROTTY_PARITY_NONE)
		ucr |= UCR_PARITY;
	if (config->parity == RETROTTY_PARITY_EVEN)
		ucr |= UCR_EVEN;
	if (status->holds_out & RETROTTY_HOLD_BREAK)
		tsr |= TSR_BREAK;
	return (long)(ucr << 24 | rsr << 16 | tsr << 8);
}

static long decode_ucr(int ucr, struct retrotty_config *config)
{
	int stop = (ucr >> UCR_STOP_SHIFT) & 3;

	if (!stop || !(ucr & UCR_DIVIDE_16))
		return rt_atari_fail(ERANGE, "Rsconf: ucr %#x asks for %s", ucr,
				     stop ? "an undivided clock" : "synchronous mode");
	config->set |= RETROTTY_SET_FRAME;
	config->data_bits = 8 - ((ucr >> UCR_SIZE_SHIFT) & 3);
	config->stop_bits = stop + 1;
	config->parity = RETROTTY_PARITY_NONE;
	if (ucr & UCR_PARITY)
		config->parity = ucr & UCR_EVEN ? RETROTTY_PARITY_EVEN : RETROTTY_PARITY_ODD;
	return E_OK;
}

/* TOS passes over a speed or a handshake that it does not know, as over -1. */
static long decode(int speed, int flow, int ucr, struct retrotty_config *config)
{
	if (speed >= 0 && speed < NR_SPEEDS) {
		config->set |= RETROTTY_SET_RATE;
		config->rate = rate_of(speed);
	}
	if (flow >= 0 && flow <= (FLOW_XONXOFF | FLOW_RTSCTS)) {
		int soft = flow & FLOW_XONXOFF ? RETROTTY_FLOW_XONXOFF : 0;

		/* As in TIOCSFLAGS, there is no word for DTR and DSR, so that stays. */
		config->set |= RETROTTY_SET_FLOW;
		config->flow_in &= RETROTTY_LINE_DTR;
		config->flow_in |= soft | (flow & FLOW_RTSCTS ? RETROTTY_LINE_RTS : 0);
		config->flow_out &= RETROTTY_LINE_DSR;
		config->flow_out |= soft | (flow & FLOW_RTSCTS ? RETROTTY_LINE_CTS : 0);
	}
	return ucr < 0 ? E_OK : decode_ucr(ucr, config);
}

static long configure(struct rt_atari_port *port, int speed, int flow, int ucr, int tsr)
{
	struct retrotty_config old, wanted;
	struct retrotty_status status;
	bool turn_break;
	long err;

	err = retrotty_get_config(port->native, &old);
	if (!err)
		err = retrotty_get_status(port->native, &status);
	if (err)
		return rt_atari_told(rt_atari_result(err));
	if (speed == ASK_SPEED)
		return speed_of(old.rate);

	turn_break = tsr >= 0 && !(tsr & TSR_BREAK) != !(status.holds_out & RETROTTY_HOLD_BREAK);
	if (turn_break && !(status.flags & RETROTTY_STATUS_BREAK))
		return rt_atari_refuse(ERANGE, "%s: cannot send a break",
				       retrotty_path(port->native));
	wanted = old;
	err = decode(speed, flow, ucr, &wanted);
	if (!err && wanted.set)
		err = rt_atari_result(retrotty_set_config(port->native, &wanted));
	if (!err && turn_break)
		err = rt_atari_ioctl(port, tsr & TSR_BREAK ? RETROTTY_TIOCSBRK : RETROTTY_TIOCCBRK,
				     NULL, "control the break");
	if (err)
		return rt_atari_told(err == EINVFN ? ERANGE : err);
	return registers(&old, &status);
}

long rt_atari_rsconf(int device, int speed, int flow, int ucr, int tsr)
{
	/* With nothing to set, it reads the status registers. */
	RT_POLL_IF((short)speed < 0 && (short)flow < 0 && (short)ucr < 0 && (short)tsr < 0);
	struct rt_atari_port *port;
	long ret = rt_atari_bios_port(device, &port);

	if (ret)
		return ret;
	/* The other two are SCCs, whose driver does not look at this bit. */
	if (device != RT_ATARI_MODEM1 && device != DEVICE_SERIAL1)
		ucr |= UCR_DIVIDE_16;
	rt_port_polled(port->native);
	rt_atari_record_sync(port);
	/* These were WORDs, so 0xffff keeps a value too. */
	ret = configure(port, (short)speed, (short)flow, (short)ucr, (short)tsr);
	rt_atari_port_put(port);
	return ret;
}

/* As on every port of TOS's but the MFP's, rsr and scr have no meaning. */
long retrotty_atari_rsconf(int speed, int flow, int ucr, int rsr, int tsr, int scr)
{
	(void)rsr;
	(void)scr;
	return rt_atari_rsconf((int)Bconmap(BMAP_INQUIRE), speed, flow, ucr, tsr);
}

/* The sound chip's lines are MODEM1's, whichever port is mapped. */
static long move_lines(int psg_bits, bool up)
{
	unsigned int lines = (psg_bits & PSG_RTS ? RETROTTY_LINE_RTS : 0) |
			     (psg_bits & PSG_DTR ? RETROTTY_LINE_DTR : 0);
	struct rt_atari_port *port;
	long err;

	if (!lines)
		return E_OK;
	err = rt_atari_bios_port(RT_ATARI_MODEM1, &port);
	if (err)
		return err;
	err = rt_atari_result(retrotty_set_lines(port->native, lines, up ? lines : 0));
	rt_atari_port_put(port);
	return rt_atari_told(err);
}

long retrotty_atari_ongibit(int or_mask)
{
	return move_lines(or_mask, false);
}

long retrotty_atari_offgibit(int and_mask)
{
	return move_lines(~and_mask, true);
}

static int read_port_a(void)
{
	struct retrotty_status status = { 0 };
	struct rt_atari_port *port;

	if (!rt_atari_bios_port(RT_ATARI_MODEM1, &port)) {
		retrotty_get_status(port->native, &status);
		rt_atari_port_put(port);
	}
	return PSG_PORTA_IDLE | (status.lines & RETROTTY_LINE_RTS ? 0 : PSG_RTS) |
	       (status.lines & RETROTTY_LINE_DTR ? 0 : PSG_DTR);
}

long Giaccess(int value, int reg)
{
	int changed;

	if (reg % PSG_REGISTERS != PSG_PORTA)
		return rt_atari_refuse(0, "Giaccess: of the sound chip, only port A is there");
	if (reg & PSG_WRITE) {
		changed = read_port_a() ^ value;
		move_lines(changed & value, false);
		move_lines(changed & ~value, true);
	}
	return read_port_a();
}

/* Programs mask the port's interrupts while they change its record, which needs no guard. */
static long switch_interrupt(const char *call, int number)
{
	if (number == MFP_DCD || number == MFP_CTS || (number >= MFP_TERR && number <= MFP_RBF))
		return E_OK;
	return rt_atari_refuse(EINVFN, "%s: there is no interrupt %d", call, number);
}

long Jdisint(int number)
{
	return switch_interrupt("Jdisint", number);
}

long Jenabint(int number)
{
	return switch_interrupt("Jenabint", number);
}
