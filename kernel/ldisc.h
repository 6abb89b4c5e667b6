/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_LDISC_H
#define RETROTTY_LDISC_H

int rt_ldisc_register(void);
void rt_ldisc_unregister(void);

#endif
