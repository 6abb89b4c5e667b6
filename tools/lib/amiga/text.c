// SPDX-License-Identifier: MIT
/* Characters, lines, records and formatted text on dos's files. Nothing is buffered. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "files.h"

#define WIDTH_MAX 4096

LONG FGetC(BPTR handle)
{
	struct rt_file *file = rt_amiga_file_get(handle);
	UBYTE byte = 0;
	LONG result;

	if (!file)
		return -1;
	SetIoErr(0);
	result = Read(handle, &byte, 1) == 1 ? byte : -1;
	file->last = result;
	rt_amiga_file_put(file);
	return result;
}

LONG UnGetC(BPTR handle, LONG byte)
{
	struct rt_file *file = rt_amiga_file_get(handle);
	int none = -1;
	bool done;

	if (!file)
		return DOSFALSE;
	done = atomic_compare_exchange_strong(&file->ahead, &none,
					      byte == -1 ? file->last : (UBYTE)byte);
	rt_amiga_file_put(file);
	return done ? DOSTRUE : DOSFALSE;
}

STRPTR FGets(BPTR file, void *buffer, ULONG size)
{
	UBYTE *line = buffer;
	ULONG count = 0;
	LONG byte = 0;

	while (count + 1 < size && byte != '\n' && (byte = FGetC(file)) >= 0)
		line[count++] = byte;
	if (size)
		line[count] = '\0';
	return count ? buffer : NULL;
}

/* The bytes in so many records, or -1. */
static LONG bytes_in(ULONG size, ULONG count)
{
	return (uint64_t)size * count > INT32_MAX ? -1 : (LONG)(size * count);
}

LONG FRead(BPTR file, void *buffer, ULONG size, ULONG count)
{
	LONG length = bytes_in(size, count), done = 0, more;

	do {
		more = Read(file, (char *)buffer + done, length - done);
		done += more > 0 ? more : 0;
	} while (more > 0 && done < length);
	return done ? (LONG)(done / size) : 0;
}

LONG FWrite(BPTR file, const void *data, ULONG size, ULONG count)
{
	return Write(file, data, bytes_in(size, count)) > 0 ? (LONG)count : 0;
}

LONG FPutC(BPTR file, LONG byte)
{
	UBYTE data = byte;

	return Write(file, &data, 1) == 1 ? data : -1;
}

LONG FPuts(BPTR file, const void *text)
{
	return Write(file, text, text ? (LONG)strlen(text) : 0) < 0 ? -1 : 0;
}

LONG PutStr(const void *text)
{
	return FPuts(Output(), text);
}

LONG WriteChars(const void *data, ULONG length)
{
	return Write(Output(), data, (LONG)length);
}

LONG Flush(BPTR file)
{
	return Write(file, NULL, 0) ? DOSFALSE : DOSTRUE;
}

struct field {
	bool left, zeros;
	int width, limit;
	char kind;
};

static int parse_number(const char **format)
{
	char *end;
	long number = isdigit(**format) ? strtol(*format, &end, 10) : -1;

	if (number >= 0)
		*format = end;
	return number > WIDTH_MAX ? WIDTH_MAX : (int)number;
}

/* Reads what follows a percent sign. */
static struct field parse_field(const char **format)
{
	struct field field = { .left = **format == '-', .limit = -1 };

	*format += field.left;
	field.zeros = **format == '0' && !field.left;
	field.width = parse_number(format);
	if (field.width < 0)
		field.width = 0;
	if (**format == '.') {
		++*format;
		field.limit = parse_number(format);
	}
	*format += **format == 'l';
	field.kind = **format;
	*format += !!field.kind;
	return field;
}

static void print_field(FILE *out, const struct field *field, IPTR value)
{
	int width = field->left ? -field->width : field->width;
	const char *text;

	switch (tolower(field->kind)) {
	case 's':
		text = rt_amiga_address(value);
		fprintf(out, "%*.*s", width, field->limit, text ? text : "");
		break;
	case 'c':
		fprintf(out, "%*c", width, (UBYTE)value);
		break;
	case 'd':
		fprintf(out, field->zeros ? "%0*d" : "%*d", width, (LONG)value);
		break;
	case 'u':
		fprintf(out, field->zeros ? "%0*u" : "%*u", width, (ULONG)value);
		break;
	default:
		/* exec has only capitals. */
		fprintf(out, field->zeros ? "%0*X" : "%*X", width, (ULONG)value);
	}
}

char *rt_amiga_format(const char *format, va_list values, size_t *length)
{
	char *text = NULL;
	FILE *out = open_memstream(&text, length);

	if (!out)
		return NULL;
	while (format && *format) {
		struct field field;

		if (*format++ != '%') {
			fputc(format[-1], out);
			continue;
		}
		field = parse_field(&format);
		if (field.kind && strchr("scdDuUxX", field.kind))
			print_field(out, &field, va_arg(values, IPTR));
		else if (field.kind)
			fputc(field.kind, out);
	}
	fclose(out);
	return text;
}

LONG retrotty_amiga_print(BPTR file, const void *format, va_list values)
{
	size_t length = 0;
	char *text = rt_amiga_format(format, values, &length);
	LONG count = text ? Write(file, text, (LONG)length) : rt_amiga_errno(-1);

	free(text);
	return count;
}
