// SPDX-License-Identifier: MIT
/* The data forks of files, for programs that transfer them. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "mac.h"

#define FIRST_REF_NUM	96
#define FILES_MAX	40
/* A colon may become "../". */
#define PATH_SIZE	(3 * RT_MAC_STRING_MAX + 1)

/* Guards the descriptors, each of which is stored plus one, and is held while one is used. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int files[FILES_MAX];

static OSErr failure(const char *what)
{
	static const struct {
		int err;
		OSErr result;
	} results[] = {
		{ ENOENT, fnfErr }, { EISDIR, fnfErr }, { ENOTDIR, dirNFErr }, { EEXIST, dupFNErr },
		{ EACCES, permErr }, { EPERM, permErr }, { EBADF, wrPermErr }, { EROFS, wPrErr },
		{ ENOSPC, dskFulErr }, { EDQUOT, dskFulErr }, { EMFILE, tmfoErr },
		{ ENAMETOOLONG, bdNamErr }, { ENOTEMPTY, fBsyErr }, { EINVAL, paramErr },
	};
	OSErr result = ioErr;

	for (size_t i = 0; i < ARRAY_SIZE(results); i++)
		if (results[i].err == errno)
			result = results[i].result;
	return rt_mac_fail(result, "%s: %m", what);
}

static OSErr check_volume(short volume, long directory)
{
	if (volume)
		return rt_mac_refuse(nsvErr, "there is no volume %d, only the default, 0", volume);
	if (directory)
		return rt_mac_refuse(dirNFErr, "there are no directory IDs; name the path");
	return noErr;
}

/* "name", ":folder:name" and "::name" are relative. "Disk:name" names a volume. */
static OSErr make_path(const void *name, short volume, char path[PATH_SIZE])
{
	struct rt_mac_text text = rt_mac_text(name);
	OSErr err = check_volume(volume, 0);

	if (err)
		return err;
	if (!text.length || memchr(text.chars, '\0', text.length))
		return rt_mac_refuse(bdNamErr, "a file's name is empty or holds a NUL");
	if (text.chars[0] != ':' && memchr(text.chars, ':', text.length))
		return rt_mac_refuse(nsvErr, "%.*s: there are no named volumes", (int)text.length,
				     text.chars);

	for (size_t i = 0; i < text.length; i++) {
		/* A slash is an ordinary character, and the name may come from the far end. */
		if (text.chars[i] != ':')
			*path++ = (char)(text.chars[i] == '/' ? ':' : text.chars[i]);
		else
			path = stpcpy(path, !i ? "./" : text.chars[i - 1] == ':' ? "../" : "/");
	}
	*path = '\0';
	return noErr;
}

static OSErr open_file(const void *name, short volume, int permission, short *ref_num)
{
	char path[PATH_SIZE];
	OSErr err = make_path(name, volume, path);
	int fd, i = 0;

	if (!ref_num)
		return rt_mac_missing("the place for the number");
	*ref_num = 0;
	if (err)
		return err;
	fd = open(path, (permission == fsRdPerm ? O_RDONLY : O_RDWR) | O_CLOEXEC | O_NOCTTY);
	if (fd < 0 && permission == fsCurPerm && (errno == EACCES || errno == EROFS))
		fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
	if (fd < 0)
		return failure(path);

	pthread_mutex_lock(&lock);
	while (i < FILES_MAX && files[i])
		i++;
	if (i < FILES_MAX)
		files[i] = fd + 1;
	pthread_mutex_unlock(&lock);
	if (i == FILES_MAX) {
		close(fd);
		return rt_mac_refuse(tmfoErr, "%d files are open already", FILES_MAX);
	}
	*ref_num = (short)(FIRST_REF_NUM + i);
	return noErr;
}

OSErr FSOpen(const void *fileName, short vRefNum, short *refNum)
{
	struct rt_mac_text text = rt_mac_text(fileName);

	if (text.length && text.chars[0] == '.')
		return OpenDriver(fileName, refNum);
	return open_file(fileName, vRefNum, fsCurPerm, refNum);
}

OSErr Create(const void *fileName, short vRefNum, OSType creator, OSType fileType)
{
	char path[PATH_SIZE];
	OSErr err = make_path(fileName, vRefNum, path);

	(void)creator;
	(void)fileType;
	if (!err && mknod(path, S_IFREG | 0666, 0))
		return failure(path);
	return err;
}

OSErr FSDelete(const void *fileName, short vRefNum)
{
	char path[PATH_SIZE];
	OSErr err = make_path(fileName, vRefNum, path);

	if (!err && remove(path))
		return failure(path);
	return err;
}

/* For a file that does not exist it gives fnfErr, and a record that FSpCreate() takes. */
OSErr FSMakeFSSpec(short vRefNum, long dirID, const void *fileName, FSSpec *spec)
{
	struct rt_mac_text text = rt_mac_text(fileName);
	OSErr err = check_volume(vRefNum, dirID);
	char path[PATH_SIZE];

	if (!spec)
		return rt_mac_missing("the file specification");
	if (!err)
		err = make_path(fileName, vRefNum, path);
	if (!err && text.length >= sizeof(spec->name))
		err = rt_mac_refuse(bdNamErr, "%s: the name is too long for an FSSpec", path);
	if (err)
		return err;
	spec->vRefNum = 0;
	spec->parID = 0;
	rt_mac_set_text(spec->name, text.chars, text.length);
	if (access(path, F_OK))
		return failure(path);
	return noErr;
}

static OSErr check_spec(const FSSpec *spec)
{
	if (!spec)
		return rt_mac_missing("the file specification");
	return check_volume(spec->vRefNum, spec->parID);
}

OSErr FSpOpenDF(const FSSpec *spec, SInt8 permission, short *refNum)
{
	OSErr err = check_spec(spec);

	if (err)
		return err;
	return open_file(spec->name, 0, permission, refNum);
}

OSErr FSpCreate(const FSSpec *spec, OSType creator, OSType fileType, ScriptCode script)
{
	OSErr err = check_spec(spec);

	(void)script;
	if (err)
		return err;
	return Create(spec->name, 0, creator, fileType);
}

OSErr FSpDelete(const FSSpec *spec)
{
	OSErr err = check_spec(spec);

	if (err)
		return err;
	return FSDelete(spec->name, 0);
}

bool rt_mac_is_file(short ref_num)
{
	return ref_num >= FIRST_REF_NUM && ref_num < FIRST_REF_NUM + FILES_MAX;
}

/* Runs @action on an open file, under the lock. */
static OSErr use(short ref_num, OSErr (*action)(int fd, long *number, void *buffer), long *number,
		 void *buffer)
{
	OSErr err;

	if (!number)
		return rt_mac_missing("the place for the number");
	pthread_mutex_lock(&lock);
	if (rt_mac_is_file(ref_num) && files[ref_num - FIRST_REF_NUM]) {
		err = action(files[ref_num - FIRST_REF_NUM] - 1, number, buffer);
	} else {
		*number = 0;
		err = rt_mac_refuse(rfNumErr, "%d is not an open file's reference number", ref_num);
	}
	pthread_mutex_unlock(&lock);
	return err;
}

static OSErr transfer(int fd, long *count, char *buffer, bool writing)
{
	long wanted = *count;

	*count = 0;
	if (wanted < 0 || (wanted && !buffer))
		return rt_mac_refuse(paramErr, "the count is negative or the buffer is NULL");
	while (*count < wanted) {
		ssize_t moved = writing ? write(fd, buffer + *count, wanted - *count) :
					  read(fd, buffer + *count, wanted - *count);

		if (!moved)
			return rt_mac_fail(eofErr, "the file has ended");
		if (moved < 0 && errno != EINTR)
			return rt_mac_told(failure(writing ? "cannot write the file" :
							     "cannot read the file"));
		*count += moved > 0 ? moved : 0;
	}
	return noErr;
}

static OSErr read_file(int fd, long *count, void *buffer)
{
	return transfer(fd, count, buffer, false);
}

static OSErr write_file(int fd, long *count, void *buffer)
{
	return transfer(fd, count, buffer, true);
}

static OSErr get_size(int fd, long *size, void *unused)
{
	struct stat file;

	(void)unused;
	if (fstat(fd, &file))
		return failure("cannot find the file's size");
	*size = (long)file.st_size;
	return noErr;
}

static OSErr get_mark(int fd, long *mark, void *unused)
{
	(void)unused;
	*mark = (long)lseek(fd, 0, SEEK_CUR);
	if (*mark < 0)
		return failure("cannot find the file's mark");
	return noErr;
}

/* The mark never lies beyond the end. */
static OSErr set_mark(int fd, long *offset, void *mode)
{
	int from = *(short *)mode & 3;
	long size = 0, mark = 0;
	int64_t wanted;
	OSErr err = get_size(fd, &size, NULL);

	if (!err)
		err = get_mark(fd, &mark, NULL);
	if (err || from == fsAtMark)
		return err;
	wanted = (int64_t)*offset + (from == fsFromLEOF ? size : from == fsFromMark ? mark : 0);
	if (wanted < 0)
		return rt_mac_fail(posErr, "the mark would lie before the file's start");
	lseek(fd, wanted < size ? wanted : size, SEEK_SET);
	if (wanted > size)
		return rt_mac_fail(eofErr, "the mark would lie beyond the file's end");
	return noErr;
}

static OSErr set_size(int fd, long *size, void *unused)
{
	(void)unused;
	if (ftruncate(fd, *size))
		return rt_mac_told(failure("cannot set the file's size"));
	if (lseek(fd, 0, SEEK_CUR) > *size)
		lseek(fd, 0, SEEK_END);
	return noErr;
}

static OSErr close_file(int fd, long *index, void *unused)
{
	(void)unused;
	files[*index] = 0;
	if (close(fd))
		return rt_mac_told(failure("cannot close the file"));
	return noErr;
}

OSErr rt_mac_file_read(short ref_num, long *count, void *buffer)
{
	return use(ref_num, read_file, count, buffer);
}

OSErr rt_mac_file_write(short ref_num, long *count, const void *data)
{
	return use(ref_num, write_file, count, (void *)data);
}

OSErr rt_mac_file_close(short ref_num)
{
	long index = ref_num - FIRST_REF_NUM;

	return use(ref_num, close_file, &index, NULL);
}

OSErr GetEOF(short refNum, long *logEOF)
{
	return use(refNum, get_size, logEOF, NULL);
}

OSErr SetEOF(short refNum, long logEOF)
{
	return use(refNum, set_size, &logEOF, NULL);
}

OSErr GetFPos(short refNum, long *filePos)
{
	return use(refNum, get_mark, filePos, NULL);
}

OSErr SetFPos(short refNum, short posMode, long posOff)
{
	return use(refNum, set_mark, &posOff, &posMode);
}

/* The volume has no name. */
OSErr GetVol(void *volName, short *vRefNum)
{
	if (volName)
		rt_mac_set_text(volName, "", 0);
	if (vRefNum)
		*vRefNum = 0;
	return noErr;
}

OSErr FlushVol(const void *volName, short vRefNum)
{
	OSErr err = check_volume(vRefNum, 0);

	(void)volName;
	pthread_mutex_lock(&lock);
	for (int i = 0; !err && i < FILES_MAX; i++)
		if (files[i] && fsync(files[i] - 1))
			err = rt_mac_told(failure("cannot flush a file"));
	pthread_mutex_unlock(&lock);
	return err;
}
