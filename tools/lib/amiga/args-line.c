// SPDX-License-Identifier: MIT
/* The command line as AmigaDOS had it: one string, with its own way of quoting. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "args.h"
#include "task.h"

#define BLANKS " \t"

static char **arguments;
static char *command_line;

/* glibc gives constructors main()'s arguments. */
static void __attribute__((constructor(101))) keep_arguments(int count, char **values)
{
	arguments = count > 0 ? values + 1 : NULL;
}

/* A shell has taken the quotes off, also in KEY="two words". */
static void write_argument(FILE *out, const char *text)
{
	size_t key = strcspn(text, BLANKS "\n\"=");

	if (key && text[key] == '=') {
		fwrite(text, 1, key + 1, out);
		text += key + 1;
	}
	if (*text && !strpbrk(text, BLANKS "\n\"=;")) {
		fputs(text, out);
		return;
	}
	fputc('"', out);
	for (; *text; text++) {
		if (strchr("\"*\n", *text))
			fputc('*', out);
		fputc(*text == '\n' ? 'N' : *text, out);
	}
	fputc('"', out);
}

static void make_command_line(void)
{
	char *line = NULL;
	size_t length = 0;
	FILE *out = open_memstream(&line, &length);

	if (!out)
		return;
	for (char **argument = arguments; argument && *argument; argument++) {
		if (argument != arguments)
			fputc(' ', out);
		write_argument(out, *argument);
	}
	fputc('\n', out);
	command_line = fclose(out) ? NULL : rt_low_alloc(length + 1);
	if (command_line)
		memcpy(command_line, line, length);
	free(line);
}

STRPTR GetArgStr(void)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;

	if (!Cli())
		return rt_amiga_process()->pr_Arguments;
	pthread_once(&once, make_command_line);
	return command_line;
}

/* Copies a quoted word from after its first quote. Returns its end, or NULL. */
static const char *unquote(const char *from, char *to)
{
	for (; *from != '"'; from++) {
		bool escaped = *from == '*';

		from += escaped;
		if (!*from)
			return NULL;
		if (escaped && toupper(*from) == 'N')
			*to++ = '\n';
		else if (escaped && toupper(*from) == 'E')
			*to++ = '\033';
		else
			*to++ = *from;
	}
	return from + 1;
}

struct rt_word *rt_amiga_split(APTR pool, const char *line, size_t length)
{
	char *copy = AllocPooled(pool, length + 1), *texts = AllocPooled(pool, 2 * length + 1);
	struct rt_word *words = AllocPooled(pool, (length + 1) * sizeof(*words));
	const char *at = copy;

	if (!copy || !texts || !words) {
		SetIoErr(ERROR_NO_FREE_STORE);
		return NULL;
	}
	memcpy(copy, line, length);
	copy[strcspn(copy, "\n")] = '\0';
	for (struct rt_word *word = words; *(at += strspn(at, BLANKS)) && *at != ';'; word++) {
		size_t plain = strcspn(at, BLANKS "=;");

		*word = (struct rt_word){ .text = texts, .rest = at, .quoted = *at == '"' };
		if (word->quoted) {
			at = unquote(at + 1, texts);
		} else {
			memcpy(texts, at, plain);
			at += plain;
		}
		if (!at) {
			SetIoErr(ERROR_UNMATCHED_QUOTES);
			return NULL;
		}
		texts += strlen(texts) + 1;
		at += strspn(at, BLANKS);
		word->assigns = *at == '=';
		at += word->assigns;
	}
	return words;
}

LONG StrToLong(const void *text, void *value)
{
	char *end;
	long long number = strtoll(text, &end, 10);

	if (end == text || number < INT32_MIN || number > INT32_MAX)
		return -1;
	*(LONG *)value = (LONG)number;
	return (LONG)(end - (const char *)text);
}
