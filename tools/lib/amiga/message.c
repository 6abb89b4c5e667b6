// SPDX-License-Identifier: MIT
/*
 * Where each request or message is: with a device, on a port, or with its owner.
 *
 * The request itself cannot say. Programs copy requests with their links and
 * their type, wait for one twice, and delete a port before the requests on it.
 * So the truth is a list of tickets, and a port's own list is made from that.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/queue.h>

#include <devices/serial.h>

#include "amiga.h"

/**
 * struct ticket - a request that is not with its owner
 * @link: place among the tickets; those of replies are in order of arrival
 * @io: the request; of a plain message only io_Message exists
 * @unit: its io_Unit at the start
 * @port: its reply port; NULL if it has none, or no longer
 * @cause: why it failed, for the thread that collects it
 * @pending: a device has it
 */
struct ticket {
	TAILQ_ENTRY(ticket) link;
	struct IORequest *io;
	struct Unit *unit;
	struct MsgPort *port;
	char *cause;
	bool pending;
};

/* Guards the tickets and the ports' lists. Only the scheduler's lock is taken under it. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t replied = PTHREAD_COND_INITIALIZER;
static TAILQ_HEAD(, ticket) tickets = TAILQ_HEAD_INITIALIZER(tickets);
/* The list is not empty. It may be read without the lock. */
static atomic_bool any_tickets;
/* Most programs send one request after the other. */
static struct ticket *spare;

static struct ticket *ticket_of(const struct IORequest *io)
{
	struct ticket *ticket;

	TAILQ_FOREACH(ticket, &tickets, link)
		if (ticket->io == io)
			break;
	return ticket;
}

static bool is_on_port(const struct ticket *ticket, const struct MsgPort *port)
{
	return ticket->port == port && !ticket->pending;
}

static struct ticket *first_on_port(const struct MsgPort *port)
{
	struct ticket *ticket;

	TAILQ_FOREACH(ticket, &tickets, link)
		if (is_on_port(ticket, port))
			break;
	return ticket;
}

static void relink(struct MsgPort *port)
{
	struct List *list = &port->mp_MsgList;
	struct Node *last = (struct Node *)list, **next = &list->lh_Head;
	struct ticket *ticket;

	TAILQ_FOREACH(ticket, &tickets, link) {
		struct Node *node = (struct Node *)ticket->io;

		if (!is_on_port(ticket, port))
			continue;
		*next = node;
		node->ln_Pred = last;
		next = &node->ln_Succ;
		last = node;
	}
	*next = (struct Node *)&list->lh_Tail;
	list->lh_TailPred = last;
}

static void take_off_port(struct ticket *ticket)
{
	struct MsgPort *port = ticket->port;

	ticket->port = NULL;
	if (port)
		relink(port);
}

static void free_ticket(struct ticket *ticket)
{
	TAILQ_REMOVE(&tickets, ticket, link);
	any_tickets = !TAILQ_EMPTY(&tickets);
	free(ticket->cause);
	if (spare)
		free(ticket);
	else
		spare = ticket;
}

static void discard(struct ticket *ticket)
{
	take_off_port(ticket);
	free_ticket(ticket);
}

static void pass_on_cause(const struct ticket *ticket)
{
	if (ticket->cause)
		rt_fail(EIO, "%s", ticket->cause);
}

static void collect(struct ticket *ticket)
{
	pass_on_cause(ticket);
	discard(ticket);
}

static ULONG signal_of(const struct MsgPort *port)
{
	bool signals = (port->mp_Flags & PF_ACTION) == PA_SIGNAL && port->mp_SigTask;

	return signals && port->mp_SigBit < 32 ? 1U << port->mp_SigBit : 0;
}

/* A signal stays while another reply is there, or its owner would miss that. */
static void take_signal_if_empty(const struct MsgPort *port)
{
	if (port && signal_of(port) && !first_on_port(port))
		rt_amiga_clear_signals(port->mp_SigTask, signal_of(port));
}

/* NULL without memory */
static struct ticket *issue(struct IORequest *io, struct MsgPort *port)
{
	struct ticket *ticket = spare ?: malloc(sizeof(*ticket));

	if (!ticket)
		return NULL;
	spare = NULL;
	any_tickets = true;
	*ticket = (struct ticket){ .io = io, .port = port };
	TAILQ_INSERT_TAIL(&tickets, ticket, link);
	return ticket;
}

/* Takes a request off its port, unless a device still has it. */
static bool reclaim(struct IORequest *io)
{
	struct ticket *old;
	bool busy;

	pthread_mutex_lock(&lock);
	old = ticket_of(io);
	busy = old && old->pending;
	if (busy) {
		io->io_Flags &= ~IOF_QUICK;
		rt_amiga_refuse("the request is still in progress, and was not sent again");
	} else if (old) {
		discard(old);
	}
	pthread_mutex_unlock(&lock);
	return !busy;
}

bool rt_amiga_starting(struct IORequest *io)
{
	if (any_tickets && !reclaim(io))
		return false;
	io->io_Message.mn_Node.ln_Type = NT_MESSAGE;
	io->io_Error = 0;
	return true;
}

bool rt_amiga_keep(struct IORequest *io)
{
	struct ticket *ticket;

	pthread_mutex_lock(&lock);
	ticket = issue(io, io->io_Message.mn_ReplyPort);
	if (ticket) {
		ticket->unit = io->io_Unit;
		ticket->pending = true;
		io->io_Flags &= ~IOF_QUICK;
	}
	pthread_mutex_unlock(&lock);
	return ticket;
}

static void announce(struct MsgPort *port)
{
	relink(port);
	if ((port->mp_Flags & PF_ACTION) == PA_SOFTINT)
		rt_tell_text("a message came to a port with PA_SOFTINT; there are no interrupts");
	rt_amiga_raise_signals(port->mp_SigTask, signal_of(port));
}

/* The other errors are things that happen on a line. */
static bool is_refusal(BYTE error)
{
	return (error < 0 && error != IOERR_ABORTED) || (error > 0 && error <= SerErr_InvParam);
}

static void set_outcome(struct IORequest *io, BYTE error)
{
	io->io_Error = error;
	io->io_Message.mn_Node.ln_Type = NT_REPLYMSG;
}

/* @ticket is the last. Drops the lock. */
static void send_reply(struct ticket *ticket, BYTE error)
{
	ticket->cause = error ? strdup(retrotty_error()) : NULL;
	set_outcome(ticket->io, error);
	if (ticket->port)
		announce(ticket->port);
	pthread_cond_broadcast(&replied);
	pthread_mutex_unlock(&lock);
	rt_spin_wake();
}

void rt_amiga_finish(struct IORequest *io, BYTE error)
{
	struct ticket *ticket;

	if (is_refusal(error))
		rt_tell();
	if (!(io->io_Flags & IOF_QUICK)) {
		pthread_mutex_lock(&lock);
		ticket = issue(io, io->io_Message.mn_ReplyPort);
		if (ticket) {
			send_reply(ticket, error);
			return;
		}
		pthread_mutex_unlock(&lock);
		rt_tell_text("out of memory: a reply is lost");
		io->io_Flags |= IOF_QUICK;
	}
	set_outcome(io, error);
}

void rt_amiga_reply(struct IORequest *io, BYTE error)
{
	struct ticket *ticket;

	if (is_refusal(error))
		rt_tell();
	pthread_mutex_lock(&lock);
	ticket = ticket_of(io);
	ticket->pending = false;
	TAILQ_REMOVE(&tickets, ticket, link);
	TAILQ_INSERT_TAIL(&tickets, ticket, link);
	send_reply(ticket, error);
}

static void post(struct MsgPort *port, struct Message *message, UBYTE type)
{
	if (!issue((struct IORequest *)message, port)) {
		rt_amiga_refuse("out of memory: a message is lost");
		return;
	}
	message->mn_Node.ln_Type = type;
	announce(port);
	pthread_cond_broadcast(&replied);
}

void rt_amiga_deliver(struct MsgPort *port, struct Message *message, UBYTE type)
{
	struct ticket *old;

	pthread_mutex_lock(&lock);
	old = ticket_of((struct IORequest *)message);
	if (old && old->pending) {
		rt_amiga_refuse("a request in progress cannot be sent to a port");
	} else {
		if (old)
			discard(old);
		if (port)
			post(port, message, type);
		else
			message->mn_Node.ln_Type = NT_FREEMSG;
	}
	pthread_mutex_unlock(&lock);
	rt_spin_progress();
	rt_spin_wake();
}

bool rt_amiga_withdraw(struct Node *node)
{
	struct ticket *ticket;
	bool known;

	pthread_mutex_lock(&lock);
	ticket = ticket_of((struct IORequest *)node);
	known = ticket;
	if (ticket && !ticket->pending)
		collect(ticket);
	pthread_mutex_unlock(&lock);
	return known;
}

struct IORequest *CheckIO(void *request)
{
	RT_POLL();
	struct ticket *ticket;

	pthread_mutex_lock(&lock);
	ticket = ticket_of(request);
	if (ticket && ticket->pending)
		request = NULL;
	else if (ticket)
		pass_on_cause(ticket);
	pthread_mutex_unlock(&lock);
	return request;
}

BYTE rt_amiga_wait(struct IORequest *io, bool take_signal)
{
	struct ticket *ticket;

	pthread_mutex_lock(&lock);
	while ((ticket = ticket_of(io)) && ticket->pending) {
		/* The original sleeps in Wait(), which uses up the signal. */
		take_signal = true;
		rt_amiga_sleep_on(&replied, &lock, RT_FOREVER);
	}
	if (ticket) {
		const struct MsgPort *port = ticket->port;

		collect(ticket);
		if (take_signal)
			take_signal_if_empty(port);
	}
	pthread_mutex_unlock(&lock);
	return io->io_Error;
}

void rt_amiga_wait_until(struct IORequest *io, int64_t due_us)
{
	struct ticket *ticket;

	pthread_mutex_lock(&lock);
	while ((ticket = ticket_of(io)) && ticket->pending &&
	       rt_amiga_sleep_on(&replied, &lock, due_us))
		;
	pthread_mutex_unlock(&lock);
}

struct Message *GetMsg(struct MsgPort *port)
{
	RT_POLL();
	struct Message *message = NULL;
	struct ticket *ticket;

	rt_amiga_yield();
	pthread_mutex_lock(&lock);
	ticket = port ? first_on_port(port) : NULL;
	if (ticket) {
		message = (struct Message *)ticket->io;
		collect(ticket);
		rt_spin_progress();
	}
	pthread_mutex_unlock(&lock);
	return message;
}

struct Message *WaitPort(struct MsgPort *port)
{
	struct Message *message;
	struct ticket *ticket;
	bool slept = false;

	if (!port) {
		rt_fail(EINVAL, "the port to wait for is NULL");
		return NULL;
	}
	pthread_mutex_lock(&lock);
	while (!(ticket = first_on_port(port))) {
		slept = true;
		rt_amiga_sleep_on(&replied, &lock, RT_FOREVER);
	}
	if (slept && signal_of(port))
		rt_amiga_clear_signals(port->mp_SigTask, signal_of(port));
	pass_on_cause(ticket);
	message = (struct Message *)ticket->io;
	pthread_mutex_unlock(&lock);
	return message;
}

struct IORequest *rt_amiga_find_pending(const void *memory, size_t size, struct Unit **unit)
{
	struct IORequest *io = NULL;
	struct ticket *ticket;

	pthread_mutex_lock(&lock);
	TAILQ_FOREACH(ticket, &tickets, link) {
		if (ticket->pending && rt_amiga_is_within(ticket->io, memory, size)) {
			io = ticket->io;
			*unit = ticket->unit;
			break;
		}
	}
	pthread_mutex_unlock(&lock);
	return io;
}

void rt_amiga_forget(const void *memory, size_t size)
{
	struct ticket *ticket, *next;

	pthread_mutex_lock(&lock);
	TAILQ_FOREACH(ticket, &tickets, link) {
		if (rt_amiga_is_within(ticket->port, memory, size))
			ticket->port = NULL;
		if (!ticket->pending && rt_amiga_is_within(ticket->io, memory, size))
			take_off_port(ticket);
	}
	for (ticket = TAILQ_FIRST(&tickets); ticket; ticket = next) {
		next = TAILQ_NEXT(ticket, link);
		if (!ticket->pending && rt_amiga_is_within(ticket->io, memory, size))
			free_ticket(ticket);
	}
	pthread_mutex_unlock(&lock);
}
