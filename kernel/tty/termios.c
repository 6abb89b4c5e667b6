// SPDX-License-Identifier: GPL-2.0-only
/* The line settings as termios has them, and as the driver is given them. */
#include "control.h"
#include "rate.h"
#include "termios.h"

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
	if (!(iflag & INPCK))
		return RETROTTY_BAD_KEEP;
	if (iflag & IGNPAR)
		return RETROTTY_BAD_DROP;
	return iflag & PARMRK ? RETROTTY_BAD_ESCAPE : RETROTTY_BAD_ZERO;
}

/* Fills in the settings that termios has, and leaves the others. */
void rt_termios_decode(const struct rt_tty *tty, const struct ktermios *termios,
		       struct retrotty_config *config)
{
	tcflag_t cflag = termios->c_cflag, iflag = termios->c_iflag;

	config->rate = tty_termios_baud_rate(termios);
	config->data_bits = tty_get_char_size(cflag);
	config->parity = rt_decode_parity(cflag);
	config->stop_bits = RETROTTY_STOP_1;
	if (cflag & CSTOPB)
		config->stop_bits = rt_driver_long_stop(&tty->driver, config->data_bits);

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

/* Whether received bytes need more than the engine does to them */
bool rt_termios_cooks_input(const struct ktermios *termios)
{
	return (termios->c_iflag & (INLCR | IGNCR | ICRNL)) ||
	       (termios->c_lflag & (ICANON | ECHO | ISIG | EXTPROC)) ||
	       ((termios->c_iflag & IUCLC) && (termios->c_lflag & IEXTEN));
}

static void rt_termios_uncook(struct ktermios *termios)
{
	termios->c_iflag &= ~(INLCR | IGNCR | ICRNL | IUCLC | IMAXBEL);
	termios->c_oflag &= ~OPOST;
	termios->c_lflag &= ~(ICANON | ECHO | ECHONL | ISIG | IEXTEN | EXTPROC);
}

/* Under termios_rwsem. The flags read back as off, so that nobody is misled. */
void rt_termios_refuse_cooking(struct rt_tty *tty)
{
	rt_termios_uncook(&tty->tty->termios);
}

/* Undoes what an earlier user may have left, so that all 256 values pass at once. */
void rt_termios_make_raw(struct ktermios *termios)
{
	rt_termios_uncook(termios);
	rt_put_flags(&termios->c_iflag, ISTRIP | PARMRK | BRKINT | IXANY, IGNBRK);
	termios->c_cflag |= CLOCAL | CREAD;
	/* Or poll() might sleep on a byte. */
	termios->c_cc[VMIN] = 1;
	termios->c_cc[VTIME] = 0;
	if (!tty_termios_baud_rate(termios))
		rt_termios_set_rate(termios, 9600);
}

void rt_termios_encode(struct ktermios *termios, const struct retrotty_config *config, u32 set)
{
	tcflag_t *cflag = &termios->c_cflag, *iflag = &termios->c_iflag;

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
static void rt_termios_correct(struct rt_tty *tty)
{
	struct ktermios *termios = &tty->tty->termios;
	u32 rate = tty_termios_baud_rate(termios);
	u32 true_rate = rt_rate_true(tty, rate);

	if (!(tty->driver.lines & RETROTTY_LINE_CTS) && !tty->driver.pty && !tty->three_wire)
		termios->c_cflag &= ~CRTSCTS;
	if (!rt_rate_close(true_rate, rate))
		rt_termios_set_rate(termios, true_rate);
}

/*
 * A driver hides the errors that termios does not ask for, but we latch and
 * report them all. So it is programmed once more, with flags that programs never
 * see, and the receive path does what their own flags say. With three wires it must
 * not wait for CTS either. @unknown is the flags of c_cflag that it has yet to see.
 *
 * Private state: the driver's set_termios, which is the core's to call. This runs
 * inside tty_set_termios(), and a driver takes its masks from nothing but termios.
 */
static void rt_termios_reprogram(struct rt_tty *tty, tcflag_t unknown)
{
	struct tty_struct *core = tty->tty;
	struct ktermios visible = core->termios, old = visible;

	if (tty->driver.pty || !core->ops->set_termios || !rt_tty_running(tty))
		return;
	old.c_cflag &= ~unknown;
	rt_put_flags(&core->termios.c_iflag, RT_ERROR_IFLAG, INPCK | PARMRK);
	if (tty->three_wire)
		core->termios.c_cflag &= ~CRTSCTS;
	if (core->termios.c_iflag != old.c_iflag || core->termios.c_cflag != old.c_cflag)
		core->ops->set_termios(core, &old);
	core->termios = visible;
}

static bool rt_termios_reprogrammed(const struct rt_tty *tty, const struct ktermios *old)
{
	const struct ktermios *new = &tty->tty->termios;
	tcflag_t iflag = old->c_iflag ^ new->c_iflag;

	if (old->c_cflag != new->c_cflag || tty_termios_hw_change(old, new) ||
	    (iflag & RT_ERROR_IFLAG) || (tty->three_wire && (new->c_cflag & CRTSCTS)))
		return true;
	/* Chips beyond the plain 16550 may do XON/XOFF themselves. */
	return !(tty->driver.traits & RT_DRV_DIVIDES) &&
	       ((iflag & (IXON | IXOFF | IXANY)) || old->c_cc[VSTART] != new->c_cc[VSTART] ||
		old->c_cc[VSTOP] != new->c_cc[VSTOP]);
}

/*
 * Follows the driver's set_termios, with termios_rwsem held for writing. @old is NULL
 * if what the driver was given is not known. Returns whether it was reprogrammed.
 */
bool rt_termios_fix_up(struct rt_tty *tty, const struct ktermios *old)
{
	rt_termios_correct(tty);
	if (old && !rt_termios_reprogrammed(tty, old))
		return false;
	rt_termios_reprogram(tty, 0);
	rt_tty_renew_break(tty);
	return true;
}

void rt_termios_set_wiring(struct rt_tty *tty, bool three_wire)
{
	rt_termios_lock(tty);
	if (tty->three_wire != three_wire) {
		tty->three_wire = three_wire;
		rt_termios_correct(tty);
		rt_termios_reprogram(tty, three_wire ? 0 : CRTSCTS);
		rt_tty_renew_break(tty);
	}
	rt_termios_unlock(tty);
}

struct ktermios rt_termios_get(struct rt_tty *tty)
{
	struct ktermios termios;

	down_read(&tty->tty->termios_rwsem);
	termios = tty->tty->termios;
	up_read(&tty->tty->termios_rwsem);
	return termios;
}

/* The core then calls the discipline's set_termios, unless rt_tty_ldisc_changing(). */
void rt_termios_set(struct rt_tty *tty, struct ktermios *termios)
{
	tty_set_termios(tty->tty, termios);
}

/* The ioctls that every discipline shares */
int rt_termios_ioctl(struct rt_tty *tty, unsigned int cmd, unsigned long arg)
{
	return n_tty_ioctl_helper(tty->tty, cmd, arg);
}

/* Saves termios, and makes it raw. */
void rt_termios_attach(struct rt_tty *tty)
{
	struct ktermios termios = rt_termios_get(tty);

	tty->saved = termios;
	/* Or a hang-up would attach us again, for whoever opens the tty next. */
	tty->saved.c_line = N_TTY;

	rt_termios_make_raw(&termios);
	/* Every fresh tty has IXON, which would swallow two values. */
	rt_put_flags(&termios.c_iflag, IXON | IXOFF, rt_bad_byte_flags[RETROTTY_BAD_DROP]);
	rt_termios_set(tty, &termios);
}

/* In place of that, for a port that goes on from an earlier one */
void rt_termios_resume(struct rt_tty *tty, const struct ktermios *last,
		       const struct ktermios *saved)
{
	struct ktermios termios = *last;

	tty->saved = *saved;
	termios.c_line = rt_termios_get(tty).c_line;
	rt_termios_set(tty, &termios);
}

/* Has rt_termios_restore() undo only what the driver has been given in secret. */
void rt_termios_leave_as_is(struct rt_tty *tty)
{
	rt_termios_lock(tty);
	tty->saved = tty->tty->termios;
	tty->saved.c_line = N_TTY;
	rt_termios_unlock(tty);
}

/*
 * Whether the hardware has to be given the saved termios now. If not, the next open
 * does that; but a console is in use without one. A hang-up of any other device on a
 * bus may mean that it is gone.
 */
static bool rt_termios_restore_now(const struct rt_tty *tty)
{
	const struct tty_port *port = tty->tty->port;

	if (!tty_port_initialized(port))
		return false;
	return !rt_tty_hanging_up(tty) || tty->driver.uart || port->console;
}

void rt_termios_restore(struct rt_tty *tty)
{
	struct tty_struct *core = tty->tty;
	bool reset = rt_tty_hanging_up(tty) && (core->driver->flags & TTY_DRIVER_RESET_TERMIOS);
	bool now = !reset && rt_termios_restore_now(tty);

	down_write(&core->termios_rwsem);
	if (reset) {
		core->termios.c_line = N_TTY;
	} else if (now) {
		/* Let the driver compare with what it was really given. */
		rt_put_flags(&core->termios.c_iflag, RT_ERROR_IFLAG, INPCK | PARMRK);
		if (tty->three_wire)
			core->termios.c_cflag &= ~CRTSCTS;
	} else {
		core->termios = tty->saved;
	}
	up_write(&core->termios_rwsem);

	if (now)
		rt_termios_set(tty, &tty->saved);
}
