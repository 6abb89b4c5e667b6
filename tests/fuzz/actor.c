// SPDX-License-Identifier: MIT
/* Choosing calls, keeping the port attached, and damaging arguments. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include "calls.h"

/* From here on the numbers are the kernel's own, such as ERESTARTSYS. */
#define FIRST_INTERNAL_ERRNO	512

struct actor actor;

/* A read-only page, SCRATCH_SIZE bytes, and a page that allows nothing. */
static __thread char *arena;
static __thread unsigned int total_weight;

void *scratch(size_t size)
{
	return arena + 2L * SCRATCH_SIZE - size;
}

void *doubtful_buffer(size_t size)
{
	void *const bad[] = { NULL, MAP_FAILED, arena, scratch(size / 2), scratch(0) };

	return one_in(8 * actor.spoil) ? bad[dice(5)] : scratch(size);
}

static uint32_t edge_value(void)
{
	if (one_in(2))
		return (1U << dice(32)) + dice(3) - 1;
	return PICK(0, 1, -1, -2, 255, 256, INT32_MAX, INT32_MIN, dice_word());
}

void spoil(void *data, size_t size)
{
	uint8_t *bytes = data;

	do {
		uint32_t at = dice(size), value = edge_value();

		if (one_in(3))
			bytes[at] ^= 1 << dice(8);
		else if (one_in(2) || (at | 3) >= size)
			bytes[at] = value;
		else
			memcpy(bytes + (at & ~3U), &value, sizeof(value));
	} while (one_in(3));
}

size_t some_length(void)
{
	return dice(1 + (one_in(100) ? SCRATCH_SIZE : PICK(4, 16, 64, 300)));
}

static void on_tick(int signal)
{
	(void)signal;
}

static void start_ticks(int ms)
{
	struct sigevent event = { .sigev_notify = SIGEV_THREAD_ID, .sigev_signo = SIGALRM };
	const struct timespec period = { .tv_nsec = ms * 1000000L };
	const struct sigaction action = { .sa_handler = on_tick };
	timer_t timer;

	event._sigev_un._tid = gettid();
	if (sigaction(SIGALRM, &action, NULL) || timer_create(CLOCK_MONOTONIC, &event, &timer) ||
	    timer_settime(timer, 0, &(struct itimerspec){ period, period }, NULL))
		err(1, "timer");
}

static unsigned int weight_of(const struct call *call)
{
	return call->weight >= COSTLY ? call->weight - COSTLY : call->weight * actor.thrift;
}

void actor_start(uint64_t seed, int tick_ms)
{
	dice_seed(seed);
	arena = mmap(NULL, 3L * SCRATCH_SIZE, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	if (arena == MAP_FAILED || mprotect(scratch(0), SCRATCH_SIZE, PROT_NONE) ||
	    mprotect(scratch(SCRATCH_SIZE), SCRATCH_SIZE, PROT_READ | PROT_WRITE))
		err(1, "mmap");
	for (size_t i = 0; call_at(i); i++)
		total_weight += weight_of(call_at(i));
	netlink_start();
	/* FIOASYNC is among the calls. */
	signal(SIGIO, SIG_IGN);
	start_ticks(tick_ms);
}

void actor_use(const struct target *target)
{
	actor.target = target;
	actor.ldisc = ldisc_number();
	if (dup2(target->link.far_fd, FD_FAR) < 0)
		close(FD_FAR);
}

int actor_attach(void)
{
	int mode = one_in(16) ? (int)PICK(O_RDONLY, O_WRONLY) : O_RDWR;
	int fd = open(actor.target->link.near, mode | O_NOCTTY | O_NONBLOCK);

	if (fd < 0)
		return -1;
	dup2(fd, FD_TTY);
	close(fd);
	return ioctl(FD_TTY, TIOCSETD, &actor.ldisc);
}

void actor_let_go(void)
{
	close_range(FD_TTY, FD_END, 0);
}

static void recover(void)
{
	int ldisc;

	if ((ioctl(FD_TTY, TIOCGETD, &ldisc) || ldisc != actor.ldisc) && actor_attach())
		usleep(5000);
}

void actor_step(void)
{
	unsigned int roll = dice(total_weight);
	const struct call *call = call_at(0);
	size_t index = 0;
	int error;

	for (; weight_of(call) <= roll; call = call_at(++index))
		roll -= weight_of(call);
	error = (call->run ? call->run(call) : call->act()) < 0 ? errno : 0;
	tally_call(index, actor.target->kind, !error);
	if (error >= FIRST_INTERNAL_ERRNO)
		tally_fault("an error number of the kernel's own", call->name);
	if (error == EIO || error == ENOTTY || error == EBADF)
		recover();
}
