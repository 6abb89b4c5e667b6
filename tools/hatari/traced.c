// SPDX-License-Identifier: MIT
/*
 * A run without the hook. The model runs here, and learns of the guest's writes
 * from Hatari's trace. We read its receiver in the guest's place, and pass the
 * bytes to Hatari's own RS-232 input.
 */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <stdio.h>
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
	int input_pipe[2];	/* or a pty, for a Hatari that asks it for the lines */
	uint8_t pins;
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

/* See assist.c. On a pipe this fails, and nobody asks. */
static void post_lines(struct traced *run)
{
	uint8_t pins = mfp_read(&run->mfp, MFP_GPIP);
	struct winsize mailbox = {
		.ws_xpixel = PRELOAD_LINES_MARK,
		.ws_ypixel = (pins & GPIP_DCD ? 0 : TIOCM_CAR) | (pins & GPIP_CTS ? 0 : TIOCM_CTS),
	};

	if (pins != run->pins)
		ioctl(run->input_pipe[1], TIOCSWINSZ, &mailbox);
	run->pins = pins;
}

static void on_frame(void *context)
{
	struct traced *run = context;

	mfp_advance(&run->mfp, FRAME_NS);
	post_lines(run);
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

static bool open_input(int ends[2], bool as_tty)
{
	struct termios raw = {};

	if (!as_tty)
		return !pipe2(ends, O_CLOEXEC);
	cfmakeraw(&raw);
	cfsetspeed(&raw, B9600);
	return !openpty(&ends[1], &ends[0], NULL, &raw, NULL) && !fcntl(ends[1], F_SETFD, FD_CLOEXEC);
}

/* Hatari inherits one end of each pipe, and opens it again by name. */
static int start(struct traced *run, struct child *child, const struct launch *launch,
		 struct words *ours)
{
	char trace_name[32], input_name[32];

	if (pipe2(run->trace_pipe, O_CLOEXEC) ||
	    !open_input(run->input_pipe, launch_is_at_least(launch, "2.6")) ||
	    fcntl(run->trace_pipe[0], F_SETFL, O_NONBLOCK) ||
	    fcntl(run->trace_pipe[1], F_SETFD, 0) || fcntl(run->input_pipe[0], F_SETFD, 0))
		return rt_fail(errno, "cannot make a pipe or pty: %m");
	/* A smaller pipe only makes Hatari wait for us sooner. */
	fcntl(run->trace_pipe[0], F_SETPIPE_SZ, TRACE_PIPE_SIZE);
	mfp_advance(&run->mfp, 0);
	run->pins = ~mfp_read(&run->mfp, MFP_GPIP);
	post_lines(run);

	snprintf(trace_name, sizeof(trace_name), "/proc/self/fd/%d", run->trace_pipe[1]);
	snprintf(input_name, sizeof(input_name), "/proc/self/fd/%d", run->input_pipe[0]);
	ADD_WORDS(ours, "--trace", TRACE_FLAGS, "--trace-file", trace_name, "--rs232-in", input_name,
		  "--rs232-out", "/dev/null", "--timer-d", "off");
	/* From 2.5 on, a line that repeats is otherwise left out. */
	if (launch_is_at_least(launch, "2.5"))
		ADD_WORDS(ours, "--msg-repeat");
	if (launch->adapter[0]) {
		int err = preload_set(launch->adapter, PRELOAD_ASSIST, &(struct shim_options){},
				      &launch->verdict.layout);

		if (err)
			return err;
	}
	return child_start(child, launch, ours);
}

static int run_relayed(const struct launch *launch, struct child *child, struct words *ours)
{
	struct traced run = {
		.trace = { .write = on_write, .frame = on_frame, .context = &run },
		.trace_pipe = { -1, -1 },
		.input_pipe = { -1, -1 },
	};
	int status = relay_open(launch->options.ports[SHIM_MODEM1], launch->options.cts, &run.relay);

	if (status)
		return status;
	mfp_init(&run.mfp, relay_wire(run.relay), NULL,
		 MFP_UNPACED | (launch->options.rsve ? MFP_RSVE : 0));
	status = start(&run, child, launch, ours);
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

static int run_traced(const struct launch *launch, struct child *child)
{
	struct words ours = {};
	int status = hand_over_scc(launch, &ours);

	if (!status && launch->options.ports[SHIM_MODEM1])
		return run_relayed(launch, child, &ours);
	if (!status)
		status = child_start(child, launch, &ours);
	return status ? status : child_wait(child);
}

int launch_traced(const struct launch *launch)
{
	return loan_ports(launch, run_traced);
}
