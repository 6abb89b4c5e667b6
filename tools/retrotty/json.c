// SPDX-License-Identifier: MIT
/* Building JSON with json-c, from names that need not be text. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "output.h"

#define REPLACEMENT "\xef\xbf\xbd"

void *allocated(void *memory)
{
	if (!memory) {
		notice("out of memory");
		exit(EXIT_FAILED);
	}
	return memory;
}

static struct json_object *add(struct json_object *parent, const char *key,
			       struct json_object *value)
{
	return json_object_object_add(parent, key, value) ? allocated(NULL) : value;
}

static struct json_object *append(struct json_object *array, struct json_object *value)
{
	return json_object_array_add(array, allocated(value)) ? allocated(NULL) : value;
}

struct json_object *new_object(void)
{
	return allocated(json_object_new_object());
}

struct json_object *new_array(void)
{
	return allocated(json_object_new_array());
}

struct json_object *append_object(struct json_object *array)
{
	return append(array, new_object());
}

struct json_object *add_object(struct json_object *parent, const char *key)
{
	return add(parent, key, new_object());
}

struct json_object *add_array(struct json_object *parent, const char *key)
{
	return add(parent, key, new_array());
}

/* The length of the UTF-8 character at @text, or 0 if there is no valid one. */
static size_t character_length(const unsigned char *text)
{
	static const uint32_t smallest[] = { 0, 0, 0x80, 0x800, 0x10000 };
	size_t len = *text >= 0xf0 ? 4 : *text >= 0xe0 ? 3 : 2;
	uint32_t code = *text & (0xffU >> len);

	if (*text < 0xc0)
		return *text < 0x80;
	for (size_t i = 1; i < len; i++) {
		if ((text[i] & 0xc0) != 0x80)
			return 0;
		code = code << 6 | (text[i] & 0x3f);
	}
	if (code < smallest[len] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
		return 0;
	return len;
}

/* json-c escapes control characters, but passes broken UTF-8 on. */
static struct json_object *new_text(const char *text)
{
	char *valid = allocated(calloc(strlen(text) + 1, strlen(REPLACEMENT))), *end = valid;
	struct json_object *value;

	while (*text) {
		size_t len = character_length((const unsigned char *)text);

		end = len ? mempcpy(end, text, len) : stpcpy(end, REPLACEMENT);
		text += len ? len : 1;
	}
	value = allocated(json_object_new_string(valid));
	free(valid);
	return value;
}

void add_text(struct json_object *parent, const char *key, const char *text)
{
	add(parent, key, text ? new_text(text) : NULL);
}

void add_number(struct json_object *parent, const char *key, uint64_t number)
{
	add(parent, key, allocated(json_object_new_uint64(number)));
}

void add_real(struct json_object *parent, const char *key, double number)
{
	add(parent, key, allocated(json_object_new_double(number)));
}

void add_bool(struct json_object *parent, const char *key, bool value)
{
	add(parent, key, allocated(json_object_new_boolean(value)));
}

void add_bits(struct json_object *parent, const char *key, const struct word *words,
	      unsigned int bits)
{
	struct json_object *array = add_array(parent, key);

	for (; words->name; words++)
		if (bits & words->value)
			append(array, new_text(words->name));
}

void add_lines(struct json_object *parent, unsigned int lines, unsigned int present)
{
	struct json_object *levels = add_object(parent, "lines");

	for (const struct word *line = line_words; line->name; line++)
		if (present & line->value)
			add_bool(levels, line->name, lines & line->value);
}

void print_json(struct json_object *value)
{
	const char *text = json_object_to_json_string_ext(value, JSON_C_TO_STRING_NOSLASHESCAPE);

	puts(text ? text : allocated(NULL));
	json_object_put(value);
}
