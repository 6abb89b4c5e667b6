// SPDX-License-Identifier: MIT
/* The "on" lines of the configuration file: a trigger and a program. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <retrotty-events.h>

#include "conf.h"
#include "internal.h"
#include "scan.h"

#define LEVEL_MAX 16

/* In "on dcd=off = PROGRAM", the level has gone into the value. */
static int take_level_from_value(const char **value)
{
	size_t len = strcspn(*value, " =:");
	const char *sign = *value + len + ((*value)[len] == ' ');
	char word[LEVEL_MAX];
	int level;

	if (len >= sizeof(word) || (*sign != '=' && *sign != ':'))
		return -1;
	snprintf(word, sizeof(word), "%.*s", (int)len, *value);
	level = rt_level_by_name(word);
	if (level >= 0)
		*value = sign + 1 + (sign[1] == ' ');
	return level;
}

static int take_level_from_trigger(char *trigger)
{
	char *hyphen = strrchr(trigger, '-');
	int level = hyphen ? rt_level_by_name(hyphen + 1) : -1;

	if (level >= 0)
		*hyphen = '\0';
	return level;
}

static int unknown_trigger(const char *trigger)
{
	const char *nearest = NULL;

	for (unsigned int bit = 0; RETROTTY_EVENTS_ALL >> bit; bit++)
		nearest = rt_nearer(trigger, nearest, retrotty_event_name(bit));
	for (unsigned int line = 1; line & RETROTTY_LINE_ALL; line <<= 1)
		nearest = rt_nearer(trigger, nearest, retrotty_line_name(line));
	rt_fail(EINVAL, RT_TYPED " is not an event such as break, nor a line such as dcd; %s", trigger,
		"commas join several of one kind");
	return rt_suggest(nearest);
}

/* Events; or lines, as in "dcd", "cts,dsr-up" and monitor's own "line-dcd-off" */
static int parse_trigger(char *trigger, struct rt_conf_action *action)
{
	int bits = action->level < 0 ? retrotty_parse_events(trigger) : -1;

	if (bits >= 0) {
		action->types = bits;
		action->lines = RETROTTY_LINE_ALL;
		return 0;
	}
	if (action->level < 0)
		action->level = take_level_from_trigger(trigger);
	bits = retrotty_parse_lines(rt_after_prefix(trigger, "line-") ?: trigger);
	if (bits < 0)
		return action->level < 0 ? unknown_trigger(trigger) : bits;

	/* Once for each ring, and at the edge that every UART reports */
	if (action->level < 0 && !strcmp(trigger, "ring"))
		action->level = 0;
	action->types = RETROTTY_EVENT_BIT(RETROTTY_EVENT_LINE);
	action->lines = bits;
	return 0;
}

int rt_conf_add_action(struct rt_conf_port *port, char *trigger, const char *value,
		       const struct rt_conf_text *text)
{
	struct rt_conf_action action = { .line = text->line, .cut = text->cut };
	int err;

	if (port->nr_actions == RT_CONF_ACTIONS_MAX)
		return rt_fail(EINVAL, "a port takes at most %d programs", RT_CONF_ACTIONS_MAX);
	action.level = take_level_from_value(&value);
	err = parse_trigger(trigger, &action) ?: rt_conf_split(value, &action.argv);
	if (err)
		return err;
	action.command = strdup(value);
	port->actions[port->nr_actions++] = action;
	if (!action.command)
		return rt_fail(ENOMEM, "out of memory");
	if (action.argv[0][0] != '/')
		return rt_fail(EINVAL, RT_TYPED " is not the full path of a program", action.argv[0]);
	return 0;
}
