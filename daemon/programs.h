/* SPDX-License-Identifier: MIT */
/* The programs that the configuration runs on events. */
#ifndef DAEMON_PROGRAMS_H
#define DAEMON_PROGRAMS_H

#include "config.h"
#include "ports.h"

void programs_configure(struct config *config);
/* Finds the section of a port that has just appeared. */
void programs_bind(struct port *port);
/* The types of event that run a program on @port; with NULL, on any port. */
uint32_t programs_types(const struct port *port);
/* Queues the programs that @event asks for. */
void programs_queue(const struct port *port, const struct retrotty_event *event);
/* Starts those whose turn it is. */
void programs_start(void);
/* After SIGCHLD */
void programs_reap(void);

#endif /* DAEMON_PROGRAMS_H */
