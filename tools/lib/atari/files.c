// SPDX-License-Identifier: MIT
/* Ordinary files and directories. The one drive is U, which is Linux's root. */
#include <dirent.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "atari.h"

#define DRIVE_U		20
#define GEMDOS_PATH_MAX	128
#define WRITABLE	0222
#define SECTOR		512
#define CLUSTER		2
/* Programs multiply the figures in 32 bits. */
#define CLUSTERS_MAX	(INT32_MAX / (SECTOR * CLUSTER))
#define SEARCHES	32

/* What a DTA's reserved bytes hold. Searches may be nested, each with a DTA of its own. */
struct position {
	unsigned int search;
	int attributes;
	char last[13];
} __attribute__((packed));

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static char *patterns[SEARCHES];
static unsigned int searches;
static _DTA *dta;

static int attributes_of(const struct stat *node)
{
	return (S_ISDIR(node->st_mode) ? FA_DIR : 0) | (node->st_mode & WRITABLE ? 0 : FA_RDONLY);
}

long Fattrib(const char *name, int set, int attributes)
{
	char path[PATH_MAX];
	long err = rt_atari_file_path(name, path);
	struct stat node;

	if (err)
		return err;
	if (stat(path, &node))
		return rt_atari_path_failed(path, "look it up");
	if (!set)
		return attributes_of(&node);
	if (attributes & (FA_HIDDEN | FA_SYSTEM | FA_LABEL))
		return rt_atari_refuse(EACCDN, "Fattrib: a file can only be made read-only");
	if (chmod(path, attributes & FA_RDONLY ? node.st_mode & ~WRITABLE : node.st_mode | 0200))
		return rt_atari_errno(path, "change its mode");
	return attributes_of(&node);
}

static long stamp_file(int fd, _DOSTIME *stamp, bool set)
{
	struct timespec times[] = { { .tv_nsec = UTIME_OMIT }, { 0 } };
	struct stat node;

	if (set) {
		times[1].tv_sec = rt_atari_unstamp(stamp->date, stamp->time);
		return futimens(fd, times) ? rt_atari_errno("file", "set its time") : E_OK;
	}
	if (fstat(fd, &node))
		return rt_atari_errno("file", "read its time");
	stamp->time = rt_atari_stamp(node.st_mtime);
	stamp->date = rt_atari_stamp(node.st_mtime) >> 16;
	return E_OK;
}

long Fdatime(void *stamp, int handle, int set)
{
	struct rt_atari_file *file;
	long err = rt_atari_check_address(stamp, sizeof(_DOSTIME), !set) ?:
		   rt_atari_file_get(handle, &file);

	if (err)
		return err;
	if (file->port || file->fd < 0)
		err = rt_atari_fail(EINVFN, "Fdatime needs a file");
	else
		err = stamp_file(file->fd, stamp, set);
	rt_atari_file_put(file);
	return err;
}

/* GEMDOS replaces no file. */
long Frename(int zero, const char *from, const char *to)
{
	char old[PATH_MAX], new[PATH_MAX];
	long err = rt_atari_file_path(from, old) ?: rt_atari_file_path(to, new);

	(void)zero;
	if (err)
		return err;
	if (!access(new, F_OK))
		return rt_atari_fail(EACCDN, "%s exists", to);
	return rename(old, new) ? rt_atari_path_failed(old, "rename") : E_OK;
}

static int make_directory(const char *path)
{
	return mkdir(path, 0777);
}

static long on_directory(const char *name, int (*call)(const char *path), const char *what)
{
	char path[PATH_MAX];
	long err = rt_atari_file_path(name, path);

	if (!err && call(path))
		err = rt_atari_errno(path, what);
	return err == EFILNF ? EPTHNF : err;
}

long Dcreate(const char *name)
{
	return on_directory(name, make_directory, "create it");
}

long Ddelete(const char *name)
{
	return on_directory(name, rmdir, "delete it");
}

long Dsetpath(const char *name)
{
	return on_directory(name, chdir, "enter it");
}

/* Here 0 is the current drive, and 1 is A. */
static long check_drive(int drive)
{
	return drive && drive != DRIVE_U + 1 ? rt_atari_fail(EDRIVE, "the only drive is U") : E_OK;
}

long Dgetpath(char *name, int drive)
{
	char path[GEMDOS_PATH_MAX];
	long err = check_drive(drive) ?: rt_atari_check_address(name, 1, true);

	if (err)
		return err;
	if (!getcwd(path, sizeof(path)))
		return rt_atari_told(rt_atari_errno("Dgetpath", "fit the path into 128 bytes"));
	for (char *slash = path; (slash = strchr(slash, '/'));)
		*slash = '\\';
	/* The root's path is empty. */
	path[path[1] ? strlen(path) : 0] = '\0';
	memcpy(name, path, strlen(path) + 1);
	return E_OK;
}

static unsigned long clusters(const struct statvfs *disk, uint64_t blocks)
{
	uint64_t count = blocks * disk->f_frsize / SECTOR / CLUSTER;

	return count > CLUSTERS_MAX ? CLUSTERS_MAX : count;
}

long Dfree(void *info, int drive)
{
	long err = check_drive(drive) ?: rt_atari_check_address(info, sizeof(_DISKINFO), true);
	struct statvfs disk;

	if (err)
		return err;
	if (statvfs(".", &disk))
		return rt_atari_errno(".", "measure its disk");
	*(_DISKINFO *)info = (_DISKINFO){
		clusters(&disk, disk.f_bavail), clusters(&disk, disk.f_blocks), SECTOR, CLUSTER
	};
	return E_OK;
}

long Dgetdrv(void)
{
	return DRIVE_U;
}

long Drvmap(void)
{
	return 1L << DRIVE_U;
}

long Dsetdrv(int drive)
{
	return drive == DRIVE_U ? Drvmap() : rt_atari_refuse(Drvmap(), "the only drive is U");
}

void *Fgetdta(void)
{
	_DTA *current;

	pthread_mutex_lock(&lock);
	if (!dta)
		dta = rt_low_alloc(sizeof(*dta));
	current = dta;
	pthread_mutex_unlock(&lock);
	return current;
}

long Fsetdta(void *given)
{
	pthread_mutex_lock(&lock);
	dta = given;
	pthread_mutex_unlock(&lock);
	return E_OK;
}

/* A name without a dot has an empty extension, which "*.*" matches. */
static bool matches(const char *pattern, const char *name)
{
	char dotted[NAME_MAX + 2];

	snprintf(dotted, sizeof(dotted), "%s%s", name, strchr(name, '.') ? "" : ".");
	return !fnmatch(pattern, name, FNM_CASEFOLD) || !fnmatch(pattern, dotted, FNM_CASEFOLD);
}

/* Finds the first name after the last one, of those that fit a DTA. Overwrites @path. */
static long find_next(char *path, struct position *position, _DTA *found)
{
	char *slash = strrchr(path, '/'), *pattern = slash ? slash + 1 : path;
	char best[sizeof(position->last)] = "";
	struct stat node, best_node = { 0 };
	struct dirent *entry;
	DIR *directory;

	if (slash)
		*slash = '\0';
	directory = opendir(!slash ? "." : *path ? path : "/");
	if (!directory)
		return rt_atari_fail(EPTHNF, "%s: cannot search it: %m", path);
	while ((entry = readdir(directory))) {
		const char *name = entry->d_name;

		if (strlen(name) >= sizeof(best) || strcmp(name, position->last) <= 0 ||
		    (*best && strcmp(name, best) > 0) || !matches(pattern, name) ||
		    fstatat(dirfd(directory), name, &node, 0) ||
		    (S_ISDIR(node.st_mode) && !(position->attributes & FA_DIR)))
			continue;
		memcpy(best, name, strlen(name) + 1);
		best_node = node;
	}
	closedir(directory);
	if (!*best)
		return rt_atari_fail(*position->last ? ENMFIL : EFILNF, "%s: no file matches", pattern);

	memcpy(position->last, best, sizeof(best));
	memcpy(found->dta_buf, position, sizeof(*position));
	memcpy(found->dta_name, best, sizeof(best));
	found->dta_attribute = (char)attributes_of(&best_node);
	found->dta_time = rt_atari_stamp(best_node.st_mtime);
	found->dta_date = rt_atari_stamp(best_node.st_mtime) >> 16;
	found->dta_size = S_ISDIR(best_node.st_mode) ? 0 : (long)best_node.st_size;
	return E_OK;
}

long Fsfirst(const char *pattern, int attributes)
{
	struct position position = { .attributes = attributes };
	_DTA *found = Fgetdta();
	char path[PATH_MAX];
	long err = rt_atari_file_path(pattern, path) ?: rt_atari_check_address(found, 1, true);

	if (err)
		return err;
	if (attributes == FA_LABEL)
		return rt_atari_fail(EFILNF, "the drive has no label");
	pthread_mutex_lock(&lock);
	position.search = ++searches;
	free(patterns[searches % SEARCHES]);
	patterns[searches % SEARCHES] = strdup(path);
	pthread_mutex_unlock(&lock);
	return find_next(path, &position, found);
}

long Fsnext(void)
{
	_DTA *found = Fgetdta();
	long err = rt_atari_check_address(found, 1, true);
	struct position position;
	char path[PATH_MAX] = "";

	if (err)
		return err;
	memcpy(&position, found->dta_buf, sizeof(position));
	position.last[sizeof(position.last) - 1] = '\0';
	pthread_mutex_lock(&lock);
	if (searches - position.search < SEARCHES && patterns[position.search % SEARCHES])
		snprintf(path, sizeof(path), "%s", patterns[position.search % SEARCHES]);
	pthread_mutex_unlock(&lock);
	if (!*path)
		return rt_atari_refuse(ENMFIL, "Fsnext: the DTA has none of the last %d searches",
				       SEARCHES);
	return find_next(path, &position, found);
}
