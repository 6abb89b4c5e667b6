/* SPDX-License-Identifier: MIT */
/* The configuration file, checked against this machine's users and programs. */
#ifndef DAEMON_CONFIG_H
#define DAEMON_CONFIG_H

#include <stdio.h>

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

/* What --check shows: the file as it was understood. */
void config_print(const struct config *config, FILE *out);

#endif /* DAEMON_CONFIG_H */
