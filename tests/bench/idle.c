// SPDX-License-Identifier: MIT
/* What a port costs while nothing happens. */
#include <fcntl.h>
#include <pty.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/resource.h>
#include <unistd.h>

#include "bench.h"
#include "fixture.h"

#define PORTS		200
#define IDLE_SECONDS	60
#define MEMORY_KIB	48
#define LDISC_NULL	27
#define TRACING		"/sys/kernel/tracing/"

/* Calls @value on each line of @path, and adds up. */
static long sum_lines(const char *path, long (*value)(const char *line))
{
	FILE *file = fopen(path, "re");
	char line[256];
	long sum = 0;

	MUST(file);
	while (fgets(line, sizeof(line), file))
		sum += value(line);
	fclose(file);
	return sum;
}

static long kernel_kib(const char *line)
{
	static const char *const fields[] = { "Slab:", "VmallocUsed:", "PageTables:" };

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++)
		if (!strncmp(line, fields[i], strlen(fields[i])))
			return strtol(line + strlen(fields[i]), NULL, 10);
	return 0;
}

/* Measured against N_NULL, which keeps no state. */
static double memory_per_port(void)
{
	int masters[PORTS], slaves[PORTS];
	long before, after;

	for (int i = 0; i < PORTS; i++) {
		MUST(!openpty(&masters[i], &slaves[i], NULL, NULL, NULL));
		MUST(!ioctl(slaves[i], TIOCSETD, &(int){ LDISC_NULL }));
	}
	sleep_ms(5000);
	before = sum_lines("/proc/meminfo", kernel_kib);
	for (int i = 0; i < PORTS; i++)
		MUST(!ldisc_attach(slaves[i]));
	sleep_ms(5000);
	after = sum_lines("/proc/meminfo", kernel_kib);

	for (int i = 0; i < PORTS; i++) {
		close(slaves[i]);
		close(masters[i]);
	}
	return (double)(after - before) / PORTS;
}

/* The trace names the module after each of its functions. */
static long is_ours(const char *line)
{
	return !!strstr(line, "retrotty");
}

/* Work items and timers of our modules, and wake-ups of the library's threads. */
static long wakeups(const struct link *link, bool poke)
{
	struct rusage all[2], own[2];

	close(open(TRACING "trace", O_WRONLY | O_TRUNC));
	getrusage(RUSAGE_SELF, &all[0]);
	getrusage(RUSAGE_THREAD, &own[0]);
	MUST(!poke || !port_set_lines(link->far_fd, TIOCM_DTR, false));
	sleep_ms(poke ? 100 : IDLE_SECONDS * 1000);
	getrusage(RUSAGE_SELF, &all[1]);
	getrusage(RUSAGE_THREAD, &own[1]);
	return all[1].ru_nvcsw - all[0].ru_nvcsw - (own[1].ru_nvcsw - own[0].ru_nvcsw) +
	       sum_lines(TRACING "trace", is_ours);
}

static void trace(const char *on)
{
	MUST(!file_write(TRACING "events/workqueue/workqueue_execute_start/enable", on));
	MUST(!file_write(TRACING "events/timer/hrtimer_expire_entry/enable", on));
}

static void ignore(void)
{
}

void bench_idle(void)
{
	double kib = memory_per_port();
	struct link link;
	long idle, poked;

	report("kernel memory at the defaults", kib <= MEMORY_KIB, "%.1f KiB (at most %d)", kib,
	       MEMORY_KIB);

	MUST(!access(TRACING "trace", F_OK) || !mount("none", TRACING, "tracefs", 0, NULL));
	MUST(!link_open(&link));
	callback_start(ignore);
	sleep_ms(1000);
	trace("1");
	idle = wakeups(&link, false);
	/* One edge shows that the method sees what there is to see. */
	poked = wakeups(&link, true);
	trace("0");
	report("wake-ups, with a callback installed", !idle && poked > 1,
	       "%ld in %d s (none); one edge makes %ld", idle, IDLE_SECONDS, poked);
	callback_stop();
	link_close(&link);
}
