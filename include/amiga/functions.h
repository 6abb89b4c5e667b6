/* SPDX-License-Identifier: MIT */
/* Manx's header of all the system's calls. It leaves the libraries' bases to the program. */
#ifndef RETROTTY_AMIGA_FUNCTIONS_H
#define RETROTTY_AMIGA_FUNCTIONS_H

#include <clib/alib_protos.h>
#include <clib/dos_protos.h>
#include <clib/exec_protos.h>
#include <clib/intuition_protos.h>
#include <clib/timer_protos.h>

#endif /* RETROTTY_AMIGA_FUNCTIONS_H */
