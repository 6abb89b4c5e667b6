// SPDX-License-Identifier: MIT
/* dos's open files, whatever is behind them. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "files.h"
#include "task.h"

/* Guards the list and the references. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct rt_file *files;
static struct rt_file *standard[3];

static struct rt_file *new_file(void)
{
	struct rt_file *file = rt_low_alloc(sizeof(*file));

	if (!file)
		return NULL;
	file->handle.fh_Type = &file->port;
	file->handle.fh_Args = MKBADDR(file);
	file->port.mp_Node.ln_Type = NT_MSGPORT;
	file->port.mp_Flags = PA_IGNORE;
	NewList(&file->port.mp_MsgList);
	file->refs = 1;
	file->ahead = -1;
	file->last = -1;
	file->in = -1;
	file->out = -1;
	return file;
}

static BPTR publish(struct rt_file *file)
{
	pthread_mutex_lock(&lock);
	file->next = files;
	files = file;
	pthread_mutex_unlock(&lock);
	return MKBADDR(file);
}

static void make_standard_files(void)
{
	for (int fd = 0; fd <= STDERR_FILENO; fd++) {
		struct rt_file *file = new_file();

		if (!file)
			return;
		/* A console goes both ways, and programs read the one that they write. */
		rt_amiga_use_descriptors(file, STDIN_FILENO, fd ? fd : STDOUT_FILENO);
		file->handle.fh_Port = isatty(fd) ? &file->port : NULL;
		file->standard = true;
		standard[fd] = file;
		publish(file);
	}
}

void rt_amiga_give_standard_files(struct Process *process)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;

	pthread_once(&once, make_standard_files);
	process->pr_CIS = MKBADDR(standard[STDIN_FILENO]);
	process->pr_COS = MKBADDR(standard[STDOUT_FILENO]);
	process->pr_CES = MKBADDR(standard[STDERR_FILENO]);
	process->pr_ConsoleTask = standard[STDIN_FILENO] ? &standard[STDIN_FILENO]->port : NULL;
}

static struct rt_file *find(BPTR handle, const struct MsgPort *port)
{
	struct rt_file *file;

	pthread_mutex_lock(&lock);
	for (file = files; file; file = file->next)
		if (port ? &file->port == port : MKBADDR(file) == handle)
			break;
	if (file)
		file->refs++;
	pthread_mutex_unlock(&lock);
	return file;
}

struct rt_file *rt_amiga_file_get(BPTR handle)
{
	struct rt_file *file = find(handle, NULL);

	if (!file)
		rt_amiga_dos_refuse(ERROR_INVALID_LOCK, "dos was given a file that is not open");
	return file;
}

struct rt_file *rt_amiga_file_of_port(const struct MsgPort *port)
{
	return port ? find(0, port) : NULL;
}

void rt_amiga_file_put(struct rt_file *file)
{
	bool last;

	pthread_mutex_lock(&lock);
	last = !--file->refs;
	pthread_mutex_unlock(&lock);
	if (!last)
		return;
	for (size_t i = 0; i < ARRAY_SIZE(file->lanes); i++)
		if (file->lanes[i].used)
			pthread_detach(file->lanes[i].thread);
	if (file->owns)
		close(file->in);
	rt_low_free(file);
}

static bool open_by_name(struct rt_file *file, const char *name, LONG mode)
{
	const char *ser = rt_after_prefix(name, "SER:"), *aux = rt_after_prefix(name, "AUX:");
	bool raw = rt_after_prefix(name, "RAW:");

	if (ser || aux) {
		file->fills = ser;
		return rt_amiga_open_serial(file, ser ? ser : aux);
	}
	if (raw || rt_after_prefix(name, "CON:") || rt_after_prefix(name, "CONSOLE:") ||
	    !strcmp(name, "*")) {
		rt_amiga_use_descriptors(file, STDIN_FILENO, STDOUT_FILENO);
		file->handle.fh_Port = &file->port;
		if (raw)
			rt_amiga_file_set_mode(file, true);
		return true;
	}
	name = rt_after_prefix(name, "NIL:") ? "/dev/null" : rt_amiga_path(name);
	return name && rt_amiga_open_path(file, name, mode);
}

BPTR Open(const void *name, LONG mode)
{
	struct rt_file *file;

	if (!name || mode < MODE_READWRITE || mode > MODE_NEWFILE) {
		rt_amiga_dos_refuse(ERROR_ACTION_NOT_KNOWN, "a file needs a name and a MODE_");
		return 0;
	}
	file = new_file();
	if (!file)
		return rt_amiga_errno(0);
	if (open_by_name(file, name, mode))
		return publish(file);
	rt_low_free(file);
	return 0;
}

LONG Close(BPTR handle)
{
	struct rt_file *file = handle ? rt_amiga_file_get(handle) : NULL, **link;
	bool ours;

	if (!file)
		return handle ? DOSFALSE : DOSTRUE;
	pthread_mutex_lock(&lock);
	for (link = &files; *link && *link != file; link = &(*link)->next)
		;
	ours = *link && !file->standard;
	if (ours) {
		*link = file->next;
		file->refs--;
	}
	pthread_mutex_unlock(&lock);
	if (ours && file->kind->close)
		file->kind->close(file);
	rt_amiga_file_put(file);
	return DOSTRUE;
}

static bool is_buffer(const void *buffer, LONG length)
{
	if (length >= 0 && (buffer || !length))
		return true;
	rt_amiga_dos_refuse(ERROR_BAD_NUMBER, "dos was given no buffer, or a negative length");
	return false;
}

static LONG read_file(struct rt_file *file, UBYTE *buffer, LONG length)
{
	LONG count = 0, more = 0;
	int ahead;

	if (!is_buffer(buffer, length))
		return -1;
	if (!length)
		return 0;
	ahead = atomic_exchange(&file->ahead, -1);
	if (ahead >= 0)
		buffer[count++] = ahead;
	if (count < length && (!count || (file->fills && !file->fault)))
		more = file->kind->read(file, buffer + count, length - count);
	return count && more < 0 ? count : count + more;
}

static LONG write_file(struct rt_file *file, const UBYTE *data, LONG length)
{
	if (!is_buffer(data, length))
		return -1;
	return length ? file->kind->write(file, data, length) : 0;
}

static LONG wait_file(struct rt_file *file, LONG microseconds)
{
	int64_t due_us = rt_ticks(RT_US_PER_SECOND) + (ULONG)microseconds;

	return file->ahead >= 0 || file->kind->wait(file, due_us) ? DOSTRUE : DOSFALSE;
}

/* As on the Amiga, these calls are packets. */
static LONG act(BPTR handle, LONG action, SIPTR first, SIPTR second, LONG failure)
{
	struct rt_file *file = rt_amiga_file_get(handle);
	LONG result;

	if (!file)
		return failure;
	if (action != ACTION_WAIT_CHAR)
		rt_spin_progress();
	result = rt_amiga_file_act(file, action, first, second);
	rt_amiga_file_put(file);
	return result;
}

LONG rt_amiga_file_act(struct rt_file *file, LONG action, SIPTR first, SIPTR second)
{
	switch (action) {
	case ACTION_READ:
		return read_file(file, (UBYTE *)first, (LONG)second);
	case ACTION_WRITE:
		return write_file(file, (const UBYTE *)first, (LONG)second);
	case ACTION_SEEK:
		return rt_amiga_file_seek(file, (LONG)first, (LONG)second);
	case ACTION_WAIT_CHAR:
		return wait_file(file, (LONG)first);
	case ACTION_SCREEN_MODE:
		return rt_amiga_file_set_mode(file, (LONG)first);
	default:
		rt_amiga_dos_refuse(ERROR_ACTION_NOT_KNOWN, "files take no packet %d", action);
		return DOSFALSE;
	}
}

LONG Read(BPTR file, void *buffer, LONG length)
{
	return act(file, ACTION_READ, (SIPTR)buffer, length, -1);
}

LONG Write(BPTR file, const void *data, LONG length)
{
	return act(file, ACTION_WRITE, (SIPTR)data, length, -1);
}

LONG Seek(BPTR file, LONG offset, LONG origin)
{
	return act(file, ACTION_SEEK, offset, origin, -1);
}

LONG WaitForChar(BPTR file, LONG microseconds)
{
	RT_POLL_IF((ULONG)microseconds <= RT_AMIGA_GLANCE_US);

	return act(file, ACTION_WAIT_CHAR, microseconds, 0, DOSFALSE);
}

LONG SetMode(BPTR file, LONG raw)
{
	return act(file, ACTION_SCREEN_MODE, raw, 0, DOSFALSE);
}

LONG IsInteractive(BPTR handle)
{
	struct rt_file *file = rt_amiga_file_get(handle);
	bool interactive = file && file->handle.fh_Port;

	if (file)
		rt_amiga_file_put(file);
	return interactive ? DOSTRUE : DOSFALSE;
}

BPTR Input(void)
{
	return rt_amiga_process()->pr_CIS;
}

BPTR Output(void)
{
	return rt_amiga_process()->pr_COS;
}

BPTR ErrorOutput(void)
{
	return rt_amiga_process()->pr_CES;
}

BPTR SelectInput(BPTR file)
{
	BPTR old = Input();

	rt_amiga_process()->pr_CIS = file;
	return old;
}

BPTR SelectOutput(BPTR file)
{
	BPTR old = Output();

	rt_amiga_process()->pr_COS = file;
	return old;
}

struct MsgPort *GetConsoleTask(void)
{
	return rt_amiga_process()->pr_ConsoleTask;
}
