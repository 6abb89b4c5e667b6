// SPDX-License-Identifier: MIT
/*
 * A run without the hook. The model runs here, and learns of the guest's writes
 * from Hatari's trace. We read its receiver in the guest's place, and pass the
 * bytes to Hatari's own RS-232 input.
 */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "internal.h"
#include "launch.h"
#include "relay.h"
#include "trace.h"

#define FRAME_NS	(20 * NS_PER_MS)
/* Hatari does not pace its input, so it never gets much more than a frame's worth. */
#define WINDOW_NS	(25 * NS_PER_MS)
#define WINDOW_MAX	1024
/* Beyond this we let the trace back up, which stalls Hatari but loses nothing. */
#define BACKLOG_MAX	(16 << 20)
#define BACKLOG_NAP_MS	100
#define TRACE_PIPE_SIZE	(1 << 20)

struct traced {
	struct relay *relay;
	struct mfp mfp;
	struct trace trace;
	int trace_pipe[2];
	int input_pipe[2];
};

static void feed_input(struct traced *run)
{
	int room = (int)mfp_chars_in(&run->mfp, WINDOW_NS);
	uint8_t bytes[WINDOW_MAX];
	int waiting, count = 0;

	if (ioctl(run->input_pipe[0], FIONREAD, &waiting))
		return;
	room = (room < WINDOW_MAX ? room : WINDOW_MAX) - waiting;
	while (count < room) {
		uint8_t rsr = mfp_read(&run->mfp, MFP_RSR);

		if (!(rsr & RSR_FULL))
			break;
		bytes[count] = mfp_read(&run->mfp, MFP_UDR);
		/* Without its flag, a break would pass for a zero. */
		count += !(rsr & RSR_BREAK);
	}
	/* The pipe has room for a window, and we keep its other end open. */
	if (count && write(run->input_pipe[1], bytes, count) != count)
		perror("retrotty: cannot write to Hatari");
}

static void on_write(void *context, enum mfp_register reg, uint8_t value)
{
	struct traced *run = context;

	mfp_write(&run->mfp, reg, value);
	if (reg == MFP_UDR && (mfp_read(&run->mfp, MFP_TSR) & TSR_LOOPBACK) == TSR_LOOPBACK)
		feed_input(run);
}

static void on_frame(void *context)
{
	struct traced *run = context;

	mfp_advance(&run->mfp, FRAME_NS);
	feed_input(run);
}

static bool read_trace(struct traced *run)
{
	char text[1 << 16];
	ssize_t size = read(run->trace_pipe[0], text, sizeof(text));

	if (size > 0)
		trace_feed(&run->trace, text, size);
	return size > 0;
}

static int follow(struct traced *run, struct child *child)
{
	struct pollfd fds[] = {
		{ .fd = child->signals, .events = POLLIN },
		{ .fd = run->trace_pipe[0], .events = POLLIN },
	};
	int status = CHILD_RUNNING;

	while (status == CHILD_RUNNING) {
		bool full = relay_backlog(run->relay) > BACKLOG_MAX;

		if (poll(fds, full ? 1 : 2, full ? BACKLOG_NAP_MS : -1) <= 0)
			continue;
		if (!full && fds[1].revents)
			read_trace(run);
		if (fds[0].revents)
			status = child_check(child);
	}
	while (read_trace(run))
		;
	mfp_finish(&run->mfp);
	return status;
}

/* Hatari inherits one end of each pipe, and opens it again by name. */
static int start(struct traced *run, struct child *child, const struct launch *launch)
{
	char trace_name[32], input_name[32];
	const char *const ours[] = {
		"--trace", TRACE_FLAGS, "--trace-file", trace_name, "--rs232-in", input_name,
		"--rs232-out", "/dev/null", "--timer-d", "off",
		/* From 2.5 on, a line that repeats is otherwise left out. */
		strverscmp(launch->version, "2.5") >= 0 ? "--msg-repeat" : NULL, NULL
	};

	if (pipe2(run->trace_pipe, O_CLOEXEC) || pipe2(run->input_pipe, O_CLOEXEC) ||
	    fcntl(run->trace_pipe[0], F_SETFL, O_NONBLOCK) ||
	    fcntl(run->trace_pipe[1], F_SETFD, 0) || fcntl(run->input_pipe[0], F_SETFD, 0))
		return rt_fail(errno, "cannot make a pipe: %m");
	/* A smaller pipe only makes Hatari wait for us sooner. */
	fcntl(run->trace_pipe[0], F_SETPIPE_SZ, TRACE_PIPE_SIZE);
	snprintf(trace_name, sizeof(trace_name), "/proc/self/fd/%d", run->trace_pipe[1]);
	snprintf(input_name, sizeof(input_name), "/proc/self/fd/%d", run->input_pipe[0]);
	return child_start(child, launch, ours);
}

static int run_relayed(const struct launch *launch, struct child *child)
{
	struct traced run = {
		.trace = { .write = on_write, .frame = on_frame, .context = &run },
		.trace_pipe = { -1, -1 },
		.input_pipe = { -1, -1 },
	};
	int status = relay_open(launch->options.port, launch->options.cts, &run.relay);

	if (status)
		return status;
	mfp_init(&run.mfp, relay_wire(run.relay), NULL,
		 MFP_UNPACED | (launch->options.rsve ? MFP_RSVE : 0));
	status = start(&run, child, launch);
	if (!status)
		status = follow(&run, child);
	relay_close(run.relay, child->signals);
	for (int end = 0; end < 2; end++) {
		if (run.trace_pipe[end] >= 0)
			close(run.trace_pipe[end]);
		if (run.input_pipe[end] >= 0)
			close(run.input_pipe[end]);
	}
	return status;
}

int launch_traced(const struct launch *launch)
{
	return loan_port(launch, run_relayed);
}
