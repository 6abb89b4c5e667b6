/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_ENGINE_SETTINGS_H
#define RETROTTY_ENGINE_SETTINGS_H

#include "port.h"

/**
 * struct rt_settings - what the other parts go by; guarded by port->lock
 * @config: the settings; those that termios has follow termios
 * @iflag: termios' c_iflag
 * @lflag: its c_lflag
 * @char_ns: length of one character on the line; may be read without the lock
 * @chosen: the RETROTTY_SET_* bits of what somebody has set since the attach
 * @bad_by_name: @config's bad_bytes was set outright, and not through termios
 * @claimed: the port has a claim, and so behaves as an old system's and not as a raw tty
 */
struct rt_settings {
	struct retrotty_config config;
	tcflag_t iflag;
	tcflag_t lflag;
	u64 char_ns;
	u32 chosen;
	bool bad_by_name;
	bool claimed;
};

/* The inputs that read as asserted whatever the driver says */
static inline u32 rt_settings_assumed(const struct rt_tty *tty,
				      const struct retrotty_config *config)
{
	return config->three_wire || tty->driver.pty ? RETROTTY_LINE_ASSUMED : 0;
}

u32 rt_settings_usable(const struct rt_tty *tty, const struct retrotty_config *config);
void rt_settings_init(struct rt_port *port, u32 slack);
u32 rt_settings_diff(const struct retrotty_config *a, const struct retrotty_config *b);
void rt_settings_copy(struct retrotty_config *to, const struct retrotty_config *from, u32 set);
int rt_settings_plan(struct rt_port *port, const struct retrotty_config *request,
		     struct retrotty_config *config);
void __rt_settings_store(struct rt_port *port, const struct retrotty_config *config,
			 const struct ktermios *termios);
void __rt_settings_choose(struct rt_port *port, u32 set, bool outright);
void __rt_settings_set_claimed(struct rt_port *port, bool claimed);
unsigned long rt_settings_timeout(struct rt_port *port, u32 chars);

#endif
