/* SPDX-License-Identifier: MIT */
/* The ports that the daemon keeps open, without reserving them. */
#ifndef DAEMON_HOLDS_H
#define DAEMON_HOLDS_H

#include "conf/conf.h"
#include "credentials.h"
#include "loop.h"

int holds_init(void);
/* Opens, changes and closes ports to match. Unchanged ones are left alone. */
void holds_configure(const struct rt_conf *conf);

/* Holds the open tty @fd for @who, and takes the descriptor over on success. */
int hold_adopt(const struct credentials *who, int fd);
/* Calls @closed once the port is closed, which may be at once, unless it fails. */
int hold_release(const struct credentials *who, uint32_t device, loop_fn *closed, void *arg);

/* Whether the file has that device held, whatever has become of it. */
bool hold_is_configured(uint32_t device);

/* A port has ended. */
void holds_close_ended(void);
/* Something has changed in a directory of device nodes. */
void holds_rescan_nodes(void);
/* The module has been loaded. */
void holds_retry(void);

#endif /* DAEMON_HOLDS_H */
