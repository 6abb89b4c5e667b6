/* SPDX-License-Identifier: MIT */
/* How the Mac's headers declare their calls. Programs do not use it. */
#ifndef RETROTTY_MAC_H
#define RETROTTY_MAC_H

#include <stddef.h>

/* Only this folder need be on the include path, installed or not. */
#if __has_include("../retrotty-legacy.h")
#include "../retrotty-legacy.h"
#else
#include "../../retrotty-legacy.h"
#endif

#pragma GCC system_header

#ifdef __cplusplus
#define RETROTTY_MAC_BEGIN extern "C" {
#define RETROTTY_MAC_END }
#else
#define RETROTTY_MAC_BEGIN
#define RETROTTY_MAC_END
#endif

#define RETROTTY_MAC_NAME(name) RETROTTY_SYMBOL(retrotty_mac_##name)

/* The parameters of a call that returns a pointer, and so is always declared. */
#ifdef RETROTTY_LEGACY
#define RETROTTY_MAC_PARAMS(list) ()
#else
#define RETROTTY_MAC_PARAMS(list) list
#endif

/* Has loads from the addresses of LowMem.h's globals served, by a handler for SIGSEGV. */
RETROTTY_MAC_BEGIN
void retrotty_mac_serve_addresses(void);
RETROTTY_MAC_END
RETROTTY_AT_START(retrotty_mac_serve_addresses)

/* The number that a Mac's compiler made of a constant such as 'TEXT' */
#define RETROTTY_MAC_CODE(a, b, c, d) ((a) << 24 | (b) << 16 | (c) << 8 | (d))

/*
 * An int was as wide as a long under MPW and as a short under THINK C, so programs
 * pass its address for either. A call then works on a stand-in of the right type.
 */
struct retrotty_mac_variable {
	void *address;
	size_t size;
};

static __inline__ long retrotty_mac_load(struct retrotty_mac_variable from)
{
	short narrow;
	int middle;
	long wide;

	if (from.size == sizeof(narrow))
		return __builtin_memcpy(&narrow, from.address, sizeof(narrow)), narrow;
	if (from.size == sizeof(middle))
		return __builtin_memcpy(&middle, from.address, sizeof(middle)), middle;
	return __builtin_memcpy(&wide, from.address, sizeof(wide)), wide;
}

static __inline__ void retrotty_mac_store(struct retrotty_mac_variable to, long value)
{
	short narrow = (short)value;
	int middle = (int)value;

	if (to.size == sizeof(narrow))
		__builtin_memcpy(to.address, &narrow, sizeof(narrow));
	else if (to.size == sizeof(middle))
		__builtin_memcpy(to.address, &middle, sizeof(middle));
	else
		__builtin_memcpy(to.address, &value, sizeof(value));
}

/*
 * Evaluates @call, in which retrotty_at stands for @pointer, the address of a number
 * of @width bytes where the call wants a @type. It @reads that number, or only sets it.
 */
#define RETROTTY_MAC_ADAPT(type, pointer, width, reads, call) __extension__({		\
	struct retrotty_mac_variable retrotty_real = { (void *)(pointer), (width) };	\
	int retrotty_differs = retrotty_real.address && (width) != sizeof(type);	\
	type retrotty_own = (reads) && retrotty_differs ?				\
		(type)retrotty_mac_load(retrotty_real) : 0;				\
	type *retrotty_at = retrotty_differs ? &retrotty_own : (type *)retrotty_real.address; \
	short retrotty_result = (short)(call);						\
											\
	if (retrotty_differs)								\
		retrotty_mac_store(retrotty_real, (long)retrotty_own);			\
	retrotty_result;								\
})

#if !defined(__cplusplus) && !defined(RETROTTY_LIBRARY)
#define RETROTTY_MAC_OLD_C

/* What a pointer says of a number's width. One that says nothing is to a @type. */
#define RETROTTY_MAC_DECLARED_WIDTH(type, pointer) (__extension__ _Generic((pointer),	\
	short *: sizeof(short), unsigned short *: sizeof(short),			\
	int *: sizeof(int), unsigned int *: sizeof(int),				\
	volatile int *: sizeof(int), volatile unsigned int *: sizeof(int),		\
	long *: sizeof(long), unsigned long *: sizeof(long), default: sizeof(type)))

/* The bytes that the compiler sees behind a pointer, even through a cast, or SIZE_MAX. */
#define RETROTTY_MAC_ROOM(pointer) __builtin_object_size((const void *)(pointer), 1)

#define RETROTTY_MAC_WIDTH(type, pointer)						\
	(RETROTTY_MAC_DECLARED_WIDTH(type, pointer) > sizeof(int) &&			\
	 RETROTTY_MAC_ROOM(pointer) == sizeof(int) ?					\
	 sizeof(int) : RETROTTY_MAC_DECLARED_WIDTH(type, pointer))

#define RETROTTY_MAC_SETS(type, pointer, call) \
	RETROTTY_MAC_ADAPT(type, pointer, RETROTTY_MAC_WIDTH(type, pointer), 0, call)
#define RETROTTY_MAC_UPDATES(type, pointer, call) \
	RETROTTY_MAC_ADAPT(type, pointer, RETROTTY_MAC_WIDTH(type, pointer), 1, call)

/* Under RETROTTY_LEGACY the name may be the program's own, and stays as it is. */
#ifdef RETROTTY_LEGACY
#define RETROTTY_MAC_CALL(name, ...) name(__VA_ARGS__)
#else
#define RETROTTY_MAC_CALL(name, ...) RETROTTY_CALL(name, __VA_ARGS__)
#endif

/*
 * Expands @form(@name, arguments) if there are as many as the Mac's call took.
 * Anything else is a declaration, or the program's own function.
 */
#define RETROTTY_MAC_WITH_1(form, name, ...) RETROTTY_MAC_SEVENTH(__VA_ARGS__,		\
	RETROTTY_MAC_CALL, RETROTTY_MAC_CALL, RETROTTY_MAC_CALL, RETROTTY_MAC_CALL,	\
	RETROTTY_MAC_CALL, __VA_OPT__(form,) RETROTTY_MAC_CALL, 0)(name, __VA_ARGS__)
#define RETROTTY_MAC_WITH_2(form, name, ...) RETROTTY_MAC_SEVENTH(__VA_ARGS__,		\
	RETROTTY_MAC_CALL, RETROTTY_MAC_CALL, RETROTTY_MAC_CALL, RETROTTY_MAC_CALL,	\
	form, RETROTTY_MAC_CALL, 0)(name, __VA_ARGS__)
#define RETROTTY_MAC_WITH_3(form, name, ...) RETROTTY_MAC_SEVENTH(__VA_ARGS__,		\
	RETROTTY_MAC_CALL, RETROTTY_MAC_CALL, RETROTTY_MAC_CALL, form,			\
	RETROTTY_MAC_CALL, RETROTTY_MAC_CALL, 0)(name, __VA_ARGS__)
#define RETROTTY_MAC_SEVENTH(...) RETROTTY_MAC_SEVENTH_OF(__VA_ARGS__)
#define RETROTTY_MAC_SEVENTH_OF(a, b, c, d, e, f, g, ...) g

/* The usual forms: a call whose last argument is the address of a long or a short. */
#define RETROTTY_MAC_LONG_1(name, p) RETROTTY_MAC_SETS(long, p, (name((void *)retrotty_at), 0))
#define RETROTTY_MAC_LONG_2(name, a, p) RETROTTY_MAC_SETS(long, p, name(a, retrotty_at))
#define RETROTTY_MAC_VOID_LONG_2(name, a, p) RETROTTY_MAC_SETS(long, p, (name(a, retrotty_at), 0))
#define RETROTTY_MAC_SHORT_2(name, a, p) RETROTTY_MAC_SETS(short, p, name(a, retrotty_at))
#define RETROTTY_MAC_SHORT_3(name, a, b, p) RETROTTY_MAC_SETS(short, p, name(a, b, retrotty_at))
#endif

/* C++ gets an overload for such a call instead, since it may be written ::Name(). */
#ifdef __cplusplus
#define RETROTTY_MAC_OVERLOAD(name, params, type, reads, call)				\
	extern "C++" {									\
	template <typename Number> inline short name params				\
	{										\
		typedef char is_a_number[sizeof(Number) > 1 ? 1 : -1];			\
											\
		return RETROTTY_MAC_ADAPT(type, number, sizeof(Number), reads, call);	\
	}										\
	}
#else
#define RETROTTY_MAC_OVERLOAD(name, params, type, reads, call)
#endif

#endif /* RETROTTY_MAC_H */
