// SPDX-License-Identifier: MIT
/* Names of files, which are Linux's paths. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "files.h"

const char *rt_amiga_path(const char *name)
{
	size_t first = name ? strcspn(name, ":/") : 0;

	if (!name) {
		rt_amiga_dos_refuse(ERROR_INVALID_COMPONENT_NAME, "the name of a file is NULL");
		return NULL;
	}
	if (name[first] == ':') {
		rt_amiga_dos_refuse(ERROR_DEVICE_NOT_MOUNTED,
				    "there is no volume %.*s; files have Linux's paths",
				    (int)first + 1, name);
		return NULL;
	}
	return *name ? name : ".";
}

LONG DeleteFile(const void *name)
{
	const char *path = rt_amiga_path(name);

	if (!path)
		return DOSFALSE;
	return remove(path) ? rt_amiga_errno(DOSFALSE) : DOSTRUE;
}

LONG Rename(const void *from, const void *to)
{
	const char *old = rt_amiga_path(from), *new = rt_amiga_path(to);
	int err;

	if (!old || !new)
		return DOSFALSE;
	err = renameat2(AT_FDCWD, old, AT_FDCWD, new, RENAME_NOREPLACE);
	/* Not every file system has that flag. */
	if (err && errno == EINVAL) {
		errno = EEXIST;
		err = !faccessat(AT_FDCWD, new, F_OK, AT_SYMLINK_NOFOLLOW) || rename(old, new);
	}
	return err ? rt_amiga_errno(DOSFALSE) : DOSTRUE;
}

STRPTR FilePart(const void *path)
{
	const char *part = (const char *)path + strlen(path);

	while (part != path && part[-1] != '/' && part[-1] != ':')
		part--;
	return (STRPTR)part;
}

STRPTR PathPart(const void *path)
{
	STRPTR part = FilePart(path);

	return part != path && part[-1] == '/' ? part - 1 : part;
}

LONG AddPart(void *path, const void *name, ULONG size)
{
	size_t kept = strchr(name, ':') ? 0 : strlen(path), more = strlen(name) + 1;
	char *end = (char *)path + kept;
	bool slash = kept && end[-1] != '/' && end[-1] != ':';

	if (kept + slash + more > size) {
		SetIoErr(ERROR_LINE_TOO_LONG);
		return DOSFALSE;
	}
	if (slash)
		*end++ = '/';
	memmove(end, name, more);
	return DOSTRUE;
}
