// SPDX-License-Identifier: MIT
/* The configuration file, checked against this machine's users and programs. */
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "config.h"
#include "internal.h"

static int check_programs(const char *file, const struct rt_conf_port *port,
			  struct credentials *user)
{
	if ((port->user || port->nr_actions) && credentials_of_user(config_user(port), user))
		return rt_fail(EINVAL, "%s:%u: %s", file, port->user ? port->user_line : port->line,
			       retrotty_error());

	for (size_t i = 0; i < port->nr_actions; i++) {
		const struct rt_conf_action *action = &port->actions[i];
		struct stat program;

		/* One that we cannot see may still be within its user's reach. */
		if (stat(action->argv[0], &program) ? errno != EACCES :
		    !S_ISREG(program.st_mode) || !(program.st_mode & 0111))
			return rt_fail(EINVAL, "%s:%u: %s is not an executable file", file,
				       action->line, action->argv[0]);
	}
	return 0;
}

struct config *config_load(const char *file, bool optional)
{
	struct config *config;
	struct rt_conf conf;
	int err = rt_conf_load(file, &conf);

	if (err && !(optional && err == -ENOENT))
		return NULL;
	config = calloc(1, sizeof(*config) + conf.nr_ports * sizeof(*config->users));
	if (!config) {
		rt_conf_free(&conf);
		rt_fail(ENOMEM, "out of memory");
		return NULL;
	}
	config->refs = 1;
	config->conf = conf;

	for (size_t i = 0; i < conf.nr_ports; i++) {
		if (check_programs(file, &conf.ports[i], &config->users[i])) {
			config_put(config);
			return NULL;
		}
	}
	return config;
}

struct config *config_get(struct config *config)
{
	config->refs++;
	return config;
}

void config_put(struct config *config)
{
	if (!config || --config->refs)
		return;
	for (size_t i = 0; i < config->conf.nr_ports; i++)
		credentials_free(&config->users[i]);
	rt_conf_free(&config->conf);
	free(config);
}
