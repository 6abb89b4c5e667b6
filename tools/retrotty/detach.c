// SPDX-License-Identifier: MIT
/* retrotty detach: back to N_TTY. */
#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "events/daemon.h"
#include "ports.h"

#define PATIENCE_MS	2000

static int check_unreserved(const struct port_view *view)
{
	if (!view->status.claims)
		return 0;
	return rt_fail(EBUSY, "%s is reserved (%s); end that program, or use --force",
		       view->path.s, reservation_text(view).s);
}

static int refuse_unsent(const struct port_view *view)
{
	const struct retrotty_status *status = &view->status;

	return rt_fail(EBUSY, "%s has %u unsent bytes (holds: %s); %s", view->path.s,
		       status->tx_count, bits_text(hold_words, status->holds_out).s,
		       "wait for them, or discard them with --force");
}

/* Bytes that are on their way get a moment. All this without opening the port. */
static int wait_until_idle(struct port_view *view)
{
	for (int waited = 0; view->attached; waited += ATTEMPT_MS) {
		int err = check_unreserved(view);

		if (err || !view->status.tx_count)
			return err;
		if (view->status.holds_out || waited >= PATIENCE_MS)
			return refuse_unsent(view);
		usleep(ATTEMPT_MS * 1000);
		err = refresh_port(view);
		if (err)
			return err;
	}
	return 0;
}

static int restore_n_tty(struct retrotty_port *port, bool force)
{
	int err = -EINTR, discarded = 0;

	for (int waited = 0; err == -EINTR && waited < PATIENCE_MS; waited += ATTEMPT_MS) {
		int flushed = force ? retrotty_flush(port, RETROTTY_TX) : 0;

		discarded += flushed > 0 ? flushed : 0;
		err = try_n_tty(port);
	}
	if (discarded)
		notice("discarded %d unsent bytes", discarded);
	if (err == -EINTR)
		return rt_fail(EBUSY, "%s: a program keeps writing to it; %s", retrotty_path(port),
			       "end that program, or use --force");
	if (err)
		return rt_fail(-err, "%s: cannot detach: %s", retrotty_path(port), strerror(-err));
	return 0;
}

/* For a port that we cannot open, or whose output will not stay empty for TIOCSETD. */
static int evict(struct port_view *view)
{
	int err = refresh_port(view) ?: view->attached ? evict_port(view) : 0;

	if (!err && view->attached && view->status.tx_count)
		notice("discarded %u unsent bytes", view->status.tx_count);
	return err;
}

static int detach(struct port_view *view, bool force)
{
	struct pollfd holder = { .fd = holder_pidfd(view), .events = POLLIN };
	struct retrotty_port *port;
	int err = open_port(view, 0, &port);

	if (err)
		port = NULL;
	if (err == -EBUSY && !force)
		err = rt_fail(EBUSY, "%s is in exclusive mode; end its program, or use --force",
			      view->path.s);
	if (!err && !force)
		err = check_unreserved(view);
	if (!err)
		err = restore_n_tty(port, force);
	if (err == -EBUSY && force)
		err = evict(view);
	if (!err && view->status.rx_fill)
		notice("discarded %u unread bytes", view->status.rx_fill);

	/* Make ours the last close, so that all is over when we return. */
	if (!err)
		rt_daemon_release(view->device);
	if (holder.fd >= 0) {
		poll(&holder, 1, err ? 0 : PATIENCE_MS);
		close(holder.fd);
	}
	retrotty_close(port);
	return err;
}

static int run_detach(int argc, char **argv)
{
	static const struct option options[] = { { "force", no_argument, NULL, 'f' }, OPTIONS_END };
	struct port_view view;
	bool force = false;
	int err;

	while (next_option(argc, argv, options) >= 0)
		force = true;
	expect_operands(argc, argv, 1, 1);

	err = look_at(argv[optind], &view);
	if (!err && !force)
		err = wait_until_idle(&view);
	if (err)
		return report(err);
	if (view.attached)
		return report(detach(&view, force));
	err = evict_port(&view);
	if (err == -EACCES)
		return report(err);
	if (err)
		notice("%s is not attached; there is nothing to do", view.path.s);
	else
		notice("%s is lent to another line discipline, and held no longer", view.path.s);
	return EXIT_OK;
}

const struct command detach_command = {
	.name = "detach",
	.summary = "give a port back to N_TTY",
	.usage = "[--force] PORT",
	.help = "Restore N_TTY and the termios that PORT had before, and end its holder. A port\n"
		"that is reserved or exclusive, or whose output does not leave within two\n"
		"seconds, is refused.\n"
		"\n"
		"  -f, --force  detach it anyway, and discard the unsent bytes\n",
	.run = run_detach,
};
