// SPDX-License-Identifier: MIT
/* Locks, by which a program learns a file's size and date and reads a directory. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "files.h"
#include "task.h"

#define BLOCK_SIZE 512

/**
 * struct lock - what a lock's BPTR points to
 * @public: the program's part
 * @next: the next lock
 * @entries: where ExNext() is, or NULL
 * @path: absolute
 */
struct lock {
	struct FileLock public;
	struct lock *next;
	DIR *entries;
	char *path;
};

/* Forbid() guards these. The lock 0 stands for the directory that the program began in. */
static struct lock *locks;
static struct lock first_directory;

/* NULL, with IoErr() set, for a lock that is none. */
static struct lock *find(BPTR handle)
{
	struct lock *lock;

	Forbid();
	if (!first_directory.path)
		first_directory.path = getcwd(NULL, 0);
	for (lock = locks; lock && MKBADDR(lock) != handle; lock = lock->next)
		;
	if (!handle && first_directory.path)
		lock = &first_directory;
	Permit();
	if (!lock)
		rt_amiga_dos_refuse(ERROR_INVALID_LOCK, "dos was given a lock that is none");
	return lock;
}

BPTR Lock(const void *name, LONG access)
{
	const char *path = rt_amiga_path(name);
	struct lock *lock;

	if (!path)
		return 0;
	lock = rt_low_alloc(sizeof(*lock));
	if (lock)
		lock->path = realpath(path, NULL);
	if (!lock || !lock->path) {
		rt_amiga_errno(0);
		rt_low_free(lock);
		return 0;
	}
	lock->public.fl_Access = access;
	Forbid();
	lock->next = locks;
	locks = lock;
	Permit();
	return MKBADDR(lock);
}

BPTR DupLock(BPTR handle)
{
	const struct lock *lock = handle ? find(handle) : NULL;

	return lock ? Lock(lock->path, SHARED_LOCK) : 0;
}

static void end_listing(struct lock *lock)
{
	if (lock->entries)
		closedir(lock->entries);
	lock->entries = NULL;
}

void UnLock(BPTR handle)
{
	struct lock *lock = handle ? find(handle) : NULL, **link = &locks;

	if (!lock)
		return;
	Forbid();
	while (*link != lock)
		link = &(*link)->next;
	*link = lock->next;
	Permit();
	end_listing(lock);
	free(lock->path);
	rt_low_free(lock);
}

static LONG describe(struct FileInfoBlock *info, int at, const char *path, const char *name)
{
	struct stat about;
	LONG type;

	if (fstatat(at, path, &about, AT_EMPTY_PATH))
		return rt_amiga_errno(DOSFALSE);
	type = S_ISDIR(about.st_mode) ? ST_USERDIR : ST_FILE;
	if (about.st_size > INT32_MAX || strlen(name) >= sizeof(info->fib_FileName)) {
		errno = about.st_size > INT32_MAX ? EFBIG : ENAMETOOLONG;
		return rt_amiga_errno(DOSFALSE);
	}
	*info = (struct FileInfoBlock){
		.fib_DiskKey = (LONG)about.st_ino,
		.fib_DirEntryType = type,
		.fib_EntryType = type,
		.fib_Protection = (about.st_mode & 0400 ? 0 : FIBF_READ) |
				  (about.st_mode & 0200 ? 0 : FIBF_WRITE) |
				  (about.st_mode & 0100 ? 0 : FIBF_EXECUTE),
		.fib_Size = type == ST_FILE ? (LONG)about.st_size : 0,
		.fib_NumBlocks = (LONG)(((int64_t)about.st_size + BLOCK_SIZE - 1) / BLOCK_SIZE),
	};
	memcpy(info->fib_FileName, name, strlen(name) + 1);
	rt_amiga_stamp(&info->fib_Date, &about.st_mtim);
	return DOSTRUE;
}

LONG Examine(BPTR handle, struct FileInfoBlock *info)
{
	struct lock *lock = find(handle);

	if (!lock)
		return DOSFALSE;
	end_listing(lock);
	return describe(info, AT_FDCWD, lock->path, strrchr(lock->path, '/') + 1);
}

/* Entries that a FileInfoBlock cannot describe are passed over. */
LONG ExNext(BPTR handle, struct FileInfoBlock *info)
{
	struct lock *lock = find(handle);
	const struct dirent *entry;

	if (!lock)
		return DOSFALSE;
	if (!lock->entries)
		lock->entries = opendir(lock->path);
	if (!lock->entries)
		return rt_amiga_errno(DOSFALSE);
	while ((entry = readdir(lock->entries)))
		if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0 &&
		    describe(info, dirfd(lock->entries), entry->d_name, entry->d_name))
			return DOSTRUE;
	SetIoErr(ERROR_NO_MORE_ENTRIES);
	return DOSFALSE;
}

LONG ExamineFH(BPTR handle, struct FileInfoBlock *info)
{
	struct rt_file *file = rt_amiga_file_get(handle);
	LONG result = DOSFALSE;

	if (!file)
		return DOSFALSE;
	if (file->owns)
		result = describe(info, file->in, "", file->name);
	else
		SetIoErr(ERROR_ACTION_NOT_KNOWN);
	rt_amiga_file_put(file);
	return result;
}

BPTR CreateDir(const void *name)
{
	const char *path = rt_amiga_path(name);

	if (!path)
		return 0;
	return mkdir(path, 0777) ? rt_amiga_errno(0) : Lock(path, EXCLUSIVE_LOCK);
}

BPTR CurrentDir(BPTR handle)
{
	const struct lock *lock = find(handle);
	BPTR old = rt_amiga_process()->pr_CurrentDir;

	if (lock && chdir(lock->path))
		rt_amiga_dos_refuse(ERROR_DIR_NOT_FOUND, "%s: cannot go there: %m", lock->path);
	else if (lock)
		rt_amiga_process()->pr_CurrentDir = handle;
	return old;
}
