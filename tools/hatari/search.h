/* SPDX-License-Identifier: MIT */
/*
 * Finding one of Hatari's variables by elimination: list those that could be it,
 * make Hatari change it, and keep those that followed. One search runs at a time.
 */
#ifndef HATARI_SEARCH_H
#define HATARI_SEARCH_H

#include "emulator.h"

/* This many bytes can be read on either side of every candidate. */
#define SEARCH_MARGIN 1024

typedef bool (*search_test)(void *candidate);

/* Each starts a search, among the variables that are aligned to @alignment. */
void search_for(const void *mark, size_t size, size_t alignment);
void search_where(search_test test, size_t alignment);

/* Each narrows it. */
void keep_with(const void *mark, size_t size);
void keep_where(search_test test);

/*
 * Ends it. The one candidate that is left lies @offset bytes into @which.
 * Otherwise returns a negative errno, with @name in the cause.
 */
int search_end(enum place which, size_t offset, const char *name);

void search_note(enum place which, const void *address);

/* Reads through what may or may not be a pointer to memory outside the image. */
bool search_peek(const void *variable, size_t offset, void *data, size_t size);

#endif /* HATARI_SEARCH_H */
