/* SPDX-License-Identifier: MIT */
/* The configuration file, checked against this machine's users and programs. */
#ifndef DAEMON_CONFIG_H
#define DAEMON_CONFIG_H

#include "conf/conf.h"
#include "credentials.h"

/* Counted, since programs that wait their turn outlast a reload. */
struct config {
	unsigned int refs;
	struct rt_conf conf;
	struct credentials users[];	/* of each port that has programs */
};

/* NULL on failure, with a cause. An @optional file that is missing reads as empty. */
struct config *config_load(const char *file, bool optional);
struct config *config_get(struct config *config);
void config_put(struct config *config);

/* Who runs the port's programs */
static inline const char *config_user(const struct rt_conf_port *port)
{
	return port->user ? port->user : "nobody";
}

#endif /* DAEMON_CONFIG_H */
