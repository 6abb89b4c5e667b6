/* SPDX-License-Identifier: MIT */
/* How the headers declare a call. Programs do not use this. */
#ifndef RETROTTY_AMIGA_EXEC_CALLS_H
#define RETROTTY_AMIGA_EXEC_CALLS_H

#include <retrotty-legacy.h>

#include <exec/types.h>

/*
 * Old source has its own declarations, or none. So it gets no prototypes, and a
 * declaration only of the WIDE calls, whose result an implicit int would spoil.
 */
#ifdef RETROTTY_LEGACY
#define RETROTTY_AMIGA_CALL(type, name, symbol, params)	struct Node
#define RETROTTY_AMIGA_WIDE(type, name, symbol, params)	extern type(name)()
#define RETROTTY_AMIGA_VARIADIC(type, name, params)	struct Node
#else
#define RETROTTY_AMIGA_CALL(type, name, symbol, params) \
	RETROTTY_AMIGA_EXTERN type name params RETROTTY_SYMBOL(retrotty_amiga_##symbol)
#define RETROTTY_AMIGA_WIDE				RETROTTY_AMIGA_CALL
#define RETROTTY_AMIGA_VARIADIC(type, name, params)	RETROTTY_AMIGA_EXTERN type name params
#endif

/* A C program may declare the calls again, as "LONG DoIO();". See RETROTTY_CALL(). */
#if !defined(__cplusplus) && !defined(RETROTTY_LIBRARY)
#define RETROTTY_AMIGA_REDECLARABLE
#endif

#endif /* RETROTTY_AMIGA_EXEC_CALLS_H */
