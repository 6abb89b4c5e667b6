/* SPDX-License-Identifier: MIT */
/* Being a daemon: the log, the background, the lock and the capabilities. */
#ifndef DAEMON_PROCESS_H
#define DAEMON_PROCESS_H

#include <stdint.h>
#include <syslog.h>

#include "internal.h"

void log_msg(int priority, const char *format, ...) RT_PRINTF(2, 3);

/* Returns in a child. The parent exits at process_ready(), or as the child does. */
int process_detach(void);
void process_ready(void);

/* Makes the socket's directory, and locks and fills the pid file beside the socket. */
int process_lock(void);
void process_unlock(void);

/* Gives up every capability but the three that the daemon needs, for good. */
int process_confine(void);
/* Keeps the thread's capabilities that are in @kept, with those in @used in effect. */
int process_set_capabilities(uint32_t kept, uint32_t used);

#endif /* DAEMON_PROCESS_H */
