/* SPDX-License-Identifier: MIT */
/* The words for bits and numbers, as plain text and as JSON. */
#ifndef OUTPUT_H
#define OUTPUT_H

#include <stdint.h>

#include <json.h>

#include "command.h"

/* Tables of these end with an empty entry. */
struct word {
	const char *name;
	unsigned int value;
};

extern const struct word line_words[];
extern const struct word hold_words[];
extern const struct word error_words[];
extern const struct word direction_words[];
extern const struct word field_words[];
extern const struct word api_words[];
extern const struct word parity_words[];

/* Returned by value, so that several can be arguments of one printf(). */
struct text {
	char s[256];
};

/* The name of @value, or "unknown". */
const char *word_for(const struct word *words, unsigned int value);

/* The entry called @name in any letter case. Exits with a usage error if none. */
const struct word *parse_word(const struct word *words, const char *name);

/* "cts,dsr", or "none" */
struct text bits_text(const struct word *words, unsigned int bits);

/* "dtr=on rts=off", for the lines in @present */
struct text lines_text(unsigned int lines, unsigned int present);

/* @name with a '?' for each byte that is not printable ASCII */
struct text printable(const char *name);

/* These exit when memory runs out. A NULL @text or @value becomes null. */
struct json_object *new_object(void);
struct json_object *new_array(void);
struct json_object *append_object(struct json_object *array);
struct json_object *add_object(struct json_object *parent, const char *key);
struct json_object *add_array(struct json_object *parent, const char *key);
void add_text(struct json_object *parent, const char *key, const char *text);
void add_number(struct json_object *parent, const char *key, uint64_t number);
void add_real(struct json_object *parent, const char *key, double number);
void add_bool(struct json_object *parent, const char *key, bool value);
void add_bits(struct json_object *parent, const char *key, const struct word *words,
	      unsigned int bits);
void add_lines(struct json_object *parent, unsigned int lines, unsigned int present);

/* Prints @value as one line, and frees it. */
void print_json(struct json_object *value);

/* Returns @memory, or exits if it is NULL. */
void *allocated(void *memory);

#endif /* OUTPUT_H */
