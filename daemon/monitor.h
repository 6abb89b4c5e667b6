/* SPDX-License-Identifier: MIT */
/* Following the kernel and the device nodes, and telling the parts below of each change. */
#ifndef DAEMON_MONITOR_H
#define DAEMON_MONITOR_H

int monitor_init(void);

/* Brings every port and its ring up to this moment, and passes the events on. */
void monitor_sync(void);

#endif /* DAEMON_MONITOR_H */
