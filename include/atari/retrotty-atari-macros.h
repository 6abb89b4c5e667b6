/* SPDX-License-Identifier: MIT */
/* The calls that are macros: for their arguments' sake, or because programs test for them. */
#ifndef RETROTTY_ATARI_MACROS_H
#define RETROTTY_ATARI_MACROS_H

/*
 * Whether @address leads to 32 bits where a long has more. Its type tells, or after
 * a cast the size of the variable. It is not evaluated.
 */
#ifdef __cplusplus
#define RETROTTY_ATARI_TO_INT(address) (sizeof(retrotty_atari_pointee(address)) == sizeof(int))
extern "C++" {
int retrotty_atari_pointee(const int *);
int retrotty_atari_pointee(const unsigned int *);
char retrotty_atari_pointee(...);
}
#else
#define RETROTTY_ATARI_TO_INT(address) \
	(__builtin_types_compatible_p(__typeof__(1 ? (address) : 0), int *) || \
	 __builtin_types_compatible_p(__typeof__(1 ? (address) : 0), unsigned int *))
#endif
/* NOLINTNEXTLINE(performance-no-int-to-ptr) */
#define RETROTTY_ATARI_ROOM(address) __builtin_object_size((const void *)(long)(address), 1)
#define RETROTTY_ATARI_NARROW(address) (sizeof(long) > sizeof(int) && \
	(RETROTTY_ATARI_TO_INT(address) || RETROTTY_ATARI_ROOM(address) == sizeof(int)))

#ifdef RETROTTY_MINT_TIOCFLUSH
#define RETROTTY_ATARI_FCNTL(handle, special, code) \
	(RETROTTY_ATARI_NARROW(special) ? \
	 retrotty_atari_fcntl_32(handle, (long)(special), code, 1) : \
	 retrotty_atari_fcntl_mint(handle, (long)(special), code))
#else
#define RETROTTY_ATARI_FCNTL(handle, special, code) \
	(RETROTTY_ATARI_NARROW(special) ? \
	 retrotty_atari_fcntl_32(handle, (long)(special), code, 0) : \
	 retrotty_atari_fcntl(handle, (long)(special), code))
#endif

#define RETROTTY_ATARI_FSELECT(ms, in, out, failed) \
	(RETROTTY_ATARI_NARROW(in) || RETROTTY_ATARI_NARROW(out) || \
	 RETROTTY_ATARI_NARROW(failed) ? \
	 retrotty_atari_fselect_32(ms, (int *)(in), (int *)(out), (int *)(failed)) : \
	 retrotty_atari_fselect(ms, (long *)(in), (long *)(out), (long *)(failed)))

#define Iorec Iorec

#ifndef RETROTTY_LEGACY

#define Fopen		retrotty_atari_fopen
#define Fcreate		retrotty_atari_fcreate
#define Fdelete		retrotty_atari_fdelete
#define Fclose		retrotty_atari_fclose
#define Fseek		retrotty_atari_fseek
#define Finstat		retrotty_atari_finstat
#define Foutstat	retrotty_atari_foutstat
#define Cconws		retrotty_atari_cconws
#define Bconstat	retrotty_atari_bconstat
#define Bconin		retrotty_atari_bconin
#define Bcostat		retrotty_atari_bcostat
#define Bconout		retrotty_atari_bconout
#define Bconmap		retrotty_atari_bconmap
#define Rsconf		retrotty_atari_rsconf
#define Ongibit		retrotty_atari_ongibit
#define Offgibit	retrotty_atari_offgibit

/* Programs pass addresses both as pointers and as longs, and routines of every type. */
/* NOLINTBEGIN(performance-no-int-to-ptr) */
#define Fread(handle, count, buffer) retrotty_atari_fread(handle, count, (void *)(buffer))
#define Fwrite(handle, count, buffer) retrotty_atari_fwrite(handle, count, (const void *)(buffer))
#define Fcntl(handle, special, code) RETROTTY_ATARI_FCNTL(handle, special, code)
#define Fselect(ms, in, out, failed) RETROTTY_ATARI_FSELECT(ms, in, out, failed)
#define Supexec(routine) retrotty_atari_supexec((long (*)(void))(long)(routine))
#define Super(stack) retrotty_atari_super((long)(stack))
/* NOLINTEND(performance-no-int-to-ptr) */

#else /* RETROTTY_LEGACY */

#include "retrotty-atari-fcntl.h"

/* A routine's result may be any address. */
long Supexec(); /* NOLINT(clang-diagnostic-strict-prototypes) */

#define Supexec Supexec
#define Super Super
#define Bconmap Bconmap

#endif /* RETROTTY_LEGACY */

#endif /* RETROTTY_ATARI_MACROS_H */
