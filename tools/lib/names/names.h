/* SPDX-License-Identifier: MIT */
/*
 * A system's calls under their old names, for libretrotty-SYSTEM.a.
 *
 * The caller may have declared a call with any types, or with none. So a result
 * fills a long, which suits every narrower type too. And @params has an int for each
 * number, since a caller without a prototype sets only 32 bits of its register.
 */
#ifndef RT_NAMES_H
#define RT_NAMES_H

#define RT_WEAK __attribute__((__weak__))

#define RT_OLD_NAME(name, params, args) \
	RT_WEAK long rt_old_##name params __asm__(#name); \
	long rt_old_##name params { return (long)name args; }

/* Some compilers' libraries gave these a result, so it is 0. */
#define RT_OLD_NAME_VOID(name, params, args) \
	RT_WEAK long rt_old_##name params __asm__(#name); \
	long rt_old_##name params { name args; return 0; }

#endif /* RT_NAMES_H */
