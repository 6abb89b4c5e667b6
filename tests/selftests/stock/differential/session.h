/* SPDX-License-Identifier: MIT */
/* A seeded run of what stock programs and a far end do, with a record of all that they see. */
#ifndef DIFFERENTIAL_SESSION_H
#define DIFFERENTIAL_SESSION_H

#include <stdint.h>
#include <stdio.h>

#include "link.h"

/*
 * Makes @steps steps on the near end of @link, with a line in @record for each. The same
 * @seed gives the same steps for as long as the port gives the same answers. The caller
 * must be a process of its own: this takes over its session and its signals.
 */
void run_session(const struct link *link, uint64_t seed, unsigned int steps, FILE *record);

#endif
