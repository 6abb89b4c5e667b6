/* SPDX-License-Identifier: MIT */
/*
 * What the three systems' headers need to fit old C. Programs do not use it.
 *
 * The shared library exports only names that begin with retrotty_. A system's old
 * names are weak functions in libretrotty-SYSTEM.a, so a call links however it was
 * declared, and a program's own function of the same name takes its place.
 *
 * Under RETROTTY_LEGACY, which legacy_cflags defines, the headers declare only the
 * calls that return pointers, and leave the others to the program.
 */
#ifndef RETROTTY_LEGACY_H
#define RETROTTY_LEGACY_H

/* The macros below are not C89, but must work there. */
#pragma GCC system_header

/* C++ has no calls without prototypes. */
#ifdef __cplusplus
#undef RETROTTY_LEGACY
#endif

/* Follows the declaration of a call, and gives its name in the shared library. */
#ifdef RETROTTY_LIBRARY
#define RETROTTY_SYMBOL(name) __asm__(#name)
#else
#define RETROTTY_SYMBOL(name)
#endif

/* Has a program in pre-standard C make @call before main(). */
#ifdef RETROTTY_LEGACY
#define RETROTTY_AT_START(call) \
	static __attribute__((__constructor__)) void call##_at_start(void) { call(); }
#else
#define RETROTTY_AT_START(call)
#endif

/*
 * For a call that takes arguments, after its prototype and in a system header:
 *
 *	#define Name(...) RETROTTY_CALL(Name, __VA_ARGS__)
 *
 * A program's "LONG Name();" then declares something else, whatever its type.
 */
#define RETROTTY_CALL(name, ...) \
	RETROTTY_FIRST(__VA_OPT__(name,) retrotty_redeclared_##name, 0)(__VA_ARGS__)
#define RETROTTY_FIRST(...) RETROTTY_FIRST_OF(__VA_ARGS__)
#define RETROTTY_FIRST_OF(first, ...) first

#endif /* RETROTTY_LEGACY_H */
