/* SPDX-License-Identifier: MIT */
/*
 * The bits of the second CIA's port A, which are also the low byte of io_Status.
 * The chips themselves are not here.
 */
#ifndef RETROTTY_AMIGA_HARDWARE_CIA_H
#define RETROTTY_AMIGA_HARDWARE_CIA_H

#include <exec/types.h>

#define CIAB_PRTRBUSY	0
#define CIAB_PRTRPOUT	1
#define CIAB_PRTRSEL	2
#define CIAB_COMDSR	3
#define CIAB_COMCTS	4
#define CIAB_COMCD	5
#define CIAB_COMRTS	6
#define CIAB_COMDTR	7

#define CIAF_PRTRBUSY	(1 << CIAB_PRTRBUSY)
#define CIAF_PRTRPOUT	(1 << CIAB_PRTRPOUT)
#define CIAF_PRTRSEL	(1 << CIAB_PRTRSEL)
#define CIAF_COMDSR	(1 << CIAB_COMDSR)
#define CIAF_COMCTS	(1 << CIAB_COMCTS)
#define CIAF_COMCD	(1 << CIAB_COMCD)
#define CIAF_COMRTS	(1 << CIAB_COMRTS)
#define CIAF_COMDTR	(1 << CIAB_COMDTR)

#endif /* RETROTTY_AMIGA_HARDWARE_CIA_H */
