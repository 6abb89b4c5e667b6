/* SPDX-License-Identifier: MIT */
/* AROS's debugging output, which goes to standard error. */
#ifndef RETROTTY_AMIGA_AROS_DEBUG_H
#define RETROTTY_AMIGA_AROS_DEBUG_H

#include <stdio.h>

#include <proto/exec.h>

#pragma GCC system_header

#define bug(...)	fprintf(stderr, __VA_ARGS__)

#if defined(DEBUG) && DEBUG
#define D(...)		__VA_ARGS__
#else
#define D(...)
#endif

#endif /* RETROTTY_AMIGA_AROS_DEBUG_H */
