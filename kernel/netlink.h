/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_NETLINK_H
#define RETROTTY_NETLINK_H

#include "engine/engine.h"

extern const struct rt_listener rt_netlink_listener;

int rt_netlink_init(void);
void rt_netlink_exit(void);

#endif
