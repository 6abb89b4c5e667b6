// SPDX-License-Identifier: MIT
/* The configuration: any text gives a sound result, or an error with its line. */
#include <stdlib.h>

#include "check.h"
#include "conf/conf.h"
#include "target.h"

static void check_port(const struct rt_conf_port *port)
{
	assert(strlen(port->name) && strlen(port->device));
	assert(port->slot >= -1 && port->slot <= RT_CONF_SLOT_MAX);
	assert(!(port->settings.set & ~RETROTTY_SET_ALL));
	assert(port->nr_actions <= RT_CONF_ACTIONS_MAX);
	for (size_t i = 0; i < port->nr_actions; i++) {
		assert(port->actions[i].types && port->actions[i].argv[0]);
		assert(port->actions[i].lines && *port->actions[i].argv[0] == '/');
	}
}

static void check_same(const struct rt_conf_port *a, const struct rt_conf_port *b)
{
	assert(!strcmp(a->name, b->name) && !strcmp(a->device, b->device));
	assert(!a->user || !strcmp(a->user, b->user));
	assert(a->slot == b->slot && a->hold == b->hold && a->nr_actions == b->nr_actions);
	assert(!memcmp(&a->settings, &b->settings, sizeof(a->settings)));
	for (size_t i = 0; i < a->nr_actions; i++) {
		const struct rt_conf_action *one = &a->actions[i], *other = &b->actions[i];
		size_t word;

		assert(one->types == other->types && one->lines == other->lines);
		assert(one->level == other->level);
		for (word = 0; one->argv[word]; word++)
			assert(!strcmp(one->argv[word], other->argv[word]));
		assert(!other->argv[word]);
	}
}

/* What --check prints reads back the same, unless its quotes make a line too long. */
static void check_printed(const struct rt_conf *conf)
{
	struct rt_conf again;
	size_t size;
	char *text;
	FILE *out = open_memstream(&text, &size);

	check_print(conf, out);
	fflush(out);
	if (rt_conf_parse(text, size, "printed", &again)) {
		assert(strstr(retrotty_error(), "the line is longer"));
	} else {
		assert(again.nr_ports == conf->nr_ports);
		for (size_t i = 0; i < again.nr_ports; i++)
			check_same(&conf->ports[i], &again.ports[i]);
		rt_conf_free(&again);
	}
	check_warn(conf, "file", out);
	fclose(out);
	free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct rt_conf conf;

	if (rt_conf_parse((const char *)data, size, "file", &conf)) {
		assert(!conf.nr_ports && !strncmp(retrotty_error(), "file:", strlen("file:")));
		return 0;
	}
	assert(conf.nr_ports <= RT_CONF_PORTS_MAX);
	for (size_t i = 0; i < conf.nr_ports; i++)
		check_port(&conf.ports[i]);
	check_printed(&conf);
	rt_conf_free(&conf);
	return 0;
}
