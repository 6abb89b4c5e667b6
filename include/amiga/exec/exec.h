/* SPDX-License-Identifier: MIT */
/* All of exec's types. */
#ifndef RETROTTY_AMIGA_EXEC_EXEC_H
#define RETROTTY_AMIGA_EXEC_EXEC_H

#include <exec/errors.h>
#include <exec/execbase.h>
#include <exec/io.h>
#include <exec/memory.h>

#endif /* RETROTTY_AMIGA_EXEC_EXEC_H */
