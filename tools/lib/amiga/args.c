// SPDX-License-Identifier: MIT
/* ReadArgs(): matching the words of a command line to a template. */
#include <ctype.h>
#include <string.h>

#include "args.h"

/* A modifier as a bit */
#define HAS(letter)	(1U << ((letter) - 'A'))
#define SWITCHES	(HAS('S') | HAS('T'))
/* In RDA_Flags: FreeArgs() frees the RDArgs too. */
#define RDAF_OURS	(1 << 30)

#define UNKNOWN_SIZE	((size_t)-1)

/**
 * struct item - an item of the template
 * @names: its keywords, with equals signs between them
 * @modifiers: HAS() of each
 * @values: the words that it has got, and then NULL
 * @count: how many
 */
struct item {
	const char *names;
	unsigned int modifiers;
	char **values;
	size_t count;
};

struct parse {
	APTR pool;
	struct item items[MAX_TEMPLATE_ITEMS];
	size_t count;
	struct item *multiple;
};

/* From here on, a function that returns a LONG returns 0 or an IoErr(). */

static LONG read_template(struct parse *parse, const char *text, size_t words)
{
	while (*text) {
		struct item *item = &parse->items[parse->count];

		if (parse->count++ == MAX_TEMPLATE_ITEMS)
			return ERROR_BAD_TEMPLATE;
		item->names = text + strspn(text, " ");
		for (text += strcspn(text, "/,"); *text == '/'; text += 2) {
			if (!text[1] || !strchr("AKSNTMF", toupper(text[1])))
				return ERROR_BAD_TEMPLATE;
			item->modifiers |= HAS(toupper(text[1]));
		}
		if ((*text && *text++ != ',') || ((item->modifiers & HAS('M')) && parse->multiple))
			return ERROR_BAD_TEMPLATE;
		if (item->modifiers & HAS('M'))
			parse->multiple = item;
		item->values = AllocPooled(parse->pool, (words + 1) * sizeof(*item->values));
		if (!item->values)
			return ERROR_NO_FREE_STORE;
	}
	return 0;
}

static struct item *item_called(struct parse *parse, const char *word)
{
	for (struct item *item = parse->items; item < parse->items + parse->count; item++) {
		const char *name = item->names;
		size_t length;

		do {
			length = strcspn(name, "=/,");
			if (length && length == strlen(word) && !strncasecmp(name, word, length))
				return item;
			name += length;
		} while (*name++ == '=');
	}
	return NULL;
}

static struct item *next_unnamed(struct parse *parse)
{
	for (struct item *item = parse->items; item < parse->items + parse->count; item++)
		if (!(item->modifiers & (SWITCHES | HAS('K'))) &&
		    (!item->count || item == parse->multiple))
			return item;
	return NULL;
}

static LONG match_words(struct parse *parse, const struct rt_word *word)
{
	for (; word->text; word++) {
		struct item *item = word->quoted ? NULL : item_called(parse, word->text);

		if (item && item->count && item != parse->multiple)
			item = NULL;
		if (item && !(item->modifiers & HAS('S')) && !(++word)->text)
			return ERROR_KEY_NEEDS_ARG;
		if (!item)
			item = next_unnamed(parse);
		if (!item || (word->assigns && !(item->modifiers & HAS('F'))))
			return ERROR_TOO_MANY_ARGS;
		if (item->modifiers & HAS('F')) {
			item->values[item->count++] = word->quoted && !word[1].text ?
						      word->text : (char *)word->rest;
			break;
		}
		item->values[item->count++] = word->text;
	}
	return 0;
}

/* Required items after the /M take its last words, as in "FROM/M,TO/A". */
static LONG fill_required(struct parse *parse)
{
	struct item *many = parse->multiple;

	for (size_t i = parse->count; i--;) {
		struct item *item = &parse->items[i];

		if (item->count || !(item->modifiers & HAS('A')))
			continue;
		if (!many || !many->count || item < many || (item->modifiers & HAS('K')))
			return ERROR_REQUIRED_ARG_MISSING;
		item->values[item->count++] = many->values[--many->count];
		many->values[many->count] = NULL;
	}
	return 0;
}

/* Each is a long, which on our hosts can be read as a LONG too. */
static LONG convert_numbers(APTR pool, struct item *item)
{
	for (size_t i = 0; i < item->count; i++) {
		long *wide = AllocPooled(pool, sizeof(*wide));
		LONG number = 0;

		if (!wide)
			return ERROR_NO_FREE_STORE;
		if (StrToLong(item->values[i], &number) != (LONG)strlen(item->values[i]))
			return ERROR_BAD_NUMBER;
		*wide = number;
		item->values[i] = (char *)wide;
	}
	return 0;
}

static LONG convert_toggle(struct item *item)
{
	const char *word = item->values[0];

	if (!strcasecmp(word, "no") || !strcasecmp(word, "off"))
		item->values[0] = NULL;
	else if (strcasecmp(word, "yes") != 0 && strcasecmp(word, "on") != 0)
		return ERROR_KEY_NEEDS_ARG;
	return 0;
}

static LONG convert(struct parse *parse)
{
	LONG error = 0;

	for (struct item *item = parse->items; !error && item < parse->items + parse->count; item++)
		if (item->modifiers & HAS('N'))
			error = convert_numbers(parse->pool, item);
		else if (item->count && (item->modifiers & HAS('T')))
			error = convert_toggle(item);
	return error;
}

/* The results as LONGs, as pointers, or as a structure of pointers with LONGs for switches */
enum layout { NARROW, WIDE, MIXED };

static size_t width_of(const struct item *item, enum layout layout)
{
	return layout == NARROW || (layout == MIXED && (item->modifiers & SWITCHES)) ?
	       sizeof(LONG) : sizeof(IPTR);
}

static size_t align(size_t offset, size_t width)
{
	return (offset + width - 1) / width * width;
}

static size_t size_of(const struct parse *parse, enum layout layout)
{
	size_t size = 0;

	for (const struct item *item = parse->items; item < parse->items + parse->count; item++)
		size = align(size, width_of(item, layout)) + width_of(item, layout);
	return size;
}

/* @size is that of the object, and the other two are sizeof the argument and of its target. */
static enum layout layout_of(const struct parse *parse, size_t size, size_t type_size,
			     size_t item_size)
{
	bool array = type_size == size && size != sizeof(void *);

	if (array || size == UNKNOWN_SIZE)
		return item_size == sizeof(IPTR) ? WIDE : NARROW;
	if (size >= size_of(parse, WIDE))
		return WIDE;
	return size == align(size_of(parse, MIXED), sizeof(IPTR)) ? MIXED : NARROW;
}

static void store(const struct parse *parse, char *results, enum layout layout)
{
	size_t offset = 0;

	for (const struct item *item = parse->items; item < parse->items + parse->count; item++) {
		size_t width = width_of(item, layout);
		SIPTR wide = item == parse->multiple ? (SIPTR)item->values : (SIPTR)item->values[0];
		LONG narrow;

		if (wide && (item->modifiers & SWITCHES))
			wide = DOSTRUE;
		narrow = (LONG)wide;
		offset = align(offset, width);
		if (item->count)
			memcpy(results + offset, width == sizeof(wide) ? (void *)&wide : &narrow,
			       width);
		offset += width;
	}
}

static LONG parse_line(struct parse *parse, const char *pattern, const struct CSource *source)
{
	const char *line = source->CS_Buffer ? (char *)source->CS_Buffer : GetArgStr();
	const struct rt_word *words;
	size_t count = 0;

	if (source->CS_Buffer && (source->CS_CurChr < 0 || source->CS_CurChr > source->CS_Length))
		return ERROR_BAD_NUMBER;
	if (!source->CS_Buffer)
		words = rt_amiga_split(parse->pool, line ? line : "", line ? strlen(line) : 0);
	else
		words = rt_amiga_split(parse->pool, line + source->CS_CurChr,
				       source->CS_Length - source->CS_CurChr);
	if (!words)
		return IoErr();
	while (words[count].text)
		count++;
	/* The Amiga would go on to read the arguments from the keyboard. */
	if (count == 1 && !source->CS_Buffer && !strcmp(words->rest, "?")) {
		PutStr(pattern);
		PutStr("\n");
		return ERROR_REQUIRED_ARG_MISSING;
	}
	return read_template(parse, pattern, count) ?: match_words(parse, words) ?:
	       fill_required(parse) ?: convert(parse);
}

static struct RDArgs *prepare(struct RDArgs *given)
{
	struct RDArgs *state = given ? given : AllocVec(sizeof(*state), MEMF_CLEAR);

	if (!state)
		return NULL;
	if (!given)
		state->RDA_Flags = RDAF_OURS;
	if (!state->RDA_DAList)
		state->RDA_DAList = (SIPTR)CreatePool(MEMF_CLEAR, 0, 0);
	return state;
}

struct RDArgs *retrotty_amiga_read_args_into(const void *pattern, void *results,
					     struct RDArgs *given, size_t size, size_t type_size,
					     size_t item_size)
{
	struct RDArgs *state = prepare(given);
	struct parse parse = { .pool = state ? (APTR)state->RDA_DAList : NULL };
	LONG error = ERROR_BAD_TEMPLATE;
	enum layout layout;

	if (pattern)
		error = state ? parse_line(&parse, pattern, &state->RDA_Source) :
				ERROR_NO_FREE_STORE;
	layout = error ? NARROW : layout_of(&parse, size, type_size, item_size);
	if (!error && parse.count && (!results || size < size_of(&parse, layout))) {
		rt_amiga_refuse("ReadArgs() has no room for the results of \"%s\"",
				(const char *)pattern);
		error = ERROR_BAD_TEMPLATE;
	}
	SetIoErr(error);
	if (error) {
		FreeArgs(state);
		return NULL;
	}
	store(&parse, results, layout);
	return state;
}

struct RDArgs *ReadArgs(const void *pattern, void *results, struct RDArgs *state)
{
	return retrotty_amiga_read_args_into(pattern, results, state, UNKNOWN_SIZE, sizeof(LONG *),
					     sizeof(LONG));
}

void FreeArgs(struct RDArgs *state)
{
	if (!state)
		return;
	DeletePool((APTR)state->RDA_DAList);
	state->RDA_DAList = 0;
	if (state->RDA_Flags & RDAF_OURS)
		FreeVec(state);
}
