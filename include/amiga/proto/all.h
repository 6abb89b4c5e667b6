/* SPDX-License-Identifier: MIT */
/* The calls of all the libraries. */
#ifndef RETROTTY_AMIGA_PROTO_ALL_H
#define RETROTTY_AMIGA_PROTO_ALL_H

#include <proto/dos.h>
#include <proto/exec.h>
#include <proto/intuition.h>
#include <proto/timer.h>

#endif /* RETROTTY_AMIGA_PROTO_ALL_H */
