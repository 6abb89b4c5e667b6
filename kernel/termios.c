// SPDX-License-Identifier: GPL-2.0-only
/* Keeping termios, the port's settings and the driver in step. */
#include <linux/sched.h>

#include "port.h"

/* Processing that we do not do. It reads back as off, so that nobody is misled. */
#define RT_NO_IFLAG	(INLCR | IGNCR | ICRNL | IUCLC | IMAXBEL)
#define RT_NO_LFLAG	(ICANON | ECHO | ECHONL | ISIG | IEXTEN | EXTPROC)

/* The flags by which a driver decides which errors to pass on */
#define RT_ERROR_IFLAG	(IGNBRK | BRKINT | IGNPAR | PARMRK | INPCK)
#define RT_PARITY_CFLAG	(PARENB | PARODD | CMSPAR)

static const tcflag_t rt_size_flags[] = { CS5, CS6, CS7, CS8 };

static const tcflag_t rt_parity_flags[] = {
	[RETROTTY_PARITY_NONE] = 0,
	[RETROTTY_PARITY_ODD] = PARENB | PARODD,
	[RETROTTY_PARITY_EVEN] = PARENB,
	[RETROTTY_PARITY_MARK] = PARENB | CMSPAR | PARODD,
	[RETROTTY_PARITY_SPACE] = PARENB | CMSPAR,
};

static const tcflag_t rt_bad_byte_flags[] = {
	[RETROTTY_BAD_DROP] = INPCK | IGNPAR,
	[RETROTTY_BAD_KEEP] = 0,
	[RETROTTY_BAD_ZERO] = INPCK,
	[RETROTTY_BAD_ESCAPE] = INPCK | PARMRK,
};

static void rt_put_flags(tcflag_t *flags, tcflag_t mask, tcflag_t value)
{
	*flags = (*flags & ~mask) | value;
}

static u8 rt_decode_parity(tcflag_t cflag)
{
	u8 parity;

	for (parity = RETROTTY_PARITY_SPACE; parity; parity--)
		if (rt_parity_flags[parity] == (cflag & RT_PARITY_CFLAG))
			break;
	return parity;
}

static u8 rt_decode_bad_bytes(tcflag_t iflag)
{
	if (iflag & IGNPAR)
		return RETROTTY_BAD_DROP;
	if (!(iflag & INPCK))
		return RETROTTY_BAD_KEEP;
	return iflag & PARMRK ? RETROTTY_BAD_ESCAPE : RETROTTY_BAD_ZERO;
}

/* Fills in the settings that termios has, and leaves the others. */
void rt_termios_decode(const struct rt_port *port, const struct ktermios *termios,
		       struct retrotty_config *config)
{
	tcflag_t cflag = termios->c_cflag, iflag = termios->c_iflag;

	config->rate = tty_termios_baud_rate(termios);
	config->data_bits = tty_get_char_size(cflag);
	config->parity = rt_decode_parity(cflag);
	config->stop_bits = RETROTTY_STOP_1;
	if (cflag & CSTOPB)
		config->stop_bits = rt_driver_long_stop(port, config->data_bits);

	config->flow_in &= ~RETROTTY_FLOW_XONXOFF;
	config->flow_out &= ~(RETROTTY_FLOW_XONXOFF | RETROTTY_LINE_CTS);
	if (iflag & IXOFF)
		config->flow_in |= RETROTTY_FLOW_XONXOFF;
	if (iflag & IXON)
		config->flow_out |= RETROTTY_FLOW_XONXOFF;
	if (cflag & CRTSCTS)
		config->flow_out |= RETROTTY_LINE_CTS;
	config->xon = termios->c_cc[VSTART];
	config->xoff = termios->c_cc[VSTOP];

	config->bad_bytes = rt_decode_bad_bytes(iflag);
	config->drop_at_close = !!(cflag & HUPCL);
}

static void rt_termios_set_rate(struct ktermios *termios, u32 rate)
{
	/* BOTHER keeps the core from rounding to a standard rate. */
	rt_put_flags(&termios->c_cflag, CBAUD | CIBAUD, BOTHER);
	tty_termios_encode_baud_rate(termios, rate, rate);
}

/* Undoes what an earlier user may have left, so that all 256 values pass at once. */
static void rt_termios_make_raw(struct ktermios *termios)
{
	rt_put_flags(&termios->c_iflag, ISTRIP | PARMRK | BRKINT | IXANY, IGNBRK);
	termios->c_cflag |= CLOCAL | CREAD;
	/* Or poll() might sleep on a byte. */
	termios->c_cc[VMIN] = 1;
	termios->c_cc[VTIME] = 0;
	if (!tty_termios_baud_rate(termios))
		rt_termios_set_rate(termios, 9600);
}

static void rt_termios_encode(struct ktermios *termios, const struct retrotty_config *config,
			      u32 set)
{
	tcflag_t *cflag = &termios->c_cflag, *iflag = &termios->c_iflag;

	if (set & RT_SET_RAW)
		rt_termios_make_raw(termios);
	if (set & RETROTTY_SET_RATE)
		rt_termios_set_rate(termios, config->rate);
	if (set & RETROTTY_SET_DATA_BITS)
		rt_put_flags(cflag, CSIZE, rt_size_flags[config->data_bits - 5]);
	if (set & RETROTTY_SET_PARITY)
		rt_put_flags(cflag, RT_PARITY_CFLAG, rt_parity_flags[config->parity]);
	if (set & RETROTTY_SET_STOP_BITS)
		rt_put_flags(cflag, CSTOPB, config->stop_bits == RETROTTY_STOP_1 ? 0 : CSTOPB);
	if (set & RETROTTY_SET_FLOW_IN)
		rt_put_flags(iflag, IXOFF, config->flow_in & RETROTTY_FLOW_XONXOFF ? IXOFF : 0);
	if (set & RETROTTY_SET_FLOW_OUT) {
		rt_put_flags(iflag, IXON, config->flow_out & RETROTTY_FLOW_XONXOFF ? IXON : 0);
		rt_put_flags(cflag, CRTSCTS, config->flow_out & RETROTTY_LINE_CTS ? CRTSCTS : 0);
	}
	if (set & RETROTTY_SET_FLOW_CHARS) {
		termios->c_cc[VSTART] = config->xon;
		termios->c_cc[VSTOP] = config->xoff;
	}
	if (set & RETROTTY_SET_BAD_BYTES)
		rt_put_flags(iflag, INPCK | IGNPAR | PARMRK, rt_bad_byte_flags[config->bad_bytes]);
	if (set & RETROTTY_SET_DROP_AT_CLOSE)
		rt_put_flags(cflag, HUPCL, config->drop_at_close ? HUPCL : 0);
}

/* Makes termios say what really happens on the port. */
static void rt_termios_correct(struct rt_port *port)
{
	struct ktermios *termios = &port->tty->termios;
	u32 rate = tty_termios_baud_rate(termios);
	u32 true_rate = rt_driver_true_rate(port, rate);

	termios->c_iflag &= ~RT_NO_IFLAG;
	termios->c_oflag &= ~OPOST;
	termios->c_lflag &= ~RT_NO_LFLAG;
	if (!(port->driver.lines & RETROTTY_LINE_CTS))
		termios->c_cflag &= ~CRTSCTS;
	if (!rt_rate_close(true_rate, rate))
		rt_termios_set_rate(termios, true_rate);
}

/*
 * A driver hides the errors that termios does not ask for, but we latch and
 * report them all. So it is programmed once more, with flags that programs never
 * see, and the receive path does what their own flags say.
 */
static void rt_termios_unmask_errors(struct rt_port *port)
{
	struct tty_struct *tty = port->tty;
	struct ktermios visible = tty->termios;

	if (port->driver.pty || !tty->ops->set_termios || tty_io_error(tty))
		return;
	rt_put_flags(&tty->termios.c_iflag, RT_ERROR_IFLAG, INPCK | PARMRK);
	if (tty->termios.c_iflag != visible.c_iflag)
		tty->ops->set_termios(tty, &visible);
	tty->termios = visible;
}

static void rt_termios_adopt(struct rt_port *port)
{
	struct retrotty_config config;

	mutex_lock(&port->lock);
	config = port->config;
	rt_termios_decode(port, &port->tty->termios, &config);
	/* CRTSCTS stands for both lines when it is termios that changes it. */
	if ((config.flow_out ^ port->config.flow_out) & RETROTTY_LINE_CTS) {
		config.flow_in &= ~RETROTTY_LINE_RTS;
		if (C_CRTSCTS(port->tty))
			config.flow_in |= RETROTTY_LINE_RTS;
	}
	WRITE_ONCE(port->chosen, port->chosen | rt_config_diff(&port->config, &config));
	__rt_config_commit(port, &config);
	mutex_unlock(&port->lock);
}

static bool rt_termios_reprogrammed(struct rt_port *port, const struct ktermios *old)
{
	const struct ktermios *new = &port->tty->termios;
	tcflag_t iflag = old->c_iflag ^ new->c_iflag;

	if (old->c_cflag != new->c_cflag || tty_termios_hw_change(old, new) ||
	    (iflag & RT_ERROR_IFLAG))
		return true;
	/* Chips beyond the plain 16550 may do XON/XOFF themselves. */
	return !port->driver.divides && ((iflag & (IXON | IXOFF | IXANY)) ||
					 old->c_cc[VSTART] != new->c_cc[VSTART] ||
					 old->c_cc[VSTOP] != new->c_cc[VSTOP]);
}

/* Called with termios_rwsem held for writing, after the driver has had its say. */
void rt_termios_changed(struct rt_port *port, const struct ktermios *old)
{
	struct tty_struct *tty = port->tty;

	rt_termios_correct(port);
	if (!old || rt_termios_reprogrammed(port, old)) {
		rt_termios_unmask_errors(port);
		rt_modem_arm(port);
		/* Writing the UART's line control register has ended our break. */
		mutex_lock(&port->lock);
		if (port->brk.on)
			tty->ops->break_ctl(tty, -1);
		mutex_unlock(&port->lock);
	}
	if (READ_ONCE(port->configuring) != current)
		rt_termios_adopt(port);
}

/* For when the driver may have been programmed without our being told. */
void rt_termios_resync(struct rt_port *port)
{
	down_write(&port->tty->termios_rwsem);
	rt_termios_changed(port, NULL);
	up_write(&port->tty->termios_rwsem);
}

/* The core does not call us back while somebody waits to set a discipline, even ours. */
void rt_termios_catch_up(struct rt_port *port)
{
	if (test_bit(TTY_LDISC_CHANGING, &port->tty->flags))
		rt_termios_resync(port);
}

static struct ktermios rt_termios_get(struct tty_struct *tty)
{
	struct ktermios termios;

	down_read(&tty->termios_rwsem);
	termios = tty->termios;
	up_read(&tty->termios_rwsem);
	return termios;
}

/* Drivers refuse a setting by changing it. */
static int rt_termios_verify(struct rt_port *port, const struct retrotty_config *config, u32 set)
{
	struct ktermios termios = rt_termios_get(port->tty);
	struct retrotty_config got = *config;

	rt_termios_decode(port, &termios, &got);
	if ((set & RETROTTY_SET_RATE) && !(set & RETROTTY_SET_NEAREST) &&
	    !rt_rate_close(got.rate, config->rate))
		return -ERANGE;
	return rt_config_diff(&got, config) & set & ~RETROTTY_SET_RATE ? -EOPNOTSUPP : 0;
}

/* Gives the driver the fields @set of @config, or leaves it as it was. */
int rt_termios_apply(struct rt_port *port, const struct retrotty_config *config, u32 set)
{
	struct tty_struct *tty = port->tty;
	struct ktermios old = rt_termios_get(tty), termios = old;
	int err;

	lockdep_assert_held(&port->setup_lock);
	rt_termios_encode(&termios, config, set);
	if (!memcmp(&termios, &old, sizeof(old)))
		return 0;
	if (tty_io_error(tty))
		return -EIO;

	WRITE_ONCE(port->configuring, current);
	tty_set_termios(tty, &termios);
	rt_termios_catch_up(port);
	err = rt_termios_verify(port, config, set);
	if (err) {
		tty_set_termios(tty, &old);
		rt_termios_catch_up(port);
	}
	WRITE_ONCE(port->configuring, NULL);
	return err;
}

void rt_termios_attach(struct rt_port *port)
{
	struct tty_struct *tty = port->tty;
	struct ktermios termios;

	port->saved = rt_termios_get(tty);
	/* Or a hang-up would attach us again, for whoever opens the tty next. */
	port->saved.c_line = N_TTY;

	termios = rt_termios_get(tty);
	rt_termios_make_raw(&termios);
	/* Every fresh tty has IXON, which would swallow two values. */
	rt_put_flags(&termios.c_iflag, IXON | IXOFF, rt_bad_byte_flags[RETROTTY_BAD_DROP]);
	/* The core does not call a discipline back while it is being opened. */
	tty_set_termios(tty, &termios);

	down_write(&tty->termios_rwsem);
	rt_termios_correct(port);
	rt_termios_unmask_errors(port);
	rt_termios_decode(port, &tty->termios, &port->config);
	if (C_CRTSCTS(tty))
		port->config.flow_in |= RETROTTY_LINE_RTS;
	mutex_lock(&port->lock);
	__rt_config_commit(port, &port->config);
	mutex_unlock(&port->lock);
	up_write(&tty->termios_rwsem);
}

void rt_termios_restore(struct rt_port *port)
{
	struct tty_struct *tty = port->tty;
	bool hanging_up = test_bit(TTY_HUPPING, &tty->flags);
	bool running = tty_port_initialized(tty->port) && !hanging_up;

	down_write(&tty->termios_rwsem);
	if (running) {
		/* Let the driver compare with what it was really given. */
		rt_put_flags(&tty->termios.c_iflag, RT_ERROR_IFLAG, INPCK | PARMRK);
	} else if (!hanging_up || !(tty->driver->flags & TTY_DRIVER_RESET_TERMIOS)) {
		/* The next open programs the hardware. */
		tty->termios = port->saved;
	} else {
		tty->termios.c_line = N_TTY;
	}
	up_write(&tty->termios_rwsem);

	if (running)
		tty_set_termios(tty, &port->saved);
}
