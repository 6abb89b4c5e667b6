// SPDX-License-Identifier: MIT
/* The processes that use a port while it is pulled from under them. */
#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <linux/tty.h>

#include "stress.h"

#define TICK_MS	100

static pid_t start(const struct target *target, void (*body)(void))
{
	uint32_t seed = dice_word();
	pid_t pid = fork();

	if (pid < 0)
		err(1, "fork");
	if (pid)
		return pid;
	dice_seed(seed);
	actor = (struct actor){ .spoil = 32, .thrift = 1 };
	actor_use(target);
	close_range(STDERR_FILENO + 1, FD_FAR - 1, 0);
	body();
	_exit(0);
}

/* Ever longer pauses, until there is a moment at which nobody is attached. */
static void come_and_go(void)
{
	for (unsigned int pause_ms = 10;; pause_ms += pause_ms / 2) {
		actor_attach();
		actor_step();
		actor_let_go();
		/* A pty keeps its discipline while the master is open. */
		actor_attach();
		ioctl(FD_TTY, TIOCSETD, &(int){ N_TTY });
		actor_let_go();
		sleep_ms((int)dice(pause_ms));
	}
}

static void *make_calls(void *seed)
{
	actor_start(*(uint32_t *)seed, TICK_MS);
	actor_attach();
	while (*phase != UNLOADING) {
		actor_step();
		/* A pty goes with the last copy of its master. */
		if (*phase == REMOVING && one_in(16))
			close(FD_FAR);
	}
	come_and_go();
	return NULL;
}

static void work(void)
{
	uint32_t seeds[] = { dice_word(), dice_word() };
	pthread_t thread;

	if (pthread_create(&thread, NULL, make_calls, &seeds[1]))
		errx(1, "cannot start a thread");
	make_calls(&seeds[0]);
}

pid_t start_worker(const struct target *target)
{
	return start(target, work);
}

/* Without the tty, so that a last close is among the things that must wake it. */
static void sleep_on_descriptor(void)
{
	struct retrotty_event events[16];
	struct retrotty_read request = {
		.buf = (uintptr_t)events, .len = sizeof(events), .timeout_ms = -1,
	};
	bool claim = one_in(2);
	int fd = claim ? ioctl(FD_TTY, RETROTTY_CLAIM, &(struct retrotty_claim){ .access = 1 }) :
			 ioctl(FD_TTY, RETROTTY_WATCH, &(struct retrotty_watch){});

	actor_let_go();
	if (one_in(3))
		poll(&(struct pollfd){ .fd = fd }, 1, fd < 0 ? 0 : -1);
	else if (claim ? ioctl(fd, RETROTTY_CLAIM_READ, &request) :
			 read(fd, events, sizeof(events)) <= 0)
		sleep_ms(1);
	close(fd);
}

static long sleep_on_tty(void)
{
	static char data[300];

	fcntl(FD_TTY, F_SETFL, 0);
	if (one_in(2))
		return read(FD_TTY, data, sizeof(data));
	if (write(FD_TTY, data, sizeof(data)) < 0)
		return -1;
	return ioctl(FD_TTY, RETROTTY_DRAIN, &(int){ -1 });
}

static void sleep_often(void)
{
	close(FD_FAR);
	while (*phase == BUSY) {
		if (!actor_attach()) {
			if (one_in(2))
				sleep_on_descriptor();
			else
				sleep_on_tty();
		}
		actor_let_go();
		sleep_ms(20);
	}
}

pid_t start_sleeper(const struct target *target)
{
	return start(target, sleep_often);
}
