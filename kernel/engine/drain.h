/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_ENGINE_DRAIN_H
#define RETROTTY_ENGINE_DRAIN_H

#include "port.h"

int rt_drain_moving(struct rt_port *port);

#endif
