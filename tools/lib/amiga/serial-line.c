// SPDX-License-Identifier: MIT
/* The ports that this process has open through serial.device. */
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "port/port.h"
#include "serial.h"

/* Enough for any usual break */
#define LINGER_MS 2000

static pthread_mutex_t lines_lock = PTHREAD_MUTEX_INITIALIZER;
static struct rt_serial_line *lines;

static struct rt_serial_line *find_shared(const char *path)
{
	struct retrotty_status status;
	struct rt_serial_line *line;

	/* A line that was hung up stays dead, though its path may work again. */
	for (line = lines; line; line = line->next)
		if (line->shared && line->owner == getpid() &&
		    !strcmp(path, retrotty_path(line->port)) &&
		    !retrotty_get_status(line->port, &status))
			break;
	return line;
}

static int open_line(ULONG slot, bool shared, struct rt_serial_line **opened)
{
	struct retrotty_claim claim = {
		.api = RETROTTY_API_AMIGA,
		.access = RETROTTY_RX | RETROTTY_TX,
		.deny = shared ? 0 : RETROTTY_RX | RETROTTY_TX,
	};
	struct rt_serial_line *line = calloc(1, sizeof(*line));
	int err;

	if (!line)
		return rt_fail(ENOMEM, "out of memory");
	err = rt_open_slot(slot, &claim, &line->port);
	if (!err)
		err = rt_queues_open(line->port, &line->queues);
	if (err) {
		retrotty_close(line->port);
		free(line);
		return err;
	}
	line->owner = getpid();
	line->shared = shared;
	line->memory = rt_serial_recall(line->port);
	line->opens = 1;
	line->next = lines;
	lines = line;
	*opened = line;
	return 0;
}

int rt_serial_line_get(ULONG slot, bool shared, struct rt_serial_line **line)
{
	char path[PATH_MAX];
	int err = rt_slot_path(slot, path, sizeof(path));

	if (err)
		return err;
	pthread_mutex_lock(&lines_lock);
	*line = shared ? find_shared(path) : NULL;
	if (*line)
		(*line)->opens++;
	else
		err = open_line(slot, shared, line);
	pthread_mutex_unlock(&lines_lock);
	return err;
}

bool rt_serial_stays_quiet(struct Unit *unit, int64_t due_us)
{
	int64_t left_us = due_us - rt_ticks(RT_US_PER_SECOND);
	struct timespec left = { .tv_nsec = left_us > 0 ? (long)left_us * 1000 : 0 };
	struct pollfd input = { .events = POLLIN };
	struct rt_serial_line *line;
	bool quiet;

	/* Another task may have closed it, or be waiting in a close. */
	if (pthread_mutex_trylock(&lines_lock))
		return false;
	for (line = lines; line && line != ((struct rt_serial_unit *)unit)->line;)
		line = line->next;
	if (line) {
		rt_port_polled(line->port);
		input.fd = retrotty_claim_fd(line->port);
	}
	pthread_mutex_unlock(&lines_lock);
	rt_amiga_sleeping();
	quiet = line && !ppoll(&input, 1, &left, NULL);
	rt_amiga_woken();
	return quiet;
}

/* An immediate break may still be on the line, and the close would cut it off. */
static void linger(struct retrotty_port *port)
{
	struct pollfd idle = { .fd = retrotty_claim_fd(port), .events = POLLOUT };
	struct retrotty_status status;
	sigset_t signals;

	if (retrotty_get_status(port, &status) || !(status.holds_out & RETROTTY_HOLD_BREAK))
		return;
	rt_signals_defer(&signals);
	poll(&idle, 1, LINGER_MS);
	rt_signals_resume(&signals);
}

static void close_line(struct rt_serial_line *line)
{
	struct rt_serial_line **link = &lines;

	while (*link != line)
		link = &(*link)->next;
	*link = line->next;
	rt_queues_close(line->queues);
	rt_serial_remember(line->memory, line->port);
	linger(line->port);
	retrotty_close(line->port);
	free(line);
}

void rt_serial_line_put(struct rt_serial_line *line)
{
	pthread_mutex_lock(&lines_lock);
	if (!--line->opens)
		close_line(line);
	pthread_mutex_unlock(&lines_lock);
}
