/* SPDX-License-Identifier: MIT */
/* Following the kernel: its events, its ports, and the module's coming and going. */
#ifndef DAEMON_KERNEL_H
#define DAEMON_KERNEL_H

#include "ports.h"

int kernel_init(void);

/* Brings every port and its ring up to this moment, and passes the events on. */
void kernel_catch_up(void);

/* The settings and status now. False if this attach has ended. */
bool kernel_snapshot(const struct port *port, struct rt_message *snapshot);

#endif /* DAEMON_KERNEL_H */
