// SPDX-License-Identifier: MIT
/* The configuration file, checked against this machine's users and programs. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include <retrotty-events.h>

#include "config.h"
#include "internal.h"

#define DEFAULT_USER "nobody"

static const char *user_of(const struct rt_conf_port *port)
{
	return port->user ? port->user : DEFAULT_USER;
}

static int check_programs(const char *file, const struct rt_conf_port *port,
			  struct credentials *user)
{
	if ((port->user || port->nr_actions) && credentials_of_user(user_of(port), user))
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

static void print_line_settings(const struct retrotty_config *settings, FILE *out)
{
	char text[RETROTTY_SETTINGS_MAX], *flow = text;
	struct retrotty_config line = *settings;
	const char *rate, *frame;

	if (!(settings->set & (RETROTTY_SET_RATE | RETROTTY_SET_FRAME | RETROTTY_SET_FLOW)))
		return;
	line.three_wire = 0;
	retrotty_format_settings(&line, text, sizeof(text));
	rate = strsep(&flow, " ");
	frame = strsep(&flow, " ");
	fputs("settings =", out);
	if (settings->set & RETROTTY_SET_RATE)
		fprintf(out, " %s", rate);
	if (settings->set & RETROTTY_SET_FRAME)
		fprintf(out, " %s", frame);
	if (settings->set & RETROTTY_SET_FLOW)
		fprintf(out, " %s", flow);
	fputc('\n', out);
}

static void print_settings(const struct retrotty_config *settings, FILE *out)
{
	const struct {
		const char *key;
		uint32_t field, value;
	} sizes[] = {
		{ "receive-buffer", RETROTTY_SET_RX_SIZE, settings->rx_size },
		{ "low-water", RETROTTY_SET_RX_MARKS, settings->rx_low },
		{ "high-water", RETROTTY_SET_RX_MARKS, settings->rx_high },
		{ "slack", RETROTTY_SET_RX_SLACK, settings->rx_slack },
		{ "transmit-buffer", RETROTTY_SET_TX_SIZE, settings->tx_size },
	};

	print_line_settings(settings, out);
	if (settings->set & RETROTTY_SET_WIRING)
		fprintf(out, "wiring = %s\n", settings->three_wire ? "3-wire" : "7-wire");
	if (settings->set & RETROTTY_SET_HANG_UP)
		fprintf(out, "hang-up = %s\n", settings->hang_up ? "yes" : "no");
	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++)
		if (settings->set & sizes[i].field)
			fprintf(out, "%s = %u\n", sizes[i].key, sizes[i].value);
	if (settings->set & RETROTTY_SET_HANDSHAKE_OUT)
		fprintf(out, "mac-handshake = %s\n",
			settings->handshake_out == RETROTTY_LINE_OUTPUTS ?
			"both" : retrotty_line_name(settings->handshake_out));
}

static void print_action(const struct rt_conf_action *action, FILE *out)
{
	bool by_line = action->types == RETROTTY_EVENT_BIT(RETROTTY_EVENT_LINE);
	const char *before = "on ";

	for (unsigned int bit = 0; bit < 32; bit++) {
		if (!((by_line ? action->lines : action->types) & 1U << bit))
			continue;
		fprintf(out, "%s%s", before,
			by_line ? retrotty_line_name(1U << bit) : retrotty_event_name(bit));
		before = ",";
	}
	fprintf(out, "%s =", action->level < 0 ? "" : action->level ? " up" : " down");
	for (char *const *word = action->argv; *word; word++)
		fprintf(out, strchr(*word, '"') ? " '%s'" : " \"%s\"", *word);
	fputc('\n', out);
}

void config_print(const struct config *config, FILE *out)
{
	fprintf(out, "version = %d\n", RT_CONF_VERSION);
	for (size_t i = 0; i < config->conf.nr_ports; i++) {
		const struct rt_conf_port *port = &config->conf.ports[i];

		fprintf(out, "\n[%s]\ndevice = %s\n", port->name, port->device);
		if (port->slot >= 0)
			fprintf(out, "slot = %d\n", port->slot);
		fprintf(out, "hold = %s\n", port->hold ? "yes" : "no");
		print_settings(&port->settings, out);
		if (port->nr_actions)
			fprintf(out, "user = %s\n", user_of(port));
		for (size_t j = 0; j < port->nr_actions; j++)
			print_action(&port->actions[j], out);
	}
}
