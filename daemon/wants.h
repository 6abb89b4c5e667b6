/* SPDX-License-Identifier: MIT */
/* Telling the kernel which events somebody asks for, so that the others cost little. */
#ifndef DAEMON_WANTS_H
#define DAEMON_WANTS_H

/* After a change of the ports, their views, the subscribers or the configuration. */
void wants_update(void);
/* The sockets to the kernel are closed, and it has forgotten. */
void wants_forget(void);

#endif /* DAEMON_WANTS_H */
