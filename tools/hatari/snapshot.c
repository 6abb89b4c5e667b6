// SPDX-License-Identifier: MIT
/*
 * A snapshot has each timer's routine as its place in the table. Some compilers
 * build that search into the code, where it cannot find ours. So Hatari has its
 * own routines back while it writes a compressed file, as a snapshot is.
 */
#include <dlfcn.h>
#include <string.h>

#include "emulator.h"
#include "snapshot.h"

static _Thread_local void *being_written;
static bool hurried;

void snapshot_hurry(void)
{
	hurried = true;
}

static void *open_with(const char *function, const char *path, const char *mode)
{
	typeof(gzopen) *next = dlsym(RTLD_NEXT, function);
	bool writing = strchr(mode, 'w');
	void *file = next ? next(path, writing && hurried ? "wbT" : mode) : NULL;

	if (file && writing && !being_written) {
		being_written = file;
		emulator_lend_timers(true);
	}
	return file;
}

void *gzopen(const char *path, const char *mode)
{
	return open_with("gzopen", path, mode);
}

void *gzopen64(const char *path, const char *mode)
{
	return open_with("gzopen64", path, mode);
}

int gzclose(void *file)
{
	typeof(gzclose) *next = dlsym(RTLD_NEXT, "gzclose");

	if (file && file == being_written) {
		being_written = NULL;
		emulator_lend_timers(false);
	}
	return next ? next(file) : -1;
}
