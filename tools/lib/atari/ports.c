// SPDX-License-Identifier: MIT
/*
 * The ports that this process has open. Linux raises DTR and RTS at each open
 * and TOS does not, so handles, routines and the BIOS share one descriptor.
 */
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "atari.h"
#include "port/port.h"

#define NAP_MS 10

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct rt_atari_port *ports;

static void lock_ports(void)
{
	pthread_mutex_lock(&lock);
}

static void unlock_ports(void)
{
	pthread_mutex_unlock(&lock);
}

/* Before the others' handlers are set, since this is the innermost lock. */
__attribute__((constructor(101))) static void prepare_for_fork(void)
{
	pthread_atfork(lock_ports, unlock_ports, unlock_ports);
}

bool rt_atari_port_alive(const struct rt_atari_port *port)
{
	return ioctl(retrotty_claim_fd(port->native), RETROTTY_CLAIM_COUNT, RETROTTY_RX) >= 0;
}

struct rt_atari_port *rt_atari_port_find(dev_t device)
{
	struct rt_atari_port *port;

	/* The newest comes first, and only that one can be alive. */
	lock_ports();
	for (port = ports; port && port->device != device;)
		port = port->next;
	if (port)
		port->users++;
	unlock_ports();
	return port;
}

static struct rt_atari_port *find(const char *path)
{
	struct rt_atari_port *port;
	struct stat node;

	if (stat(path, &node) || !S_ISCHR(node.st_mode))
		return NULL;
	port = rt_atari_port_find(node.st_rdev);
	if (!port || rt_atari_port_alive(port))
		return port;
	rt_atari_port_put(port);
	return NULL;
}

static int identify(struct rt_atari_port *port)
{
	struct retrotty_status status;
	struct stat node;
	int err = retrotty_get_status(port->native, &status);

	if (err)
		return err;
	if (fstat(retrotty_fd(port->native), &node))
		return rt_fail(errno, "%s: %m", retrotty_path(port->native));
	port->device = node.st_rdev;
	port->attach_id = status.id;
	return 0;
}

long rt_atari_port_open(const char *path, struct rt_atari_port **result)
{
	static const struct retrotty_claim passive = {
		.access = RETROTTY_RX | RETROTTY_TX, .flags = RETROTTY_CLAIM_PASSIVE,
	};
	struct rt_atari_port *port = find(path);
	int err;

	*result = port;
	if (port)
		return E_OK;

	port = calloc(1, sizeof(*port));
	if (!port)
		return rt_atari_fail(ENSMEM, "out of memory");
	err = retrotty_open(path, &passive, &port->native);
	if (!err)
		err = identify(port);
	if (err) {
		retrotty_close(port->native);
		free(port);
		return rt_atari_result(err);
	}

	port->users = 1;
	lock_ports();
	port->next = ports;
	ports = port;
	unlock_ports();
	*result = port;
	return E_OK;
}

struct rt_atari_port *rt_atari_port_get(struct rt_atari_port *port)
{
	lock_ports();
	port->users++;
	unlock_ports();
	return port;
}

/* In naps, which only a signal's handler ends. A timed drain ends at SIGSTOP too. */
static int await_empty_queue(int fd)
{
	struct retrotty_status status;
	uint32_t least = UINT32_MAX;
	unsigned int still_ms = 0;

	while (!ioctl(fd, RETROTTY_GET_STATUS, &status)) {
		if (!status.tx_count)
			return 0;
		if (status.tx_count < least) {
			least = status.tx_count;
			still_ms = 0;
		}
		still_ms += NAP_MS;
		if (still_ms > (status.holds_out ? RT_CLOSE_HELD_MS : RT_CLOSE_STUCK_MS))
			return -ETIMEDOUT;
		if (usleep(NAP_MS * 1000))
			break;
	}
	return -errno;
}

/*
 * The tty's close does not wait while something else has the port open, and the
 * next user may begin with a flush. Signals act as they do in that close.
 */
void rt_atari_port_drain(struct rt_atari_port *port)
{
	int timeout_ms = RT_CLOSE_HELD_MS, err;
	sigset_t signals;

	if (!atomic_exchange(&port->written, false))
		return;
	rt_signals_defer(&signals);
	err = await_empty_queue(retrotty_fd(port->native));
	if (err == -ETIMEDOUT)
		rt_port_tell_if_held(port->native);
	else if (err == -EINTR)
		retrotty_flush(port->native, RETROTTY_TX);
	else if (!err)
		ioctl(retrotty_fd(port->native), RETROTTY_DRAIN, &timeout_ms);
	rt_signals_resume(&signals);
}

/* The tty's close waits for the driver's queue, but not for bytes on their way there. */
static void let_staged_bytes_pass(struct rt_atari_port *port)
{
	int timeout_ms = RETROTTY_HOOK_TIMEOUT_MS;

	if (atomic_exchange(&port->stager, 0) == getpid())
		rt_ioctl(port->native, RETROTTY_DRAIN, &timeout_ms, "drain");
}

void rt_atari_port_put(struct rt_atari_port *port)
{
	struct rt_atari_port **link = &ports;

	if (!port)
		return;
	lock_ports();
	if (--port->users) {
		unlock_ports();
		return;
	}
	while (*link != port)
		link = &(*link)->next;
	*link = port->next;
	unlock_ports();

	let_staged_bytes_pass(port);
	retrotty_close(port->native);
	free(port);
}

static struct rt_atari_port *get_staging_port(void)
{
	struct rt_atari_port *port;

	lock_ports();
	for (port = ports; port && !port->stager;)
		port = port->next;
	if (port)
		port->users++;
	unlock_ports();
	return port;
}

/* While the routines' threads still run. */
__attribute__((destructor)) static void finish_at_exit(void)
{
	struct rt_atari_port *port;

	while ((port = get_staging_port())) {
		let_staged_bytes_pass(port);
		rt_atari_port_put(port);
	}
}

long rt_atari_ioctl(struct rt_atari_port *port, unsigned long request, void *arg, const char *what)
{
	return rt_atari_result(rt_ioctl(port->native, request, arg, what));
}

long rt_atari_port_reserve(struct rt_atari_port *port, int mode)
{
	static const __u32 access[RT_ATARI_ACCESS_MASK + 1] = {
		[FO_READ] = RETROTTY_RX,
		[FO_WRITE] = RETROTTY_TX,
		[FO_RW] = RETROTTY_RX | RETROTTY_TX,
	};
	static const __u32 deny[(RT_ATARI_SHARE_MASK >> 4) + 1] = {
		[O_DENYRW >> 4] = RETROTTY_RX | RETROTTY_TX,
		[O_DENYW >> 4] = RETROTTY_TX,
		[O_DENYR >> 4] = RETROTTY_RX,
	};
	int share = mode & RT_ATARI_SHARE_MASK;
	struct retrotty_claim claim = {
		.api = RETROTTY_API_ATARI,
		.access = access[mode & RT_ATARI_ACCESS_MASK],
		.deny = deny[share >> 4],
		.flags = share == O_COMPAT ? RETROTTY_CLAIM_ONE_WRITER : 0,
	};

	if (mode & RT_ATARI_AS_BIOS)
		claim.flags = RETROTTY_CLAIM_BYSTANDER;
	return rt_atari_result(rt_reserve(port->native, &claim));
}
