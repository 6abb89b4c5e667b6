/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_ENGINE_TRANSFER_H
#define RETROTTY_ENGINE_TRANSFER_H

#include "claim.h"

int rt_transfer_read(const struct rt_claim *claim, struct retrotty_read __user *user);
int rt_transfer_write(const struct rt_claim *claim, struct retrotty_write __user *user);
int rt_transfer_count(const struct rt_claim *claim, unsigned long direction);

#endif
