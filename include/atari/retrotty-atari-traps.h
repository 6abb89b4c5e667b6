/* SPDX-License-Identifier: MIT */
/* Old programs declare the three traps themselves, as in "extern long gemdos();". */
#ifndef RETROTTY_ATARI_TRAPS_H
#define RETROTTY_ATARI_TRAPS_H

#pragma GCC system_header

#if !defined(RETROTTY_LEGACY) && !defined(RETROTTY_LIBRARY) && !defined(__cplusplus)
#define gemdos(...) RETROTTY_CALL(gemdos, __VA_ARGS__)
#define bios(...) RETROTTY_CALL(bios, __VA_ARGS__)
#define xbios(...) RETROTTY_CALL(xbios, __VA_ARGS__)
#endif

#endif /* RETROTTY_ATARI_TRAPS_H */
