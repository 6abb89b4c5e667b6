/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_ENGINE_CONFIG_H
#define RETROTTY_ENGINE_CONFIG_H

#include "port.h"

/**
 * struct rt_config - changes of the settings
 * @lock: held across a whole change. It nests outside termios_rwsem.
 * @changer: the task that is setting termios under @lock, which set_termios need not follow
 * @saved: under port->lock: the settings from before the claims, with what was set
 *	outright since. Its wiring is only what was set outright.
 * @three_wire_users: under @lock: the open descriptors of RETROTTY_3_WIRE
 * @refused_rate: under @lock: the last rate that the driver changed into another
 * @offered_rate: under @lock: that other
 */
struct rt_config {
	struct mutex lock;	/* see above */
	struct task_struct *changer;
	struct retrotty_config saved;
	unsigned int three_wire_users;
	u32 refused_rate;
	u32 offered_rate;
};

void rt_config_init(struct rt_port *port);
void rt_config_attach(struct rt_port *port, const struct rt_memo *memo);
void rt_config_note(struct rt_port *port, struct rt_memo *memo);
void rt_config_recall(struct rt_port *port, const struct rt_memo *memo);
void rt_config_resync(struct rt_port *port);
void rt_config_check_cooked(struct rt_port *port);
void __rt_config_check_lines(struct rt_port *port, u32 present);
void rt_config_save(struct rt_port *port);
u8 rt_config_saved_xon(struct rt_port *port);
void rt_config_restore(struct rt_port *port, u32 set);
int rt_config_get_three_wires(struct rt_port *port);
void rt_config_put_three_wires(struct rt_port *port);

#endif
