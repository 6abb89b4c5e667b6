/* SPDX-License-Identifier: MIT */
/* The type alone: no call installs an interrupt. */
#ifndef RETROTTY_AMIGA_EXEC_INTERRUPTS_H
#define RETROTTY_AMIGA_EXEC_INTERRUPTS_H

#include <exec/lists.h>

struct Interrupt {
	struct Node is_Node;
	APTR is_Data;
#ifdef __cplusplus
	void (*is_Code)(void);
#else
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wstrict-prototypes"
	void (*is_Code)();
#pragma GCC diagnostic pop
#endif
};

#endif /* RETROTTY_AMIGA_EXEC_INTERRUPTS_H */
