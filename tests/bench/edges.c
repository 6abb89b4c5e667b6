// SPDX-License-Identifier: MIT
/* How long a modem edge takes to reach a thread that waits for it. */
#include <stdatomic.h>
#include <unistd.h>

#include <retrotty-events.h>

#include "bench.h"
#include "fixture.h"

/* Even, so that the line ends as it began. */
#define EDGES 200

static _Atomic int64_t noticed;

static void notice(void)
{
	noticed = now_ns();
}

static double measure(const struct link *link)
{
	const int dtr = TIOCM_DTR;
	double samples[EDGES];

	for (int i = 0; i < EDGES; i++) {
		struct timespec pause = { .tv_nsec = 3000000 };
		int64_t start;

		nanosleep(&pause, NULL);
		noticed = 0;
		start = now_ns();
		MUST(!ioctl(link->far_fd, i % 2 ? TIOCMBIS : TIOCMBIC, &dtr));
		nanosleep(&pause, NULL);
		MUST(noticed);
		samples[i] = (double)(noticed - start);
	}
	return median(samples, EDGES);
}

static double measure_thread(const struct link *link, void *(*wait)(void *), void *arg)
{
	pthread_t thread;
	double time;

	MUST(!pthread_create(&thread, NULL, wait, arg));
	time = measure(link);
	pthread_join(thread, NULL);
	return time;
}

static void *wait_in_ioctl(void *fd)
{
	for (int i = 0; i < EDGES; i++) {
		MUST(!ioctl(*(int *)fd, TIOCMIWAIT, TIOCM_CAR));
		notice();
	}
	return NULL;
}

static void await_notice(struct retrotty_subscription *subscription, uint32_t kind)
{
	struct retrotty_notice next;

	do
		MUST(retrotty_next_notice(subscription, &next, -1) > 0);
	while (next.kind != kind);
}

static void *wait_as_subscriber(void *subscription)
{
	for (int i = 0; i < EDGES; i++) {
		await_notice(subscription, RETROTTY_NOTICE_EVENT);
		notice();
	}
	return NULL;
}

static double measure_daemon(const struct link *link)
{
	const struct retrotty_filter filter = {
		.port = link->near,
		.types = RETROTTY_EVENT_BIT(RETROTTY_EVENT_LINE),
		.lines = RETROTTY_LINE_DCD,
	};
	struct retrotty_subscription *subscription;
	double time;

	MUST(!retrotty_subscribe(&filter, &subscription));
	await_notice(subscription, RETROTTY_NOTICE_READY);
	time = measure_thread(link, wait_as_subscriber, subscription);
	retrotty_unsubscribe(subscription);
	return time;
}

void bench_edges(void)
{
	struct link link;
	double base;
	int fd;

	MUST(!link_open(&link));
	fd = port_open(link.near, "9600 8N1");
	MUST(fd >= 0);
	/* Reading the lines clears the changes that the UART noted before. */
	port_lines(fd);
	base = measure_thread(&link, wait_in_ioctl, &fd);

	callback_start(notice);
	report_ratio("to a fast callback", measure(&link), base, 1.5);
	callback_stop();
	report_ratio("to a subscriber, through the daemon", measure_daemon(&link), base, 5);
	close(fd);
	link_close(&link);
}
