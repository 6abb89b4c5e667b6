/* SPDX-License-Identifier: MIT */
/* In old C and under MiNT, fopen() and open() take GEMDOS's names, such as AUX:. */
#ifndef RETROTTY_ATARI_STDIO_H
#define RETROTTY_ATARI_STDIO_H

#pragma GCC system_header

#ifdef __cplusplus
extern "C" {
#endif

#ifdef RETROTTY_LIBRARY
int retrotty_atari_open(const char *name, int flags, ...);
void *retrotty_atari_stream(const char *name, const char *mode);
#endif
/* The FILE of AUX:. If the port cannot be had, its writes fail. */
void *retrotty_atari_stdaux(void);

#ifdef __cplusplus
}
#endif

#if defined(RETROTTY_LEGACY) || defined(__MINT__)
/* Unlike a macro, this leaves a structure's members and a program's declarations alone. */
#pragma redefine_extname fopen retrotty_atari_stream
#pragma redefine_extname open retrotty_atari_open

#define stdaux ((FILE *)retrotty_atari_stdaux())
#ifndef O_BINARY
#define O_BINARY 0
#endif
#ifndef O_RAW
#define O_RAW 0
#endif
#endif

#endif /* RETROTTY_ATARI_STDIO_H */
