/* SPDX-License-Identifier: MIT */
/* What the parts of the Device Manager and the Serial Driver share. */
#ifndef RT_MAC_CHANNEL_H
#define RT_MAC_CHANNEL_H

#include <stdatomic.h>
#include <stdint.h>

#include "mac.h"
#include "request/request.h"

struct rt_mac_events;

/**
 * struct rt_mac_channel - an open port, shared by its input and output drivers
 * @port: the port
 * @queues: a queue for each driver
 * @events: the port's events
 * @backlog: requests of the input and the output driver that are still to be served
 * @users: calls in progress, and one while the channel is open
 * @opened: the drivers, as directions, that were opened by name
 * @usable: the drivers that take calls: both, until they are closed
 *
 * The last three belong to channel.c and its lock.
 */
struct rt_mac_channel {
	struct retrotty_port *port;
	struct rt_queues *queues;
	struct rt_mac_events *events;
	atomic_uint backlog[2];
	unsigned int users;
	unsigned int opened;
	unsigned int usable;
};

/* Ports A to H, each with an input and an output driver */
#define RT_MAC_PORTS		8
#define RT_MAC_DRIVERS		(2 * RT_MAC_PORTS)
#define RT_MAC_UNITS		128
#define RT_MAC_DRIVER_NAME_MAX	sizeof(".AOut")

/* drivers.c: driver 2n is the input of slot n, and driver 2n + 1 its output. */
short rt_mac_ref_num(unsigned int driver);
/* These two give -1 for what is no serial driver. */
int rt_mac_driver_by_ref_num(short ref_num);
int rt_mac_driver_by_name(const char *given);
char *rt_mac_driver_name(unsigned int driver, char name[RT_MAC_DRIVER_NAME_MAX]);

/* ports.c: what can be learnt of a slot's port without opening it */
struct rt_mac_port {
	char name[32];
	uint32_t device;
	long top_rate;
};

bool rt_mac_find_port(unsigned int slot, struct rt_mac_port *port);
/* Some program has reserved it; perhaps this one. */
bool rt_mac_port_is_reserved(unsigned int slot);

/* RETROTTY_RX for an input driver, RETROTTY_TX for an output driver. */
static inline unsigned int rt_mac_direction(short ref_num)
{
	return ref_num % 2 ? RETROTTY_TX : RETROTTY_RX;
}

static inline atomic_uint *rt_mac_backlog(struct rt_mac_channel *channel, unsigned int direction)
{
	return &channel->backlog[direction == RETROTTY_TX];
}

/* channel.c: holds the channel of an open driver until rt_mac_put(). */
OSErr rt_mac_get(short ref_num, struct rt_mac_channel **channel);
void rt_mac_put(struct rt_mac_channel *channel);
/* The drivers of a slot, as directions, that this program has opened by name. */
unsigned int rt_mac_opened(unsigned int slot);

/**
 * struct rt_mac_job - a Device Manager request
 * @request: its place in a queue
 * @channel: its channel
 * @block: the program's block; NULL for a high-level call
 * @routine: the completion routine of an asynchronous request, or NULL
 * @actual: where a transfer keeps its count
 * @code: the code of a control or status call
 * @param: its parameter
 * @param_size: the most that it may write there
 * @is_status: it is a status call
 * @performed: it was made, with the outcome @result
 * @result: see @performed
 * @cause: why it failed before it was submitted, for the thread that completes it
 * @counted: the job is part of its driver's backlog
 */
struct rt_mac_job {
	struct rt_request request;
	struct rt_mac_channel *channel;
	ParmBlkPtr block;
	IOCompletionUPP routine;
	long *actual;
	short code;
	void *param;
	size_t param_size;
	bool is_status;
	bool performed;
	OSErr result;
	char *cause;
	bool counted;
};

/* job.c: these two put a job in a queue. Submitting copies it and does not wait. */
OSErr rt_mac_run(struct rt_mac_job *job);
OSErr rt_mac_submit(const struct rt_mac_job *job);
/* The result code for 0 or a negative errno. */
OSErr rt_mac_result(int status);
/* Stores and returns @result. */
OSErr rt_mac_set_result(ParmBlkPtr block, OSErr result);
/* Ends a request that is never queued. */
OSErr rt_mac_complete(ParmBlkPtr block, bool async, OSErr result);

/* codes.c: makes the control or status call of @job now. */
OSErr rt_mac_perform(struct rt_mac_job *job);
/* True for a control that would damage the bytes that are still to be sent. */
bool rt_mac_follows_writes(const struct rt_mac_job *job);

/* events.c */
int rt_mac_events_open(short ref_num, struct rt_mac_events **events);
void rt_mac_events_select(struct rt_mac_channel *channel, uint8_t mask);
/* No handler runs once this returns. */
void rt_mac_events_stop(struct rt_mac_events *events);
void rt_mac_events_put(struct rt_mac_events *events);

#endif /* RT_MAC_CHANNEL_H */
