/* SPDX-License-Identifier: MIT */
/* What the two halves of ReadArgs() share. */
#ifndef RT_AMIGA_ARGS_H
#define RT_AMIGA_ARGS_H

#include "files.h"

/**
 * struct rt_word - a word of a command line
 * @text: without its quotes; NULL after the last word
 * @rest: the line from its start on
 * @quoted: it cannot be a keyword
 * @assigns: an equals sign follows
 */
struct rt_word {
	char *text;
	const char *rest;
	bool quoted;
	bool assigns;
};

/* args-line.c: splits a line, into memory of @pool. NULL with IoErr() set. */
struct rt_word *rt_amiga_split(APTR pool, const char *line, size_t length);

#endif /* RT_AMIGA_ARGS_H */
