/* SPDX-License-Identifier: MIT */
/* A parser for what Hatari prints under "--trace io_write,video_vbl". */
#ifndef HATARI_TRACE_H
#define HATARI_TRACE_H

#include <stddef.h>

#include "mfp.h"

#define TRACE_FLAGS	"io_write,video_vbl"
#define TRACE_LINE_MAX	64

/**
 * struct trace - the parser. Set the first three members and zero the rest.
 * @write: the guest wrote a register of the MFP, or MFP_PORT_A
 * @frame: the guest's video frame has ended
 * @context: for those two
 * @selected: the sound chip's selected register
 * @len: bytes in @line
 * @line: the start of the present line, which is all that matters
 */
struct trace {
	void (*write)(void *context, enum mfp_register reg, uint8_t value);
	void (*frame)(void *context);
	void *context;
	uint8_t selected;
	size_t len;
	char line[TRACE_LINE_MAX];
};

/**
 * trace_feed() - parse the next piece of the trace
 * @trace: the parser
 * @data: any bytes; a line may be split anywhere, and unknown lines are skipped
 * @size: how many
 */
void trace_feed(struct trace *trace, const void *data, size_t size);

#endif /* HATARI_TRACE_H */
