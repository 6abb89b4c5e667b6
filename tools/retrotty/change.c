// SPDX-License-Identifier: MIT
/* Opening a port with the least disturbance, and making a change last. */
#include <errno.h>
#include <sys/ioctl.h>
#include <sys/time.h>

#include "events/daemon.h"
#include "ports.h"

/* As the open did it: behind the discipline's back, so that no hold is affected. */
static void move_lines(struct retrotty_port *port, unsigned long request, unsigned int lines)
{
	int bits = tiocm_of_lines(lines & RETROTTY_LINE_OUTPUTS);

	if (bits)
		ioctl(retrotty_fd(port), request, &bits);
}

static unsigned int lines_down(const struct port_view *view)
{
	return view->attached ? view->status.lines_present & ~view->status.lines : 0;
}

static int put_lines_back(struct retrotty_port *port, struct port_view *view, unsigned int raise)
{
	const struct port_view before = *view;
	int err;

	move_lines(port, TIOCMBIC, lines_down(&before) & ~raise);
	err = retrotty_get_status(port, &view->status) ?: retrotty_get_config(port, &view->config);
	view->attached = !err;
	if (err || !before.attached)
		return err;

	/* The port may have been closed, or a hold may have begun or ended, since we looked. */
	if (view->status.id != before.status.id) {
		move_lines(port, TIOCMBIS, before.status.lines_present);
		return 0;
	}
	move_lines(port, TIOCMBIS, before.status.holds_in & ~view->status.holds_in);
	move_lines(port, TIOCMBIC, ~before.status.holds_in & view->status.holds_in);
	return 0;
}

int open_port(struct port_view *view, unsigned int raise, struct retrotty_port **port)
{
	int err = retrotty_open(view->path.s, NULL, port);

	if (err)
		return err;
	err = put_lines_back(*port, view, raise);
	if (err)
		retrotty_close(*port);
	return err;
}

static void interrupt(int number)
{
	(void)number;
}

/* TIOCSETD waits for the output without limit, and only a signal ends that. */
int try_n_tty(struct retrotty_port *port)
{
	const struct timeval period = { .tv_usec = ATTEMPT_MS * 1000L };
	const struct sigaction action = { .sa_handler = interrupt };
	int number = N_TTY, err;
	sigset_t alarm;

	sigaction(SIGALRM, &action, NULL);
	sigemptyset(&alarm);
	sigaddset(&alarm, SIGALRM);
	sigprocmask(SIG_UNBLOCK, &alarm, NULL);

	setitimer(ITIMER_REAL, &(struct itimerval){ period, period }, NULL);
	err = ioctl(retrotty_fd(port), TIOCSETD, &number) ? -errno : 0;
	setitimer(ITIMER_REAL, &(struct itimerval){}, NULL);
	return err;
}

static int hold(struct retrotty_port *port, const struct port_view *view)
{
	int err = rt_daemon_hold(port);

	return err == -ECONNREFUSED ? start_holder(port, view) : err;
}

/* Our close would not detach a port that another program has open. */
static void undo(struct retrotty_port *port, const struct port_view *before, bool ours)
{
	if (ours)
		try_n_tty(port);
	else
		move_lines(port, TIOCMBIC, lines_down(before) & ~before->status.holds_in);
}

int change_port(const char *name, const struct port_change *change)
{
	struct port_view before, view;
	struct retrotty_port *port;
	int err = look_at(name, &before);
	bool ours;

	if (err)
		return err;
	view = before;
	err = open_port(&view, change->raise, &port);
	if (err)
		return err;

	ours = !before.attached || before.status.id != view.status.id;
	err = change->apply(port, change->arg);
	if (!err && (ours || change->always_hold))
		err = hold(port, &view);
	if (!err && ours && !change->always_hold)
		notice("attached %s to keep the change; 'retrotty detach %s' undoes it",
		       view.path.s, view.name.s);
	if (err)
		undo(port, &before, ours);
	else if (change->then)
		err = change->then(port, change->arg);
	retrotty_close(port);
	return err;
}
