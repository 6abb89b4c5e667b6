// SPDX-License-Identifier: MIT
/* From GEMDOS names to ports and ordinary files. */
#include <ctype.h>
#include <limits.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include <linux/major.h>

#include "atari.h"
#include "conf/conf.h"
#include "port/port.h"

static const char *after(const char *text, const char *prefix)
{
	return strncasecmp(text, prefix, strlen(prefix)) ? NULL : text + strlen(prefix);
}

/* A Linux path is a port unless it is a file, /dev/null, /dev/tty or the like. */
static enum rt_atari_kind kind_of(const char *path)
{
	struct stat node;

	if (stat(path, &node) || !S_ISCHR(node.st_mode) || major(node.st_rdev) == MEM_MAJOR ||
	    major(node.st_rdev) == TTYAUX_MAJOR)
		return RT_ATARI_FILE;
	return RT_ATARI_PORT;
}

static long port_named(const char *name, char *path)
{
	const char *number = after(name, "ttyS");
	long err;

	if (!strcasecmp(name, "AUX"))
		err = rt_atari_mapped_path(path);
	else if (number && number[0] >= '0' && number[0] <= '3' && !number[1])
		/* MiNT's other names for MODEM1 to SERIAL2 */
		err = rt_atari_result(rt_slot_path(number[0] - '0', path, PATH_MAX));
	else
		err = rt_atari_result(retrotty_port_path(name, path, PATH_MAX));
	return err ? err : RT_ATARI_PORT;
}

long rt_atari_resolve(const char *name, char *path)
{
	char text[PATH_MAX];
	const char *rest;
	size_t len;

	if (!name)
		return rt_atari_fail(EIMBA, "the name is a null pointer");
	len = strlen(name);
	if (len >= sizeof(text))
		return rt_atari_fail(EPTHNF, "the name is too long");
	memcpy(text, name, len + 1);
	for (char *slash = text; (slash = strchr(slash, '\\'));)
		*slash = '/';

	if (!strcasecmp(text, "AUX:"))
		return port_named("AUX", path);
	rest = after(text, "U:/DEV/");
	if (rest && *rest && !strchr(rest, '/'))
		return port_named(rest, path);
	rest = after(text, "/DEV/");
	if (rest && rt_slot_by_name(rest) >= 0)
		return port_named(rest, path);
	if (rt_slot_by_name(text) >= 0)
		return port_named(text, path);

	if (isalpha((unsigned char)text[0]) && text[1] == ':')
		return rt_atari_fail(EDRIVE, "%s: there are no drives; give a Linux path", name);
	memcpy(path, text, len + 1);
	return kind_of(path);
}
