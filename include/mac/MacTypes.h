/* SPDX-License-Identifier: MIT */
/* The classic Mac's basic types. What was a long there is the host's long. */
#ifndef RETROTTY_MAC_TYPES_H
#define RETROTTY_MAC_TYPES_H

#include "retrotty-mac.h"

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

/* The Mac had no bool, so programs have their own. TYPE_BOOL says that they have these too. */
#if !defined(__cplusplus) && !defined(TYPE_BOOL) && \
	(!defined(__STDC_VERSION__) || __STDC_VERSION__ < 202311L)
#ifndef true
#define true 1
#endif
#ifndef false
#define false 0
#endif
#endif

/* Programs choose their serial code by these. */
#ifndef CALL_NOT_IN_CARBON
#define CALL_NOT_IN_CARBON 1
#endif
#ifndef TARGET_API_MAC_OS8
#define TARGET_API_MAC_OS8 1
#endif
#ifndef FOUR_CHAR_CODE
#define FOUR_CHAR_CODE(code) (code)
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
typedef long Fixed;
typedef long Duration;
typedef short ScriptCode;
typedef unsigned int FourCharCode;
typedef FourCharCode OSType, ResType;
typedef __INT64_TYPE__ SInt64;
typedef __UINT64_TYPE__ UInt64;

/* Each half holds 32 bits. */
typedef struct UnsignedWide {
	UInt32 hi;
	UInt32 lo;
} UnsignedWide, *UnsignedWidePtr;

typedef struct Point {
	short v;
	short h;
} Point, *PointPtr;

typedef struct Rect {
	short top;
	short left;
	short bottom;
	short right;
} Rect, *RectPtr;

typedef unsigned char Str255[256];
typedef unsigned char Str63[64];
typedef unsigned char Str32[33];
typedef unsigned char Str31[32];
typedef unsigned char Str27[28];
typedef unsigned char Str15[16];
typedef unsigned char *StringPtr;
typedef unsigned char **StringHandle;
typedef const unsigned char *ConstStr255Param;
typedef ConstStr255Param ConstStringPtr, ConstStr63Param, ConstStr32Param, ConstStr31Param;

#ifndef StrLength
#define StrLength(string) (*(const unsigned char *)(string))
#endif

typedef struct QElem *QElemPtr;

/* Older programs cast their completion routines to this, so it has their type. */
union ParamBlockRec;
typedef void (*ProcPtr)(union ParamBlockRec *paramBlock);

/* There is one instruction set, so a universal procedure pointer is the routine itself. */
typedef ProcPtr UniversalProcPtr;
#define DisposeRoutineDescriptor(upp)	((void)(upp))

#endif /* RETROTTY_MAC_TYPES_H */
