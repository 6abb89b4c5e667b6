/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_IOCTL_H
#define RETROTTY_IOCTL_H

#include "engine/engine.h"

void rt_ioctl_init_port(struct rt_port *port);
int rt_ioctl(struct rt_port *port, unsigned int cmd, unsigned long arg);

#endif
