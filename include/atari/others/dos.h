/* SPDX-License-Identifier: MIT */
/* Lattice C's header for the system: the calls, and the cookie jar. */
#ifndef RETROTTY_ATARI_DOS_H
#define RETROTTY_ATARI_DOS_H

#include <osbind.h>
#include <retrotty-atari-strings.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifndef RETROTTY_LEGACY
/* Unlike MiNTLib's Getcookie, it returns 1 if the cookie is there. */
int getcookie(long name, long *value) RETROTTY_SYMBOL(retrotty_atari_has_cookie);
#endif

#ifdef __cplusplus
}
#endif

#endif /* RETROTTY_ATARI_DOS_H */
