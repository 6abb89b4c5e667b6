// SPDX-License-Identifier: MIT
/* IoErr(), and its codes from errno and as text. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include <dos/dosasl.h>

#include "files.h"
#include "task.h"

#define LINE_MAX_BYTES 512

static const struct {
	LONG error;
	int err;
	const char *text;
} faults[] = {
	{ ERROR_NO_FREE_STORE, ENOMEM, "out of memory" },
	{ ERROR_TASK_TABLE_FULL, EMFILE, "too many open files" },
	{ ERROR_BAD_TEMPLATE, 0, "bad template" },
	{ ERROR_BAD_NUMBER, EINVAL, "bad number" },
	{ ERROR_REQUIRED_ARG_MISSING, 0, "required argument missing" },
	{ ERROR_KEY_NEEDS_ARG, 0, "a keyword lacks its value" },
	{ ERROR_TOO_MANY_ARGS, 0, "too many arguments" },
	{ ERROR_UNMATCHED_QUOTES, 0, "unmatched quotes" },
	{ ERROR_LINE_TOO_LONG, 0, "line too long" },
	{ ERROR_OBJECT_IN_USE, EBUSY, "object in use" },
	{ ERROR_OBJECT_EXISTS, EEXIST, "object exists" },
	{ ERROR_OBJECT_NOT_FOUND, ENOENT, "object not found" },
	{ ERROR_BAD_STREAM_NAME, 0, "bad name of a stream" },
	{ ERROR_OBJECT_TOO_LARGE, EFBIG, "object too large" },
	{ ERROR_ACTION_NOT_KNOWN, ENOTTY, "unknown action" },
	{ ERROR_INVALID_COMPONENT_NAME, ENAMETOOLONG, "bad name" },
	{ ERROR_INVALID_LOCK, 0, "no such lock or file" },
	{ ERROR_OBJECT_WRONG_TYPE, EISDIR, "object of the wrong type" },
	{ ERROR_OBJECT_WRONG_TYPE, ENOTDIR, "object of the wrong type" },
	{ ERROR_DISK_WRITE_PROTECTED, EROFS, "the disk is write-protected" },
	{ ERROR_RENAME_ACROSS_DEVICES, EXDEV, "rename across devices" },
	{ ERROR_DIRECTORY_NOT_EMPTY, ENOTEMPTY, "directory not empty" },
	{ ERROR_TOO_MANY_LEVELS, ELOOP, "too many levels" },
	{ ERROR_DEVICE_NOT_MOUNTED, ENXIO, "device not mounted" },
	{ ERROR_SEEK_ERROR, ESPIPE, "cannot seek there" },
	{ ERROR_DISK_FULL, ENOSPC, "the disk is full" },
	{ ERROR_DISK_FULL, EDQUOT, "the disk is full" },
	{ ERROR_DELETE_PROTECTED, EPERM, "protected from deletion" },
	{ ERROR_WRITE_PROTECTED, EBADF, "protected from writing" },
	{ ERROR_READ_PROTECTED, EACCES, "no permission" },
	{ ERROR_NO_MORE_ENTRIES, 0, "no more entries" },
	{ ERROR_NOT_IMPLEMENTED, EOPNOTSUPP, "not implemented" },
	{ ERROR_BUFFER_OVERFLOW, 0, "buffer overflow" },
	{ ERROR_BREAK, 0, "***Break" },
};

LONG IoErr(void)
{
	return rt_amiga_process()->pr_Result2;
}

LONG SetIoErr(LONG error)
{
	LONG old = IoErr();

	rt_amiga_process()->pr_Result2 = error;
	return old;
}

LONG rt_amiga_errno(LONG result)
{
	LONG error = ERROR_NO_DISK;
	int err = errno;

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++)
		if (faults[i].err == err)
			error = faults[i].error;
	rt_fail(err, "%s", strerror(err));
	SetIoErr(error);
	return result;
}

LONG Fault(LONG error, const void *header, void *buffer, LONG size)
{
	const char *first = header ? header : "", *colon = header ? ": " : "", *text = NULL;

	if (size <= 0)
		return 0;
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++)
		if (faults[i].error == error)
			text = faults[i].text;
	if (!error)
		*(char *)buffer = '\0';
	else if (text)
		snprintf(buffer, size, "%s%s%s", first, colon, text);
	else
		snprintf(buffer, size, "%s%sError %d", first, colon, error);
	return (LONG)strlen(buffer);
}

LONG PrintFault(LONG error, const void *header)
{
	char line[LINE_MAX_BYTES];
	LONG length = Fault(error, header, line, sizeof(line));
	bool written;

	line[length] = '\n';
	written = !length || Write(Output(), line, length + 1) > 0;
	SetIoErr(error);
	return written ? DOSTRUE : DOSFALSE;
}
