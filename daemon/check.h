/* SPDX-License-Identifier: MIT */
/* What --check says about a file that has no mistake. */
#ifndef DAEMON_CHECK_H
#define DAEMON_CHECK_H

#include <stdio.h>

#include "conf/conf.h"

/* The file as it was understood, in a form that reads back the same. */
void check_print(const struct rt_conf *conf, FILE *out);

/* A line for each thing in an "on" line that only a shell would act on, and for lost settings. */
void check_warn(const struct rt_conf *conf, const char *file, FILE *out);

#endif /* DAEMON_CHECK_H */
