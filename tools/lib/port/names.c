// SPDX-License-Identifier: MIT
/* What the environment and the configuration say of ports: their paths and their wiring. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "conf/conf.h"
#include "internal.h"
#include "port.h"

static int check_fit(int len, size_t size)
{
	if (len < 0 || (size_t)len >= size)
		return rt_fail(ENAMETOOLONG, "the port's path is too long");
	return 0;
}

static int slot_from_list(const char *list, unsigned int slot, char *path, size_t size)
{
	size_t len;

	for (unsigned int i = 0; i < slot && *list; i++) {
		list += strcspn(list, ",");
		list += *list == ',';
	}
	list += strspn(list, " \t");
	len = strcspn(list, ",");
	while (len && strchr(" \t", list[len - 1]))
		len--;
	if (!len)
		return rt_fail(ENOENT, "RETROTTY_PORTS names no device for slot %u", slot);
	return check_fit(snprintf(path, size, "%.*s", (int)len, list), size);
}

/* A broken file is an error: the default might be some other machine's line. */
static int slot_from_conf(unsigned int slot, char *path, size_t size)
{
	const char *file = rt_conf_path();
	struct rt_conf conf;
	int len, err = rt_conf_load(file, &conf);

	if (err && (err != -ENOENT || strcmp(file, RT_CONF_PATH) != 0))
		return err;
	len = snprintf(path, size, "/dev/ttyS%u", slot);
	for (size_t i = 0; i < conf.nr_ports; i++)
		if (conf.ports[i].slot >= 0 && (unsigned int)conf.ports[i].slot == slot)
			len = snprintf(path, size, "%s", conf.ports[i].device);
	rt_conf_free(&conf);
	return check_fit(len, size);
}

int rt_slot_path(unsigned int slot, char *path, size_t size)
{
	const char *list = secure_getenv("RETROTTY_PORTS");

	if (list && *list)
		return slot_from_list(list, slot, path, size);
	return slot_from_conf(slot, path, size);
}

int retrotty_port_path(const char *name, char *path, size_t size)
{
	int slot, err;

	if (!name || !*name)
		return rt_fail(EINVAL, "the port's name is empty");
	if (strchr(name, '/'))
		return check_fit(snprintf(path, size, "%s", name), size);

	slot = rt_slot_by_name(name);
	if (slot >= 0)
		return rt_slot_path(slot, path, size);

	err = check_fit(snprintf(path, size, "/dev/retrotty/%s", name), size);
	if (!err && !access(path, F_OK))
		return 0;
	return check_fit(snprintf(path, size, "/dev/%s", name), size);
}

/* A file that is broken has been reported where a slot depended on it. */
static bool three_wires_in_conf(const char *path)
{
	struct stat ours, theirs;
	struct rt_conf conf;
	bool three = false;

	if (stat(path, &ours) || access(rt_conf_path(), R_OK) || rt_conf_load(rt_conf_path(), &conf))
		return false;
	for (size_t i = 0; i < conf.nr_ports; i++)
		three |= conf.ports[i].settings.three_wire && !stat(conf.ports[i].device, &theirs) &&
			 S_ISCHR(theirs.st_mode) && theirs.st_rdev == ours.st_rdev;
	rt_conf_free(&conf);
	return three;
}

int rt_has_three_wires(const char *path)
{
	const char *word = secure_getenv("RETROTTY_WIRING");
	struct retrotty_config config = {};

	if (!word || !*word)
		return three_wires_in_conf(path);
	if (rt_parse_wiring(word, &config))
		return rt_fail(EINVAL, "RETROTTY_WIRING: %s", retrotty_error());
	return (int)config.three_wire;
}
