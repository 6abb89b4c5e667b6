/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_EVENT_H
#define RETROTTY_EVENT_H

#include "port.h"

/**
 * struct rt_watch - one reader of a port's events, guarded by events.lock
 * @node: in events.watches
 * @port: the port
 * @wait: woken when there is something to read
 * @cursor: the next event to look at; never older than the ring
 * @lost: wanted events that were overwritten unread
 * @backlog: wanted events from @cursor on
 * @types: the wanted types
 * @lines: the wanted lines
 * @tag: lets a personality count watches of one kind; 0 for none
 */
struct rt_watch {
	struct list_head node;
	struct rt_port *port;
	wait_queue_head_t wait;
	u64 cursor;
	u64 lost;
	u32 backlog;
	u32 types;
	u32 lines;
	u32 tag;
};

/* event.c */
int rt_event_init(struct rt_port *port);
void rt_event_publish(struct rt_port *port);
void __rt_event_at(struct rt_port *port, u64 time, enum retrotty_event_type type, u8 what,
		   u32 value);
void __rt_event(struct rt_port *port, enum retrotty_event_type type, u8 what, u32 value);
bool rt_event_wanted(struct rt_port *port, enum retrotty_event_type type);
u64 rt_event_next(struct rt_port *port);
unsigned int rt_event_fetch(struct rt_port *port, u64 *cursor, struct retrotty_event *events,
			    unsigned int max);
int rt_event_subscribe(struct rt_watch *watch, u64 from);
void rt_event_unsubscribe(struct rt_watch *watch);
unsigned int rt_event_take(struct rt_watch *watch, struct retrotty_event *events,
			   unsigned int max);
void rt_event_untake(struct rt_watch *watch, const struct retrotty_event *events,
		     unsigned int count);
__poll_t rt_event_poll(struct rt_watch *watch);

/* watch.c */
struct file *rt_watch_open(struct rt_port *port, const struct retrotty_watch *request, u32 tag,
			   u32 *others);

/* netlink.c */
int rt_netlink_init(void);
void rt_netlink_exit(void);
bool rt_netlink_listening(void);
void rt_netlink_work(struct work_struct *work);

#endif
