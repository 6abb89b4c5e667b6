/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_INTEREST_H
#define RETROTTY_INTEREST_H

#include "engine/engine.h"

int rt_interest_set(u32 portid, u32 id, u32 types);
void rt_interest_end(u32 portid);
void rt_interest_attached(struct rt_port *port);
void rt_interest_detached(u32 id);
void rt_interest_exit(void);

#endif
