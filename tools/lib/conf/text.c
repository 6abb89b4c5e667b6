// SPDX-License-Identifier: MIT
/* The configuration file as text: encodings, line ends, comments and quotes. */
#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#include "conf.h"
#include "internal.h"
#include "scan.h"

#define UTF8_BOM	"\xef\xbb\xbf"

static bool starts_with(const char *text, const char *end, const char *prefix)
{
	return (size_t)(end - text) >= strlen(prefix) && !memcmp(text, prefix, strlen(prefix));
}

static int convert_utf16(struct rt_conf_text *text)
{
	size_t left = text->end - text->next, room = 2 * left;
	iconv_t converter = iconv_open("UTF-8", "UTF-16");
	char *in = (char *)text->next, *out;

	if ((intptr_t)converter == -1)
		return rt_fail(EINVAL, "cannot convert from UTF-16; save the file as UTF-8");
	out = malloc(room);
	text->converted = out;
	if (out)
		iconv(converter, &in, &left, &out, &room);
	iconv_close(converter);
	if (left)
		return rt_fail(EINVAL, "not valid UTF-16; save the file as UTF-8");
	text->next = text->converted;
	text->end = out;
	return 0;
}

int rt_conf_text_open(struct rt_conf_text *text, const char *data, size_t size)
{
	*text = (struct rt_conf_text){ .next = data, .end = data + size };
	if (starts_with(data, text->end, "\xff\xfe") || starts_with(data, text->end, "\xfe\xff"))
		return convert_utf16(text);
	return 0;
}

void rt_conf_text_close(struct rt_conf_text *text)
{
	free(text->converted);
}

/* Steps over one line that ends in LF, CR LF or CR, and returns where its text ends. */
static const char *pass_line(struct rt_conf_text *text)
{
	const char *end = text->next;

	while (end < text->end && *end != '\n' && *end != '\r')
		end++;
	text->next = end + (starts_with(end, text->end, "\r\n") ? 2 : end < text->end);
	text->line++;
	return end;
}

int rt_conf_track_quote(int quote, char c)
{
	if (!quote && (c == '"' || c == '\''))
		return c;
	return c == quote ? 0 : quote;
}

/* The length of the blank at @text. Editors leave a BOM where files were joined. */
static size_t blank_length(const char *text, const char *end)
{
	static const char *const blanks[] = { " ", "\t", RT_UTF8_NBSP, UTF8_BOM };

	for (size_t i = 0; i < ARRAY_SIZE(blanks); i++)
		if (starts_with(text, end, blanks[i]))
			return strlen(blanks[i]);
	return 0;
}

int rt_conf_text_line(struct rt_conf_text *text, char line[RT_CONF_LINE_MAX + 1])
{
	const char *at = text->next, *end;
	bool after_blank = true;
	size_t len = 0;
	int quote = 0;

	if (at == text->end)
		return 0;
	text->cut = NULL;
	for (end = pass_line(text); at < end;) {
		size_t blank = quote ? 0 : blank_length(at, end);
		char c = *at;

		at += blank ? blank : 1;
		if (blank) {
			after_blank = true;
			continue;
		}
		if (after_blank && (c == '#' || c == ';')) {
			text->cut = c == ';' ? at : NULL;
			text->cut_len = end - at;
			break;
		}
		if (((unsigned char)c < ' ' && c != '\t') || c == '\x7f')
			return rt_fail(EINVAL, "control character 0x%02x; %s", c,
				       "save the file as plain UTF-8 text");
		if (len + (after_blank && len) >= RT_CONF_LINE_MAX)
			return rt_fail(EINVAL, "the line is longer than %d bytes",
				       RT_CONF_LINE_MAX);
		if (after_blank && len)
			line[len++] = ' ';
		after_blank = false;
		quote = rt_conf_track_quote(quote, c);
		line[len++] = c;
	}
	line[len] = '\0';
	return 1;
}

int rt_conf_split(const char *value, char ***words)
{
	size_t most = strlen(value) / 2 + 2, count = 0;
	char **list = calloc(1, most * sizeof(*list) + strlen(value) + 1);
	bool in_word = false;
	int quote = 0;
	char *out;

	if (!list)
		return rt_fail(ENOMEM, "out of memory");
	for (out = (char *)(list + most); *value; value++) {
		int before = quote;

		if (!quote && *value == ' ') {
			out += in_word;
			in_word = false;
			continue;
		}
		if (!in_word)
			list[count++] = out;
		in_word = true;
		quote = rt_conf_track_quote(quote, *value);
		if (quote == before)
			*out++ = *value;
	}
	if (quote || !count) {
		free(list);
		return quote ? rt_fail(EINVAL, "the closing %c is missing", quote) :
			       rt_fail(EINVAL, "the value is missing");
	}
	*words = list;
	return 0;
}

int rt_conf_unquote(const char *value, char text[RT_CONF_LINE_MAX + 1])
{
	char **words = NULL, *end = text;
	int err = rt_conf_split(value, &words);

	*text = '\0';
	for (char **word = words; word && *word; word++)
		end = stpcpy(stpcpy(end, word == words ? "" : " "), *word);
	free(words);
	return err || *text ? err : rt_fail(EINVAL, "the value is missing");
}
