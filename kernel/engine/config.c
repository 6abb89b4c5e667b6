// SPDX-License-Identifier: GPL-2.0-only
/*
 * Changing the settings, whole or not at all. termios is the record of those that it
 * has: they go through tty_set_termios(), and what the driver leaves there is read back.
 */
#include "config.h"
#include "cooked.h"
#include "drain.h"
#include "flow.h"
#include "lines.h"
#include "modem.h"
#include "ring.h"
#include "rx.h"
#include "settings.h"
#include "tty/rate.h"
#include "tty/termios.h"
#include "tx.h"

#define RT_SET_WIRE	(RETROTTY_SET_RATE | RETROTTY_SET_FRAME)
/* The settings that termios has in full */
#define RT_SET_TERMIOS	(RT_SET_WIRE | RETROTTY_SET_FLOW_CHARS | RETROTTY_SET_BAD_BYTES |	\
			 RETROTTY_SET_DROP_AT_CLOSE)

/* Stores the settings as __rt_settings_store() does, and makes the port follow them. */
static void __rt_config_commit(struct rt_port *port, const struct retrotty_config *config,
			       const struct ktermios *termios)
{
	u32 old_flow_out = port->settings->config.flow_out;

	__rt_settings_store(port, config, termios);
	__rt_lines_assume(port, rt_settings_assumed(&port->tty, config));
	__rt_rx_configure(port);
	__rt_flow_configure(port, old_flow_out);
	rt_tx_wake_writers(port);
}

/* RS-485 mode takes the outputs away without telling us, and their handshake with them. */
void __rt_config_check_lines(struct rt_port *port, u32 present)
{
	u32 gone = port->settings->config.flow_in & RETROTTY_LINE_OUTPUTS & ~present;
	struct retrotty_config config;

	if (!gone || port->lines->assumed)
		return;
	config = port->settings->config;
	config.flow_in &= ~gone;
	__rt_config_commit(port, &config, NULL);
}

/* Takes over what somebody has set through termios. Returns the fields that changed. */
static u32 __rt_config_adopt(struct rt_port *port)
{
	const struct ktermios *termios = rt_termios_locked(&port->tty);
	const struct retrotty_config *old = &port->settings->config;
	struct retrotty_config config = *old;
	u32 changed;

	rt_termios_decode(&port->tty, termios, &config);
	/* CRTSCTS stands for both lines when it is termios that changes it. */
	if ((config.flow_out ^ old->flow_out) & RETROTTY_LINE_CTS) {
		config.flow_in &= ~RETROTTY_LINE_RTS;
		if (config.flow_out & RETROTTY_LINE_CTS)
			config.flow_in |= rt_settings_usable(&port->tty, old) & RETROTTY_LINE_RTS;
	}
	changed = rt_settings_diff(old, &config);
	__rt_config_commit(port, &config, termios);
	return changed;
}

/* The discipline's set_termios: termios_rwsem is held, and the driver has had its say. */
void rt_config_termios_changed(struct rt_port *port, const struct ktermios *old)
{
	if (!rt_cooked_allowed(port))
		rt_termios_refuse_cooking(&port->tty);
	if (rt_termios_fix_up(&port->tty, old))
		rt_modem_enable(port);
	if (READ_ONCE(port->config->changer) != current) {
		mutex_lock(&port->lock);
		__rt_settings_choose(port, __rt_config_adopt(port), false);
		mutex_unlock(&port->lock);
	}
	/* This also wakes those in poll(), for whom VMIN decides whether there is input. */
	rt_cooked_termios_changed(port);
}

/* For when the driver may have been programmed without our being told. */
void rt_config_resync(struct rt_port *port)
{
	rt_termios_lock(&port->tty);
	rt_config_termios_changed(port, NULL);
	rt_termios_unlock(&port->tty);
}

/* Follows whatever may have ended cooked mode, and returns once the port is raw if so. */
void rt_config_check_cooked(struct rt_port *port)
{
	if (rt_cooked_on(port) && !rt_cooked_allowed(port))
		rt_config_resync(port);
	rt_cooked_sync(port);
}

int rt_config_termios_ioctl(struct rt_port *port, unsigned int cmd, unsigned long arg)
{
	int ret = rt_termios_ioctl(&port->tty, cmd, arg);

	/* The core tells the driver of TIOCSSOFTCAR, but not the discipline. */
	if (cmd == TIOCSSOFTCAR ? ret != -EFAULT : !ret && rt_tty_ldisc_changing(&port->tty))
		rt_config_resync(port);
	rt_cooked_sync(port);
	return ret;
}

static void rt_config_set_termios(struct rt_port *port, struct ktermios *termios)
{
	WRITE_ONCE(port->config->changer, current);
	rt_termios_set(&port->tty, termios);
	if (rt_tty_ldisc_changing(&port->tty))
		rt_config_resync(port);
	WRITE_ONCE(port->config->changer, NULL);
}

/* Drivers refuse a setting by changing it. */
static int rt_config_verify(struct rt_port *port, const struct retrotty_config *config, u32 set)
{
	struct ktermios termios = rt_termios_get(&port->tty);
	struct retrotty_config got = *config;

	rt_termios_decode(&port->tty, &termios, &got);
	if ((set & RETROTTY_SET_RATE) && !(set & RETROTTY_SET_NEAREST) &&
	    !rt_rate_close(got.rate, config->rate)) {
		port->config->refused_rate = config->rate;
		port->config->offered_rate = got.rate;
		return -ERANGE;
	}
	return rt_settings_diff(&got, config) & set & ~RETROTTY_SET_RATE ? -EOPNOTSUPP : 0;
}

/* Gives the driver the fields @set of @config, or leaves it as it was. */
static int rt_config_program(struct rt_port *port, const struct retrotty_config *config, u32 set)
{
	struct ktermios old = rt_termios_get(&port->tty), termios = old;
	int err;

	if (set & RT_SET_RAW)
		rt_termios_make_raw(&termios);
	rt_termios_encode(&termios, config, set);
	if (!memcmp(&termios, &old, sizeof(old)))
		return 0;
	if (!rt_tty_running(&port->tty))
		return -EIO;

	rt_config_set_termios(port, &termios);
	err = rt_config_verify(port, config, set);
	if (err)
		rt_config_set_termios(port, &old);
	return err;
}

/* The same with the wiring. The port has three wires meanwhile, which loses no CRTSCTS. */
static int rt_config_program_wired(struct rt_port *port, const struct retrotty_config *config,
				   u32 set, u32 changes)
{
	int err;

	if (!(changes & RETROTTY_SET_WIRING))
		return rt_config_program(port, config, set);
	rt_termios_set_wiring(&port->tty, true);
	err = rt_config_program(port, config, set);
	rt_termios_set_wiring(&port->tty, err ? !config->three_wire : config->three_wire);
	return err;
}

static void __rt_config_save(struct rt_port *port, u32 set)
{
	/* The marks make sense only with their size. */
	if (set & RT_SET_BUFFER)
		set |= RT_SET_BUFFER;
	rt_settings_copy(&port->config->saved, &port->settings->config, set);
}

/* @ring is new storage or empty, and is left as what is to be freed. */
static void rt_config_install(struct rt_port *port, struct retrotty_config *config,
			      struct rt_ring *ring, u32 set)
{
	const struct ktermios *termios = rt_termios_locked(&port->tty);

	rt_termios_lock(&port->tty);
	mutex_lock(&port->lock);
	/* More data than fits stays in the old storage until it is read. */
	if (ring->data && port->ring->fill <= ring->size)
		rt_ring_replace(port->ring, ring);
	__rt_settings_choose(port, set, set & RT_SET_KEEP);
	rt_termios_decode(&port->tty, termios, config);
	__rt_config_commit(port, config, termios);
	if (set & RT_SET_KEEP)
		__rt_config_save(port, set);
	mutex_unlock(&port->lock);
	rt_termios_unlock(&port->tty);
}

static int rt_config_change(struct rt_port *port, const struct retrotty_config *request)
{
	struct retrotty_config config;
	struct rt_ring ring = {};
	int changes, err = 0;

	lockdep_assert_held(&port->config->lock);
	changes = rt_settings_plan(port, request, &config);
	if (changes < 0)
		return changes;

	if (changes & (RETROTTY_SET_RX_SIZE | RETROTTY_SET_RX_SLACK))
		err = rt_ring_alloc(&ring, config.rx_size + config.rx_slack);
	if (!err)
		err = rt_config_program_wired(port, &config, request->set, changes);
	if (!err) {
		if ((changes & RETROTTY_SET_RX_SIZE) && (request->set & RT_SET_DISCARD))
			rt_rx_flush(port);
		rt_config_install(port, &config, &ring, request->set);
	}
	if (changes & RETROTTY_SET_WIRING)
		rt_modem_enable(port);
	rt_ring_free(&ring);
	return err;
}

/* Checks a request by which a program sets something outright. */
int rt_config_from_user(struct retrotty_config *request)
{
	if ((request->set & ~(RETROTTY_SET_ALL | RETROTTY_SET_NEAREST)) ||
	    rt_nonzero(request->reserved))
		return -EINVAL;
	request->set |= RT_SET_KEEP;
	return 0;
}

int rt_config_set(struct rt_port *port, const struct retrotty_config *request)
{
	struct retrotty_config config;
	int ret;

	mutex_lock(&port->lock);
	__rt_config_check_lines(port, rt_tty_lines(&port->tty));
	mutex_unlock(&port->lock);

	/* Queued bytes were written for the old rate and frame. */
	ret = rt_settings_plan(port, request, &config);
	if (ret > 0 && (ret & RT_SET_WIRE))
		ret = rt_drain_moving(port);
	if (ret < 0)
		return ret;

	mutex_lock(&port->config->lock);
	ret = rt_config_change(port, request);
	mutex_unlock(&port->config->lock);
	rt_config_check_cooked(port);
	return ret;
}

int rt_config_rates(struct rt_port *port, struct retrotty_rates *rates)
{
	if (!rates->rate || rates->rate > S32_MAX)
		return -EINVAL;
	rt_rate_around(&port->tty, rates->rate, &rates->below, &rates->above);
	mutex_lock(&port->config->lock);
	rates->offered = rates->rate == port->config->refused_rate ? port->config->offered_rate : 0;
	mutex_unlock(&port->config->lock);
	return 0;
}

/* Makes the present settings the ones that rt_config_restore() goes back to. */
void rt_config_save(struct rt_port *port)
{
	mutex_lock(&port->lock);
	__rt_config_save(port, RETROTTY_SET_ALL & ~RETROTTY_SET_WIRING);
	mutex_unlock(&port->lock);
}

u8 rt_config_saved_xon(struct rt_port *port)
{
	return READ_ONCE(port->config->saved.xon);
}

/* @set has neither rate nor frame, so there is no output to wait for. */
void rt_config_restore(struct rt_port *port, u32 set)
{
	/* termios allows characters that we refuse, and a buffer needs memory. */
	static const u32 spared[] = {
		0, RETROTTY_SET_FLOW_CHARS, RT_SET_BUFFER, RETROTTY_SET_FLOW_CHARS | RT_SET_BUFFER,
	};
	u32 present = rt_tty_lines(&port->tty);
	struct retrotty_config saved;
	int i;

	mutex_lock(&port->config->lock);
	mutex_lock(&port->lock);
	__rt_config_check_lines(port, present);
	saved = port->config->saved;
	saved.three_wire = port->settings->config.three_wire;
	mutex_unlock(&port->lock);
	saved.flow_in &= rt_settings_usable(&port->tty, &saved);
	saved.flow_out &= rt_settings_usable(&port->tty, &saved);

	/* In one step, or an old handshake on a new buffer might pulse DTR. */
	for (i = 0; i < ARRAY_SIZE(spared); i++) {
		saved.set = set & ~spared[i];
		if (!rt_config_change(port, &saved))
			break;
	}
	mutex_unlock(&port->config->lock);
}

int rt_config_get_three_wires(struct rt_port *port)
{
	static const struct retrotty_config three = { .set = RETROTTY_SET_WIRING, .three_wire = 1 };
	int err;

	mutex_lock(&port->config->lock);
	err = rt_config_change(port, &three);
	if (!err)
		port->config->three_wire_users++;
	mutex_unlock(&port->config->lock);
	return err;
}

void rt_config_put_three_wires(struct rt_port *port)
{
	struct retrotty_config outright = { .set = RETROTTY_SET_WIRING };

	mutex_lock(&port->config->lock);
	/* Every writer of this field holds the lock too. */
	outright.three_wire = port->config->saved.three_wire;
	if (!--port->config->three_wire_users)
		rt_config_change(port, &outright);
	mutex_unlock(&port->config->lock);
}

/* What belongs to a claim or to a descriptor ends with the port, and is left out. */
void rt_config_note(struct rt_port *port, struct rt_memo *memo)
{
	const struct rt_settings *settings = port->settings;

	rt_termios_lock(&port->tty);
	memo->termios = *rt_termios_locked(&port->tty);
	memo->earlier = port->tty.saved;
	mutex_lock(&port->lock);
	memo->config = settings->claimed ? port->config->saved : settings->config;
	memo->config.three_wire = port->config->saved.three_wire;
	memo->config.set = settings->chosen;
	mutex_unlock(&port->lock);
	rt_termios_unlock(&port->tty);
}

/* Gives a new port the rest of @memo; rt_config_attach() has seen to termios. */
void rt_config_recall(struct rt_port *port, const struct rt_memo *memo)
{
	/* The one may need memory and the other lines, so neither depends on the other. */
	static const u32 parts[] = { RT_SET_BUFFER | RETROTTY_SET_RX_SLACK, RETROTTY_SET_ALL };
	struct retrotty_config config = memo->config;
	u32 left = memo->config.set & RETROTTY_SET_ALL & ~RT_SET_TERMIOS;
	int i;

	config.flow_in &= rt_settings_usable(&port->tty, &config);
	config.flow_out &= rt_settings_usable(&port->tty, &config);
	for (i = 0; i < ARRAY_SIZE(parts); i++) {
		config.set = (left & parts[i]) | RT_SET_KEEP;
		left &= ~parts[i];
		rt_config_set(port, &config);
	}

	mutex_lock(&port->lock);
	__rt_settings_choose(port, memo->config.set, false);
	mutex_unlock(&port->lock);
}

void rt_config_init(struct rt_port *port)
{
	mutex_init(&port->config->lock);
}

/* The core does not call a discipline's set_termios while it is being opened. */
void rt_config_attach(struct rt_port *port, const struct rt_memo *memo)
{
	if (memo)
		rt_termios_resume(&port->tty, &memo->termios, &memo->earlier);
	else
		rt_termios_attach(&port->tty);
	rt_termios_lock(&port->tty);
	rt_termios_fix_up(&port->tty, NULL);
	mutex_lock(&port->lock);
	__rt_config_adopt(port);
	mutex_unlock(&port->lock);
	rt_cooked_termios_changed(port);
	rt_termios_unlock(&port->tty);
}
