// SPDX-License-Identifier: MIT
/* From GEMDOS names to ports and ordinary files. */
#include <ctype.h>
#include <libgen.h>
#include <limits.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include <linux/major.h>

#include "atari.h"
#include "conf/conf.h"
#include "port/port.h"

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
	const char *number = rt_after_prefix(name, "ttyS");
	long err;

	if (!strcasecmp(name, "CON") || !strcasecmp(name, "CONSOLE") || !strcasecmp(name, "TTY"))
		return RT_ATARI_CONSOLE;
	if (!strcasecmp(name, "MIDI"))
		return rt_atari_told(rt_atari_bios_path(RT_ATARI_MIDI, path)) ? EFILNF :
										RT_ATARI_MIDI_PORT;
	if (!strcasecmp(name, "AUX"))
		err = rt_atari_bios_path(RT_ATARI_MAPPED, path);
	else if (number && number[0] >= '0' && number[0] <= '3' && !number[1])
		/* MiNT's other names for MODEM1 to SERIAL2 */
		err = rt_atari_result(rt_slot_path(number[0] - '0', path, PATH_MAX));
	else
		err = rt_atari_result(retrotty_port_path(name, path, PATH_MAX));
	return err ? rt_atari_told(err) : RT_ATARI_PORT;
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
		return rt_atari_told(rt_atari_bios_path(RT_ATARI_MAPPED, path)) ?: RT_ATARI_AUX_PORT;
	if (!strcasecmp(text, "CON:"))
		return RT_ATARI_CONSOLE;
	if (!strcasecmp(text, "MID:"))
		return port_named("MIDI", path);
	if (!strcasecmp(text, "PRN:"))
		return rt_atari_refuse(EFILNF, "PRN: there is no printer");
	rest = rt_after_prefix(text, "U:/DEV/");
	if (rest && *rest && !strchr(rest, '/'))
		return port_named(rest, path);
	rest = rt_after_prefix(text, "/DEV/");
	if (rest && (rt_slot_by_name(rest) >= 0 || !strcasecmp(rest, "AUX") ||
		     !strcasecmp(rest, "MIDI")))
		return port_named(rest, path);
	if (rt_slot_by_name(text) >= 0)
		return port_named(text, path);

	/* As under MiNT, drive U is the root. */
	rest = rt_after_prefix(text, "U:") ?: text;
	if (isalpha((unsigned char)rest[0]) && rest[1] == ':')
		return rt_atari_refuse(EDRIVE, "%s: the only drive is U; give a Linux path", name);
	memcpy(path, rest, strlen(rest) + 1);
	return kind_of(path);
}

long rt_atari_file_path(const char *name, char *path)
{
	long kind = rt_atari_resolve(name, path);

	if (kind > RT_ATARI_FILE)
		return rt_atari_fail(EACCDN, "%s: a port or the console is no file", name);
	return kind;
}

long rt_atari_path_failed(char *path, const char *what)
{
	long err = rt_atari_errno(path, what);

	return err == EFILNF && access(dirname(path), F_OK) ? EPTHNF : err;
}
