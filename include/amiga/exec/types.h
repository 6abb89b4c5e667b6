/* SPDX-License-Identifier: MIT */
/* The Amiga's basic types. LONG and ULONG have 32 bits on every host. */
#ifndef RETROTTY_AMIGA_EXEC_TYPES_H
#define RETROTTY_AMIGA_EXEC_TYPES_H

#include <stddef.h>
#include <stdint.h>

#include <retrotty-legacy.h>

#include <exec/compilers.h>

#define INCLUDE_VERSION	37
#define LIBRARY_MINIMUM	33
#define LIBRARY_VERSION	LIBRARY_MINIMUM

#define GLOBAL		extern
#define IMPORT		extern
#define STATIC		static
#define REGISTER	register

#ifndef VOID
#define VOID		void
#endif
#ifndef CONST
#define CONST		const
#endif
#ifndef VOLATILE
#define VOLATILE	volatile
#endif
#ifndef TRUE
#define TRUE		1
#endif
#ifndef FALSE
#define FALSE		0
#endif

/* Old source gives NULL to characters and flags too. */
#if !defined(NULL) || (defined(RETROTTY_LEGACY) && !defined(__cplusplus))
#undef NULL
#define NULL		0L
#endif

typedef void *APTR;
typedef const void *CONST_APTR;
typedef int32_t LONG;
typedef uint32_t ULONG;
typedef uint32_t LONGBITS;
typedef int16_t WORD;
typedef uint16_t UWORD;
typedef uint16_t WORDBITS;
typedef int8_t BYTE;
typedef uint8_t UBYTE;
typedef uint8_t BYTEBITS;
typedef int16_t SHORT;
typedef uint16_t USHORT;
typedef int16_t COUNT;
typedef uint16_t UCOUNT;
typedef int16_t BOOL;
typedef float FLOAT;
typedef double DOUBLE;
typedef unsigned char TEXT;
typedef char *STRPTR;
typedef const char *CONST_STRPTR;
typedef int16_t RPTR;
typedef ULONG CPTR;
typedef int64_t QUAD;
typedef uint64_t UQUAD;
/* AROS's integers, which hold any pointer */
typedef unsigned long IPTR;
typedef long SIPTR;

#define BYTEMASK	0xff

#ifdef __cplusplus
#define RETROTTY_AMIGA_EXTERN extern "C"
#else
#define RETROTTY_AMIGA_EXTERN extern
#endif

/* Has loads of SysBase from address 4 served, by a handler for SIGSEGV. */
RETROTTY_AMIGA_EXTERN void retrotty_amiga_serve_addresses(void);
RETROTTY_AT_START(retrotty_amiga_serve_addresses)

#endif /* RETROTTY_AMIGA_EXEC_TYPES_H */
