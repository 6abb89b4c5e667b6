/* SPDX-License-Identifier: MIT */
/* The Amiga's basic types. LONG and ULONG have 32 bits on every host. */
#ifndef RETROTTY_AMIGA_EXEC_TYPES_H
#define RETROTTY_AMIGA_EXEC_TYPES_H

#include <stddef.h>
#include <stdint.h>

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
#ifndef TRUE
#define TRUE		1
#endif
#ifndef FALSE
#define FALSE		0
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

#define BYTEMASK	0xff

#ifdef __cplusplus
#define RETROTTY_AMIGA_EXTERN extern "C"
#else
#define RETROTTY_AMIGA_EXTERN extern
#endif

#endif /* RETROTTY_AMIGA_EXEC_TYPES_H */
