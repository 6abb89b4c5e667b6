/* SPDX-License-Identifier: MIT */
/* Looking at ports through netlink, and opening them with the least disturbance. */
#ifndef PORTS_H
#define PORTS_H

#include "events/genl.h"
#include "system.h"

/**
 * struct port_view - a port at one moment
 * @device: its number
 * @path: its device node
 * @name: its shortest name, such as "cable0a"
 * @attached: false if @config and @status are not known
 * @config: its settings
 * @status: its state
 */
struct port_view {
	dev_t device;
	struct text path;
	struct text name;
	bool attached;
	struct retrotty_config config;
	struct retrotty_status status;
};

/* These return a negative errno and leave a cause for report(). */

/* Finds the device that @name stands for, and looks no further. */
int find_port(const char *name, struct port_view *view);

/* Brings @view up to date. A port that is not attached is no error. */
int refresh_port(struct port_view *view);

/* find_port(), then refresh_port() */
int look_at(const char *name, struct port_view *view);

/* The same, but -ENODEV for a port that is not attached. */
int look_at_attached(const char *name, struct port_view *view);

/* Returns the number of attached ports that the caller may see. Free *@views. */
int look_at_all(struct port_view **views);

/* A view of the device that netlink calls @name, with nothing else known. */
struct port_view name_port(dev_t device, const char *name);

/* Gives @handler the events from @seq on that the kernel still has. */
int replay_events(const struct port_view *view, uint64_t seq, rt_genl_handler *handler, void *arg);

/* Detaches without opening the port. -ENODEV: it is neither attached nor lent. */
int evict_port(const struct port_view *view);

/* Whether the configuration has the port held, and nothing holds it. */
bool lacks_holder(const struct port_view *view);

static inline bool in_break(const struct port_view *view)
{
	return (view->status.flags & RETROTTY_STATUS_IN_BREAK) ||
	       (view->status.holds_out & RETROTTY_HOLD_BREAK);
}

/* plain-lines.c */

/* The RETROTTY_LINE_* that TIOCMGET finds up on the tty @fd, or -1. */
int tty_lines(int fd);
/* The TIOCM_* bits for those */
int tiocm_of_lines(unsigned int lines);

/* Fills in the lines of a port that is not attached, if possible without opening it. */
int read_plain_lines(struct port_view *view);

/* change.c */

/*
 * Opens and attaches the port. Linux raises DTR and RTS at each open, so this
 * drops those that were down in @view again, but for @raise. Then it brings
 * @view up to date.
 */
int open_port(struct port_view *view, unsigned int raise, struct retrotty_port **port);

#define ATTEMPT_MS 100

/* Detaches, or gives -EINTR if the output has not left in ATTEMPT_MS. Leaves no cause. */
int try_n_tty(struct retrotty_port *port);

/**
 * struct port_change - something to do to a port, which must outlast us
 * @always_hold: have the port held even if a program has attached it already
 * @raise: the lines that @apply raises
 * @apply: returns 0 or a negative errno
 * @then: the same, once the port is held; may be NULL
 * @arg: for both
 */
struct port_change {
	bool always_hold;
	unsigned int raise;
	int (*apply)(struct retrotty_port *port, const void *arg);
	int (*then)(struct retrotty_port *port, const void *arg);
	const void *arg;
};

int change_port(const char *name, const struct port_change *change);

/* holder.c */
int start_holder(struct retrotty_port *port, const struct port_view *view);
/* A descriptor that polls readable once the caller's holder has ended, or -1. */
int holder_pidfd(const struct port_view *view);

/* describe.c */
struct text port_title(const struct port_view *view);
struct text settings_text(const struct port_view *view);
struct text reservation_text(const struct port_view *view);
struct text mode_text(const struct port_view *view);
struct text holding_text(const struct port_view *view);
struct text errors_text(const struct port_view *view);
/* "line dcd=on" */
struct text event_text(const struct retrotty_event *event);
/* The keys that a port has whether it is attached or not; add_port() begins with them. */
void add_identity(struct json_object *object, const struct port_view *view);
void add_port(struct json_object *object, const struct port_view *view);
void add_event(struct json_object *object, const struct retrotty_event *event);

#endif /* PORTS_H */
