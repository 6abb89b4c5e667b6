// SPDX-License-Identifier: MIT
/* Measures the discipline beside N_TTY: bench [PART...] */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include <retrotty-events.h>

#include "bench.h"
#include "fixture.h"

static const struct {
	const char *name, *title;
	void (*run)(void);
} parts[] = {
	{ "bytes", "Instructions per byte on a pty, both ends: ours / N_TTY", bench_bytes },
	{ "scale", "Instructions per byte received: this case / the first", bench_scale },
	{ "stream", "Instructions of the whole machine per byte on the cable: ours / N_TTY",
	  bench_stream },
	{ "calls", "Instructions for one byte: the old calls / N_TTY's", bench_calls },
	{ "loops", "A wait loop's share of a CPU: ours / N_TTY; its end, against RETROTTY_SPIN=1",
	  bench_loops },
	{ "work", "Instructions per round of work and a poll: as it is / RETROTTY_SPIN=1",
	  bench_work },
	{ "edges", "Instructions from a change of DTR at the far end: ours / TIOCMIWAIT",
	  bench_edges },
	{ "duplex", "Full duplex on the cable under RTS/CTS: share of the line rate", bench_duplex },
	{ "idle", "An idle port", bench_idle },
};

static unsigned int rows, missed;

int64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static int compare(const void *a, const void *b)
{
	return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

double median(double *samples, size_t count)
{
	qsort(samples, count, sizeof(*samples), compare);
	return samples[count / 2];
}

void report(const char *work, bool met, const char *format, ...)
{
	char figures[80];
	va_list args;

	va_start(args, format);
	vsnprintf(figures, sizeof(figures), format, args);
	va_end(args);
	printf("  %-36s %-50s %s\n", work, figures, met ? "met" : "MISSED");
	rows++;
	missed += !met;
}

void report_ratio(const char *work, double ours, double base, double limit)
{
	report(work, ours <= base * limit, "%8.1f / %8.1f = %.2f (at most %.3g)", ours, base,
	       ours / base, limit);
}

/* Users have it running, so every figure is taken beside it. */
static pid_t start_daemon(void)
{
	struct retrotty_subscription *subscription;
	pid_t daemon = fork();

	MUST(daemon >= 0);
	if (!daemon) {
		execlp("retrottyd", "retrottyd", "--foreground", "--config", "/dev/null", NULL);
		_exit(127);
	}
	MUST(WAIT_FOR(!retrotty_subscribe(NULL, &subscription)));
	retrotty_unsubscribe(subscription);
	return daemon;
}

int main(int argc, char **argv)
{
	pid_t daemon = start_daemon();
	int status;

	setlinebuf(stdout);
	for (size_t i = 0; i < ARRAY_SIZE(parts); i++) {
		bool chosen = argc == 1;

		for (int arg = 1; arg < argc; arg++)
			chosen |= !strcmp(argv[arg], parts[i].name);
		if (chosen) {
			printf("%s\n", parts[i].title);
			parts[i].run();
		}
	}
	MUST(!kill(daemon, SIGTERM) && waitpid(daemon, &status, 0) == daemon && !status);
	if (!rows)
		errx(2, "the parts are bytes, scale, stream, calls, loops, work, edges, duplex, idle");
	printf("%u of %u targets met\n", rows - missed, rows);
	return 0;
}
