/* SPDX-License-Identifier: MIT */
/* utility.library's name and types. */
#ifndef RETROTTY_AMIGA_UTILITY_UTILITY_H
#define RETROTTY_AMIGA_UTILITY_UTILITY_H

#include <exec/libraries.h>
#include <utility/date.h>
#include <utility/tagitem.h>

#define UTILITYNAME	"utility.library"

#endif /* RETROTTY_AMIGA_UTILITY_UTILITY_H */
