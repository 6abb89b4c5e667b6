/* SPDX-License-Identifier: MIT */
/* What the readers of retrotty_parse_settings() share. */
#ifndef RT_SPELLING_H
#define RT_SPELLING_H

#include <retrotty.h>

#include "scan.h"

/* The flags of stty that together make the parity */
enum { RT_PARENB = 1, RT_PARODD = 2, RT_CMSPAR = 4 };

/* Handshakes, each way */
struct rt_flow {
	uint8_t in, out;
};

/* "rtscts"; "no rtscts"; "rtscts off"; or with a sign that plainly is its own */
enum rt_flow_form { RT_FLOW_BARE, RT_FLOW_NO_BEFORE, RT_FLOW_OFF_AFTER, RT_FLOW_SIGNED };

/**
 * struct rt_reading - settings being read, from left to right
 * @text: all of them
 * @start: where the present setting begins, after any minus sign
 * @at: how far it has been read
 * @minus: a minus sign stands before it
 * @config: the rate, frame and wiring so far, and their bits
 * @stty_on: the flags for parity that were named
 * @stty_off: those that were named with a minus sign
 * @flow_on: the handshakes that were turned on
 * @flow_off: those that were turned off one by one
 * @no_flow: all were turned off
 * @bare_none: by a "none" that might be the parity
 * @bare_rate: the rate is digits alone, which might mean something else
 * @in_parts: the frame does not come as a whole
 * @spread: it is whole, but not in the clean form
 * @no_stop: it is a parity and data bits, as in "N,8"
 * @dos: there is a keyword that only DOS's MODE has
 * @line_on: "dtr" or "rts", if it was set to "on" as MODE does for no handshake
 * @flow_end: where the last handshake ended, or NULL
 * @flow_form: how it was turned on or off
 */
struct rt_reading {
	const char *text, *start, *at;
	bool minus;
	struct retrotty_config config;
	uint8_t stty_on, stty_off;
	struct rt_flow flow_on, flow_off;
	bool no_flow, bare_none, bare_rate, in_parts, spread, no_stop, dos;
	const char *line_on, *flow_end;
	enum rt_flow_form flow_form;
};

/* Each returns 1 if it has read a setting, 0 if none of its own is next, or -EINVAL. */
int rt_read_rate(struct rt_reading *reading);
int rt_read_frame(struct rt_reading *reading);
int rt_read_stty_frame(struct rt_reading *reading);
int rt_read_flow(struct rt_reading *reading);

/* These check the whole and complete @reading->config. They return 0 or -EINVAL. */
int rt_finish_rate(struct rt_reading *reading);
int rt_finish_frame(struct rt_reading *reading);
/* @old has the handshakes from before. */
int rt_finish_flow(struct rt_reading *reading, const struct retrotty_config *old);

/* Whether a frame such as 8N1 or N,8,1 is next. */
bool rt_frame_follows(const char *at);

/* Fails with the present setting in quotes, and then @cause. */
int rt_misread(const struct rt_reading *reading, const char *cause);

/* For one of stty's flags: 1, or 0 after a minus sign; -EINVAL after a dash that may be one. */
int rt_stty_sign(const struct rt_reading *reading);

#endif /* RT_SPELLING_H */
