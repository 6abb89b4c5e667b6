/* SPDX-License-Identifier: MIT */
/* MiNTLib's words for what compilers spell differently. */
#ifndef RETROTTY_ATARI_COMPILER_H
#define RETROTTY_ATARI_COMPILER_H

#ifndef __CDECL
#define __CDECL
#endif
#ifndef __EXTERN
#define __EXTERN extern
#endif
#ifndef __EXITING
#define __EXITING void
#endif
#ifndef __NORETURN
#define __NORETURN __attribute__((__noreturn__))
#endif
#ifndef __PROTO
#define __PROTO(parameters) parameters
#endif

#endif /* RETROTTY_ATARI_COMPILER_H */
