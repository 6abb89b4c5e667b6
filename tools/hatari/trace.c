// SPDX-License-Identifier: MIT
/*
 * The lines that count look like these:
 *
 *	IO write.b $fffffa2f = $41 pc=11f2
 *	VBL 17 video_cyc=68 pending_cyc=0 vbl_cycles=160256
 */
#include <string.h>

#include "trace.h"

#define ADDRESS_MASK 0xffffffU

static bool skip(const char **text, const char *word)
{
	size_t len = strlen(word);

	if (strncmp(*text, word, len) != 0)
		return false;
	*text += len;
	return true;
}

static bool hex(const char **text, size_t digits, uint32_t *value)
{
	if (strspn(*text, "0123456789abcdef") != digits)
		return false;
	for (*value = 0; digits; digits--, ++*text)
		*value = *value << 4 | (**text <= '9' ? **text - '0' : **text - 'a' + 10);
	return true;
}

static void write_byte(struct trace *trace, uint32_t address, uint8_t value, bool alone)
{
	uint32_t psg = (address & PSG_MIRROR_MASK) - PSG_BASE;

	if (address & 1 && address - MFP_BASE < MFP_REGISTERS)
		trace->write(trace->context, address - MFP_BASE, value);
	/* The sound chip's odd addresses mirror the even ones, but only for bytes. */
	if (psg > 3 || (psg & 1 && !alone))
		return;
	if (psg < 2)
		trace->selected = value;
	else if (trace->selected == PSG_PORT_A)
		trace->write(trace->context, MFP_PORT_A, value);
}

static void parse_write(struct trace *trace, const char *text)
{
	size_t size = skip(&text, "b") ? 1 : skip(&text, "w") ? 2 : skip(&text, "l") ? 4 : 0;
	uint32_t address, value;

	if (!size || !skip(&text, " $") || !hex(&text, 8, &address) || !skip(&text, " = $") ||
	    !hex(&text, 2 * size, &value) || !skip(&text, " pc="))
		return;
	for (size_t i = 0; i < size; i++)
		write_byte(trace, (address + i) & ADDRESS_MASK, value >> 8 * (size - 1 - i),
			   size == 1);
}

static void parse_line(struct trace *trace, const char *text)
{
	if (skip(&text, "IO write.")) {
		parse_write(trace, text);
	} else if (skip(&text, "VBL ")) {
		text += strspn(text, "0123456789");
		if (skip(&text, " video_cyc="))
			trace->frame(trace->context);
	}
}

void trace_feed(struct trace *trace, const void *data, size_t size)
{
	const char *bytes = data;

	for (size_t i = 0; i < size; i++) {
		if (bytes[i] == '\n') {
			trace->line[trace->len] = '\0';
			trace->len = 0;
			parse_line(trace, trace->line);
		} else if (trace->len < sizeof(trace->line) - 1) {
			trace->line[trace->len++] = bytes[i];
		}
	}
}
