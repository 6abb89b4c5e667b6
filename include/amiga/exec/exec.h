/* SPDX-License-Identifier: MIT */
/* All of exec's types. */
#ifndef RETROTTY_AMIGA_EXEC_EXEC_H
#define RETROTTY_AMIGA_EXEC_EXEC_H

#include <exec/alerts.h>
#include <exec/errors.h>
#include <exec/execbase.h>
#include <exec/interrupts.h>
#include <exec/io.h>
#include <exec/memory.h>
#include <exec/semaphores.h>

#endif /* RETROTTY_AMIGA_EXEC_EXEC_H */
