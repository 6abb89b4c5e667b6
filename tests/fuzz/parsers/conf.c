// SPDX-License-Identifier: MIT
/* The configuration: any text gives a sound result, or an error with its line. */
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
		for (char *const *word = port->actions[i].argv; *word; word++)
			assert(!strchr(*word, RT_CONF_SEMICOLON));
	}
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
	rt_conf_free(&conf);
	return 0;
}
