// SPDX-License-Identifier: MIT
/* One port's lines as a value change dump (IEEE 1364), on standard output. */
#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>

#include "system.h"
#include "vcd.h"

/* Each wire's identifier is a letter: the lines from 'a' on, then these. */
#define BREAK_WIRE	'k'
#define ERROR_WIRE	'r'

static char wire_of(const struct word *line)
{
	return (char)('a' + (line - line_words));
}

/*
 * Time only ever advances. Both edges of a pulse too short to sample have one
 * timestamp, and a viewer would show neither.
 */
static void advance(struct vcd *vcd, uint64_t time_ns)
{
	uint64_t us = time_ns > vcd->start_ns ? (time_ns - vcd->start_ns) / 1000 : 0;

	vcd->last_us = us > vcd->last_us ? us : vcd->last_us + 1;
	printf("#%" PRIu64 "\n", vcd->last_us);
}

static void print_levels(struct vcd *vcd, unsigned int wires, unsigned int levels)
{
	for (const struct word *line = line_words; line->name; line++)
		if (wires & line->value)
			printf("%d%c\n", !!(levels & line->value), wire_of(line));
	vcd->known |= wires;
	vcd->levels = (vcd->levels & ~wires) | (levels & wires);
}

static void change(struct vcd *vcd, uint64_t time_ns, unsigned int wires, unsigned int levels)
{
	wires &= vcd->wires & ((levels ^ vcd->levels) | ~vcd->known);
	if (!wires)
		return;
	advance(vcd, time_ns);
	print_levels(vcd, wires, levels);
}

static void forget(struct vcd *vcd, uint64_t time_ns)
{
	advance(vcd, time_ns);
	for (const struct word *line = line_words; line->name; line++)
		if (vcd->known & line->value)
			printf("x%c\n", wire_of(line));
	vcd->known = 0;
}

static void spike(struct vcd *vcd, uint64_t time_ns, char wire)
{
	for (int level = 1; level >= 0; level--) {
		advance(vcd, time_ns);
		printf("%d%c\n", level, wire);
	}
}

static void print_header(const char *port, unsigned int wires)
{
	struct text scope = format_text("%s", port);

	for (char *c = scope.s; *c; c++)
		if (!isalnum((unsigned char)*c))
			*c = '_';
	printf("$version retrotty " RETROTTY_BUILD_VERSION " $end\n"
	       "$timescale 1 us $end\n"
	       "$scope module %s $end\n", scope.s);
	for (const struct word *line = line_words; line->name; line++)
		if (wires & line->value)
			printf("$var wire 1 %c %s $end\n", wire_of(line), line->name);
	printf("$var wire 1 %c break $end\n"
	       "$var wire 1 %c error $end\n"
	       "$upscope $end\n"
	       "$enddefinitions $end\n", BREAK_WIRE, ERROR_WIRE);
}

void vcd_snapshot(struct vcd *vcd, const char *port, unsigned int wires, unsigned int levels)
{
	if (vcd->start_ns) {
		change(vcd, now_ns(), wires, levels);
		return;
	}
	vcd->start_ns = now_ns();
	vcd->wires = wires;
	print_header(port, wires);
	puts("#0");
	print_levels(vcd, wires, levels);
	printf("0%c\n0%c\n", BREAK_WIRE, ERROR_WIRE);
}

void vcd_event(struct vcd *vcd, const struct retrotty_event *event)
{
	if (!vcd->start_ns)
		return;

	switch (event->type) {
	case RETROTTY_EVENT_LOST:
		notice("%u events were lost; the dump shows the lines as unknown", event->value);
		forget(vcd, 0);
		break;
	case RETROTTY_EVENT_DETACH:
		forget(vcd, event->time_ns);
		break;
	case RETROTTY_EVENT_BREAK:
		spike(vcd, event->time_ns, BREAK_WIRE);
		break;
	case RETROTTY_EVENT_RX_ERROR:
		spike(vcd, event->time_ns, ERROR_WIRE);
		break;
	case RETROTTY_EVENT_LINE:
		change(vcd, event->time_ns, event->what | ~vcd->known, event->lines);
		break;
	default:
		break;
	}
}

/* Viewers draw up to the last time, so the last levels need one after them. */
void vcd_end(struct vcd *vcd)
{
	if (vcd->start_ns)
		advance(vcd, now_ns());
}
