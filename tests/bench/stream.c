// SPDX-License-Identifier: MIT
/* All that the machine does for a paced stream: interrupts, workers, both ends and the daemon. */
#include <errno.h>
#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

#include "bench.h"
#include "fixture.h"

#define SETTINGS	"115200 8N1"
#define BYTES		2304
#define CALIBRATION_MS	50
#define LIMIT		1.05

/* A thread of the lowest priority counts, and so shows how much time was left over. */
static atomic_ulong turns;
static atomic_bool counting;

static void *count_turns(void *unused)
{
	errno = pthread_setschedparam(pthread_self(), SCHED_IDLE, &(struct sched_param){});
	MUST(!errno);
	for (unsigned long turn = 0; counting; turn++)
		atomic_store_explicit(&turns, turn, memory_order_relaxed);
	return unused;
}

struct mark {
	double time, turns;
};

static struct mark since(struct mark start)
{
	return (struct mark){ (double)now_ns() - start.time, (double)turns - start.turns };
}

static void send_stream(int from, int to)
{
	static uint8_t sent[BYTES], got[BYTES];

	pattern_fill(sent, sizeof(sent), 1, 0);
	MUST(write(from, sent, sizeof(sent)) == sizeof(sent));
	for (ssize_t done = 0, count; done < BYTES; done += count) {
		count = read(to, got + done, BYTES - done);
		MUST(count > 0);
	}
	MUST(bytes_match(got, sent, BYTES, 0));
}

static double cost_per_byte(bool ours, bool receiving)
{
	struct mark idle, busy;
	struct link link;
	pthread_t thread;
	int fd;

	MUST(!link_open(&link) && !port_configure(link.far_fd, SETTINGS));
	fd = ours ? near_attach(&link, SETTINGS) : port_open(link.near, SETTINGS);
	MUST(fd >= 0);
	send_stream(link.far_fd, fd);
	sleep_ms(1000);

	counting = true;
	MUST(!pthread_create(&thread, NULL, count_turns, NULL));
	sleep_ms(1);
	idle = since((struct mark){});
	sleep_ms(CALIBRATION_MS);
	idle = since(idle);
	busy = since((struct mark){});
	send_stream(receiving ? link.far_fd : fd, receiving ? fd : link.far_fd);
	busy = since(busy);
	counting = false;

	pthread_join(thread, NULL);
	close(fd);
	link_close(&link);
	return (busy.time - busy.turns * idle.time / idle.turns) / BYTES;
}

void bench_stream(void)
{
	report_ratio("receive at 115200", cost_per_byte(true, true), cost_per_byte(false, true),
		     LIMIT);
	report_ratio("transmit at 115200", cost_per_byte(true, false), cost_per_byte(false, false),
		     LIMIT);
}
