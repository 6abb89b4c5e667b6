// SPDX-License-Identifier: MIT
/* The configuration file: its version and its sections. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "conf.h"
#include "internal.h"
#include "scan.h"

struct parser {
	struct rt_conf *conf;
	struct rt_conf_text text;
	int err;
	unsigned int err_line;
};

/* Notes the first failure and where it is. Returns whether all is well. */
static bool note(struct parser *parser, int err, unsigned int line)
{
	if (err < 0 && !parser->err) {
		parser->err = err;
		parser->err_line = line;
	}
	return !parser->err;
}

static struct rt_conf_port *current_port(const struct rt_conf *conf)
{
	return conf->nr_ports ? &conf->ports[conf->nr_ports - 1] : NULL;
}

static int check_unique(const struct rt_conf *conf, const struct rt_conf_port *port)
{
	for (const struct rt_conf_port *other = conf->ports; other < port; other++) {
		if (!strcasecmp(port->name, other->name))
			return rt_fail(EINVAL, "[%s] is on line %u already", port->name,
				       other->line);
		if (port->device && !strcmp(port->device, other->device))
			return rt_fail(EINVAL, "%s is in [%s] already", port->device, other->name);
		if (port->slot >= 0 && port->slot == other->slot)
			return rt_fail(EINVAL, "[%s] has slot %d already", other->name, port->slot);
	}
	return 0;
}

static bool end_section(struct parser *parser)
{
	const struct rt_conf_port *port = current_port(parser->conf);

	return !port || note(parser, rt_conf_check_port(port), port->line);
}

static int start_section(struct rt_conf *conf, const char *line, unsigned int number)
{
	const char *name = line + 1 + (line[1] == ' '), *end = strchr(name, ']');
	struct rt_conf_port *ports;
	char *copy;

	if (!end || end[1] || end == name)
		return rt_fail(EINVAL, "a section starts with [name] on a line of its own");
	if (conf->nr_ports == RT_CONF_PORTS_MAX)
		return rt_fail(EINVAL, "there are more than %d ports", RT_CONF_PORTS_MAX);

	copy = strndup(name, end - name - (end[-1] == ' '));
	ports = copy ? reallocarray(conf->ports, conf->nr_ports + 1, sizeof(*ports)) : NULL;
	if (!ports) {
		free(copy);
		return rt_fail(ENOMEM, "out of memory");
	}
	conf->ports = ports;
	ports[conf->nr_ports++] = (struct rt_conf_port){
		.name = copy, .slot = -1, .hold = true, .line = number,
	};
	return check_unique(conf, current_port(conf));
}

static int check_version(const char *key, const char *quoted)
{
	char value[RT_CONF_LINE_MAX + 1], *end;
	unsigned long version;

	if (strcasecmp(key, "version") != 0) {
		rt_fail(EINVAL, RT_TYPED " stands before the first [section]", key);
		return rt_suggest(rt_nearer(key, NULL, "version"));
	}
	if (rt_conf_unquote(quoted, value))
		return -EINVAL;
	version = strtoul(value, &end, 10);
	if (*end || !version || *value == '-')
		return rt_fail(EINVAL, RT_TYPED " is not a version, such as 1", value);
	if (version > RT_CONF_VERSION)
		return rt_fail(EINVAL, "version %s needs a newer retrotty; this one reads up to %d",
			       value, RT_CONF_VERSION);
	return 0;
}

/* @line has single spaces between its words, and none around them. */
static int take_key(struct parser *parser, char *line)
{
	struct rt_conf_port *port = current_port(parser->conf);
	size_t len = strcspn(line, "=:");
	const char *value;

	if (!line[len])
		return rt_fail(EINVAL, "expected 'key = value' or '[name]'");
	value = line + len + 1 + (line[len + 1] == ' ');
	line[len - (len && line[len - 1] == ' ')] = '\0';
	if (!port)
		return check_version(line, value);
	return rt_conf_set_key(port, line, value, &parser->text) ?: check_unique(parser->conf, port);
}

/* Stops at the first mistake. */
static void take_lines(struct parser *parser)
{
	struct rt_conf_text *text = &parser->text;
	char line[RT_CONF_LINE_MAX + 1];

	while (!parser->err) {
		int ret = rt_conf_text_line(text, line);

		if (!note(parser, ret, text->line) || !ret)
			return;
		if (*line && *line != '[')
			note(parser, take_key(parser, line), text->line);
		else if (*line && end_section(parser))
			note(parser, start_section(parser->conf, line, text->line), text->line);
	}
}

int rt_conf_parse(const char *text, size_t size, const char *file, struct rt_conf *conf)
{
	struct parser parser = { .conf = conf };

	*conf = (struct rt_conf){ 0 };
	if (note(&parser, rt_conf_text_open(&parser.text, text, size), 1))
		take_lines(&parser);
	if (!parser.err)
		end_section(&parser);
	rt_conf_text_close(&parser.text);
	if (!parser.err)
		return 0;
	rt_conf_free(conf);
	return rt_fail(-parser.err, "%s:%u: %s", file, parser.err_line, retrotty_error());
}

static int parse_stream(FILE *stream, const char *file, struct rt_conf *conf)
{
	char *text = malloc(RT_CONF_SIZE_MAX + 1);
	size_t size;
	int err;

	if (!text)
		return rt_fail(ENOMEM, "out of memory");
	size = fread(text, 1, RT_CONF_SIZE_MAX + 1, stream);
	if (ferror(stream))
		err = rt_fail(errno, "%s: cannot read: %m", file);
	else if (size > RT_CONF_SIZE_MAX)
		err = rt_fail(EFBIG, "%s: larger than %d bytes", file, RT_CONF_SIZE_MAX);
	else
		err = rt_conf_parse(text, size, file, conf);
	free(text);
	return err;
}

int rt_conf_load(const char *file, struct rt_conf *conf)
{
	FILE *stream = fopen(file, "re");
	int err;

	*conf = (struct rt_conf){ 0 };
	if (!stream)
		return rt_fail(errno, "%s: cannot read: %m", file);
	err = parse_stream(stream, file, conf);
	fclose(stream);
	return err;
}

void rt_conf_free(struct rt_conf *conf)
{
	for (size_t i = 0; i < conf->nr_ports; i++) {
		struct rt_conf_port *port = &conf->ports[i];

		for (size_t j = 0; j < port->nr_actions; j++) {
			free(port->actions[j].argv);
			free(port->actions[j].command);
		}
		free(port->name);
		free(port->device);
		free(port->user);
	}
	free(conf->ports);
	*conf = (struct rt_conf){ 0 };
}

const char *rt_conf_path(void)
{
	const char *path = secure_getenv("RETROTTY_CONF");

	return path && *path ? path : RT_CONF_PATH;
}
