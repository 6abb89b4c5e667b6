/* SPDX-License-Identifier: MIT */
/* The classic Mac's basic types. What was a long there is the host's long. */
#ifndef RETROTTY_MAC_TYPES_H
#define RETROTTY_MAC_TYPES_H

#include <stdbool.h>
#include <stddef.h>

#ifndef pascal
#define pascal
#endif
#ifndef nil
#define nil NULL
#endif
#ifndef TRUE
#define TRUE 1
#endif
#ifndef FALSE
#define FALSE 0
#endif

enum { noErr = 0 };

typedef unsigned char UInt8;
typedef signed char SInt8;
typedef unsigned short UInt16;
typedef short SInt16;
/* Programs pass the addresses of these two where the calls take a long *. */
typedef unsigned long UInt32;
typedef long SInt32;

typedef UInt8 Byte;
typedef SInt8 SignedByte;
typedef unsigned char Boolean;
typedef short OSErr;
typedef long OSStatus;
typedef long Size;
typedef char *Ptr;
typedef char **Handle;

typedef unsigned char Str255[256];
typedef unsigned char Str63[64];
typedef unsigned char Str31[32];
typedef unsigned char *StringPtr;
typedef const unsigned char *ConstStr255Param;

typedef struct QElem *QElemPtr;

#endif /* RETROTTY_MAC_TYPES_H */
