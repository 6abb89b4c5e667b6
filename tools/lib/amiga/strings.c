// SPDX-License-Identifier: MIT
/* The functions on memory and strings that the Amiga's C libraries added. */
#include <ctype.h>
#include <string.h>

#include <dos.h>

#include "amiga.h"

void movmem(const void *from, void *to, ULONG size)
{
	CopyMem(from, to, size);
}

void setmem(void *memory, ULONG size, int byte)
{
	memset(memory, byte, size);
}

/* Counts the NUL too. */
int stccpy(char *to, const char *from, int size)
{
	size_t length;

	if (size <= 0)
		return 0;
	length = strnlen(from, size - 1);
	memmove(to, from, length);
	to[length] = '\0';
	return (int)length + 1;
}

int stricmp(const char *first, const char *second)
{
	return strcasecmp(first, second);
}

int strcmpi(const char *first, const char *second)
{
	return strcasecmp(first, second);
}

int strnicmp(const char *first, const char *second, ULONG size)
{
	return strncasecmp(first, second, size);
}

char *strlwr(char *text)
{
	return rt_map_chars(text, tolower);
}

char *strupr(char *text)
{
	return rt_map_chars(text, toupper);
}
