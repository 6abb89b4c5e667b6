// SPDX-License-Identifier: MIT
/* Installing and removing callback routines, and the life of their workers. */
#include <fcntl.h>
#include <stdlib.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "port/port.h"
#include "routines.h"

/* The kernel limits the routines on lines; this limits those on bytes. */
#define CHAIN_MAX 16

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t progress = PTHREAD_COND_INITIALIZER;
static struct rt_atari_routine *routines;
static struct rt_atari_worker *workers;
static uint64_t last_serial;
static _Thread_local struct rt_atari_worker *this_worker;

void rt_atari_routines_lock(void)
{
	pthread_mutex_lock(&lock);
}

void rt_atari_routines_unlock(void)
{
	pthread_mutex_unlock(&lock);
}

struct rt_atari_routine *rt_atari_routine_after(const struct rt_atari_worker *worker,
						uint64_t serial)
{
	struct rt_atari_routine *routine = routines;

	while (routine && (routine->worker != worker || routine->serial <= serial))
		routine = routine->next;
	return routine;
}

short rt_atari_routine_call(struct rt_atari_routine *routine, short d0)
{
	struct rt_atari_worker *worker = routine->worker;
	short (*function)(short d0) = routine->function;

	worker->calling = routine->serial;
	pthread_mutex_unlock(&lock);
	d0 = function(d0);
	pthread_mutex_lock(&lock);
	worker->calling = 0;
	pthread_cond_broadcast(&progress);
	return d0;
}

static void routine_free(struct rt_atari_routine *routine)
{
	rt_close_fd(&routine->entry_fd);
	rt_atari_port_put(routine->port);
	free(routine);
}

/* Leaves only the memory. Harmless when repeated. */
static void worker_end(struct rt_atari_worker *worker)
{
	struct rt_atari_worker **link = &workers;

	while (*link && *link != worker)
		link = &(*link)->next;
	if (*link)
		*link = worker->next;
	for (struct rt_atari_routine *routine = routines; routine; routine = routine->next)
		if (routine->worker == worker)
			routine->worker = NULL;
	rt_close_fd(&worker->fd);
	rt_close_fd(&worker->wake_fd);
}

/* A child has none of the threads, and must not keep its parent's hooks alive. */
static void forget_in_child(void)
{
	while (routines) {
		struct rt_atari_routine *routine = routines;

		routines = routine->next;
		routine_free(routine);
	}
	while (workers) {
		struct rt_atari_worker *worker = workers;

		workers = worker->next;
		worker_end(worker);
		if (worker != this_worker)
			free(worker);
	}
	pthread_cond_init(&progress, NULL);
	pthread_mutex_unlock(&lock);
}

__attribute__((constructor)) static void prepare_for_fork(void)
{
	pthread_atfork(rt_atari_routines_lock, rt_atari_routines_unlock, forget_in_child);
}

static bool on_bytes(enum rt_atari_job job)
{
	return job == RT_ATARI_RBF || job == RT_ATARI_TBE;
}

static void *work(void *arg)
{
	struct rt_atari_worker *worker = arg;
	bool alive = true;

	this_worker = worker;
	rt_atari_as_interrupt();
	pthread_mutex_lock(&lock);
	while (alive && rt_atari_routine_after(worker, 0))
		alive = on_bytes(worker->job) ? rt_atari_serve_bytes(worker) :
						rt_atari_serve_events(worker);
	worker_end(worker);
	pthread_cond_broadcast(&progress);
	pthread_mutex_unlock(&lock);
	free(worker);
	return NULL;
}

static struct rt_atari_worker *worker_find(const struct rt_atari_port *port, enum rt_atari_job job)
{
	struct rt_atari_worker *worker = workers;

	while (worker && (worker->job != job || worker->device != port->device ||
			  worker->attach_id != port->attach_id))
		worker = worker->next;
	return worker;
}

/* Takes over @fd, also when it fails. */
static long worker_start(struct rt_atari_routine *routine, enum rt_atari_job job, int fd)
{
	struct rt_atari_worker *worker = malloc(sizeof(*worker));
	pthread_t thread;
	int err = 0;

	if (!worker) {
		close(fd);
		return rt_atari_fail(EACCDN, "out of memory");
	}
	*worker = (struct rt_atari_worker){
		.next = workers,
		.job = job,
		.device = routine->port->device,
		.attach_id = routine->port->attach_id,
		.fd = fd,
		.wake_fd = on_bytes(job) ? eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK) : -1,
	};
	if (on_bytes(job) && (worker->wake_fd < 0 || fcntl(fd, F_SETFL, O_NONBLOCK)))
		err = rt_fail(errno, "cannot prepare the hook: %m");
	if (err || rt_thread_start(&thread, work, worker)) {
		worker_end(worker);
		free(worker);
		return rt_atari_fail(EACCDN, "cannot install the routine: %s", retrotty_error());
	}
	pthread_detach(thread);
	workers = worker;
	routine->worker = worker;
	return E_OK;
}

/* Returns the kernel's descriptor for the routine's line. */
static long enter(const struct rt_atari_routine *routine, bool *shared)
{
	struct retrotty_atari_callback request = { .line = routine->line };
	const char *path = retrotty_path(routine->port->native);
	int fd = -EINVAL;

	if (!(routine->line & ~(long)UINT16_MAX))
		fd = rt_ioctl(routine->port->native, routine->code == TIOCCTLSFAST ?
			      RETROTTY_TIOCCTLSFAST : RETROTTY_TIOCCTLSSLOW,
			      &request, "install the routine");
	*shared = request.others;
	if (fd == -EINVAL || fd == -EOPNOTSUPP || fd == -RETROTTY_LIBC_ERANGE)
		return rt_atari_fail(EINVFN, "%s: cannot watch line %#lx; see TIOCCTLMAP", path,
				     routine->line);
	if (fd == -EBUSY)
		return rt_atari_fail(EACCDN, "%s: another program filters these bytes", path);
	if (fd == -ENOSPC)
		return rt_atari_fail(EACCDN, "%s: too many routines and watchers", path);
	return fd < 0 && fd != -EIO ? EACCDN : rt_atari_result(fd);
}

/*
 * The kernel's descriptor for the line is kept but not read: one watch serves
 * all of a worker's lines, so that their edges stay in order.
 */
static long join_line(struct rt_atari_routine *routine, enum rt_atari_job job, bool *shared)
{
	struct retrotty_status status;
	long ret = enter(routine, shared);

	if (ret < 0)
		return ret;
	routine->entry_fd = (int)ret;

	routine->worker = worker_find(routine->port, job);
	if (!routine->worker) {
		ret = rt_atari_open_events(routine->port);
		ret = ret < 0 ? EACCDN : worker_start(routine, job, (int)ret);
		if (ret)
			return ret;
	}
	ret = rt_atari_result(retrotty_get_status(routine->port->native, &status));
	if (ret)
		return ret;
	routine->from_seq = status.next_seq;
	routine->lines = status.lines;
	return E_OK;
}

static long join_chain(struct rt_atari_routine *routine, enum rt_atari_job job, bool *shared)
{
	struct rt_atari_worker *worker = worker_find(routine->port, job);
	const struct rt_atari_routine *other;
	unsigned int count = 0;

	if (!worker) {
		long fd = enter(routine, shared);

		return fd < 0 ? fd : worker_start(routine, job, (int)fd);
	}
	for (other = rt_atari_routine_after(worker, 0); other;
	     other = rt_atari_routine_after(worker, other->serial)) {
		/* Each byte passes through all, so the slow would delay the fast. */
		if (other->code != routine->code)
			return rt_atari_fail(EACCDN, "fast and slow routines cannot share bytes");
		if (++count == CHAIN_MAX)
			return rt_atari_fail(EACCDN, "too many routines on these bytes");
	}
	*shared = count;
	routine->worker = worker;
	worker->retiring = 0;
	pthread_cond_broadcast(&progress);
	return E_OK;
}

static long join(struct rt_atari_routine *routine, bool *shared)
{
	if (routine->line == TIOCM_RBF)
		return join_chain(routine, RT_ATARI_RBF, shared);
	if (routine->line == TIOCM_TBE) {
		routine->port->stager = getpid();
		return join_chain(routine, RT_ATARI_TBE, shared);
	}
	return join_line(routine, routine->code == TIOCCTLSFAST ? RT_ATARI_FAST : RT_ATARI_SLOW,
			 shared);
}

static long install(struct rt_atari_port *port, int code, long line, short (*function)(short d0))
{
	struct rt_atari_routine *routine, **link = &routines;
	bool shared = false;
	long err;

	if (!function)
		return rt_atari_fail(EIMBA, "the routine is a null pointer");
	routine = malloc(sizeof(*routine));
	if (!routine)
		return rt_atari_fail(EACCDN, "out of memory");
	*routine = (struct rt_atari_routine){
		.port = rt_atari_port_get(port),
		.function = function,
		.code = code,
		.line = line,
		.entry_fd = -1,
	};

	pthread_mutex_lock(&lock);
	err = join(routine, &shared);
	if (!err) {
		routine->serial = ++last_serial;
		while (*link)
			link = &(*link)->next;
		*link = routine;
	}
	pthread_mutex_unlock(&lock);

	if (err)
		routine_free(routine);
	return err ? err : shared;
}

/* The worker that the removal of a routine has to wait for, or NULL. */
static struct rt_atari_worker *busy_with(uint64_t serial)
{
	struct rt_atari_worker *worker = serial ? workers : NULL;

	while (worker && worker->calling != serial && worker->retiring != serial)
		worker = worker->next;
	return worker;
}

/*
 * Routines may remove themselves and each other. A worker that waits for this
 * thread is inside its call already, so not waiting lets no call begin.
 */
static bool must_wait(uint64_t serial)
{
	const struct rt_atari_worker *worker = busy_with(serial);

	if (!worker)
		return false;
	while (worker && worker != this_worker)
		worker = busy_with(worker->awaiting);
	return !worker;
}

/*
 * A hook ends with its last routine. A worker on lines sleeps in read(), which
 * saves a system call for each edge; it ends at the next event or detach.
 */
static void wait_until_unused(const struct rt_atari_routine *routine)
{
	struct rt_atari_worker *worker = routine->worker;

	if (worker && on_bytes(worker->job) && !rt_atari_routine_after(worker, 0)) {
		worker->retiring = routine->serial;
		eventfd_write(worker->wake_fd, 1);
	}
	while (must_wait(routine->serial)) {
		if (this_worker)
			this_worker->awaiting = routine->serial;
		pthread_cond_wait(&progress, &lock);
		if (this_worker)
			this_worker->awaiting = 0;
	}
}

/* The bits @ignored of the address do not count. */
static long uninstall(struct rt_atari_port *port, int code, long line, uintptr_t address,
		      uintptr_t ignored)
{
	struct rt_atari_routine *routine, **link;

	pthread_mutex_lock(&lock);
	for (link = &routines; (routine = *link); link = &routine->next)
		if (routine->port->device == port->device && routine->code == code &&
		    routine->line == line && ((uintptr_t)routine->function | ignored) == address)
			break;
	if (routine) {
		*link = routine->next;
		wait_until_unused(routine);
	}
	pthread_mutex_unlock(&lock);

	if (!routine)
		return rt_atari_fail(EACCDN, "no routine at %#lx is installed on line %#lx%s",
				     (unsigned long)address, line, ignored ?
				     "; to install one, mark it RETROTTY_CALLBACK" : "");
	routine_free(routine);
	return E_OK;
}

long rt_atari_callback(struct rt_atari_port *port, int code, long line, long address)
{
	if (address & 1)
		return uninstall(port, code, line, address, 1);
	return install(port, code, line, rt_atari_address(address));
}

static long by_handle(int handle, int code, long line, short (*function)(short d0), bool add)
{
	struct rt_atari_file *file;
	long ret = rt_atari_file_get(handle, &file);

	if (ret)
		return ret;
	if (!file->port)
		ret = rt_atari_fail(EINVFN, "handle %d is not a serial port", handle);
	else if (code != TIOCCTLSFAST && code != TIOCCTLSSLOW)
		ret = rt_atari_fail(EINVFN, "%#x is not TIOCCTLSFAST or TIOCCTLSSLOW", code);
	else if (add)
		ret = install(file->port, code, line, function);
	else
		ret = uninstall(file->port, code, line, (uintptr_t)function, 0);
	rt_atari_file_put(file);
	return ret;
}

long retrotty_atari_install(int handle, int code, long line, short (*routine)(short d0))
{
	return by_handle(handle, code, line, routine, true);
}

long retrotty_atari_remove(int handle, int code, long line, short (*routine)(short d0))
{
	return by_handle(handle, code, line, routine, false);
}
