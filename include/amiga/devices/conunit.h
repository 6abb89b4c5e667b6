/* SPDX-License-Identifier: MIT */
/* For files that also open a console. console.device needs a window, and does not open. */
#ifndef RETROTTY_AMIGA_DEVICES_CONUNIT_H
#define RETROTTY_AMIGA_DEVICES_CONUNIT_H

#include <exec/io.h>

#define CONU_LIBRARY		(-1)
#define CONU_STANDARD		0
#define CONU_CHARMAP		1
#define CONU_SNIPMAP		3

#define CONFLAG_DEFAULT		0

#endif /* RETROTTY_AMIGA_DEVICES_CONUNIT_H */
