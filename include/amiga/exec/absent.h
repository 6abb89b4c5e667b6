/* SPDX-License-Identifier: MIT */
/*
 * The header of each part of AmigaOS that is not here. Serial files include many that
 * they do not use, and so compile. One that does use such a part fails, by name,
 * when it is compiled or linked.
 */
#ifndef RETROTTY_AMIGA_EXEC_ABSENT_H
#define RETROTTY_AMIGA_EXEC_ABSENT_H

#include <exec/io.h>
#include <utility/tagitem.h>

#endif /* RETROTTY_AMIGA_EXEC_ABSENT_H */
