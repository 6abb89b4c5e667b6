// SPDX-License-Identifier: MIT
/* Opening and closing the drivers. */
#include <errno.h>
#include <stdlib.h>

#include "channel.h"
#include "port/port.h"

#define BOTH_DRIVERS	(RETROTTY_RX | RETROTTY_TX)

static pthread_mutex_t channels_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t user_left = PTHREAD_COND_INITIALIZER;
static struct rt_mac_channel *channels[RT_MAC_PORTS];
static _Thread_local unsigned int routine_depth;

void rt_mac_enter_routine(void)
{
	rt_completions_block();
	routine_depth++;
}

void rt_mac_leave_routine(void)
{
	routine_depth--;
	rt_completions_unblock();
	rt_spin_progress();
	rt_spin_wake();
}

static unsigned int slot_of(short ref_num)
{
	return rt_mac_driver_by_ref_num(ref_num) / 2;
}

/* Needs channels_lock. */
static OSErr find_channel(short ref_num, struct rt_mac_channel **channel)
{
	int driver = rt_mac_driver_by_ref_num(ref_num);
	char name[RT_MAC_DRIVER_NAME_MAX];

	if (ref_num >= 0 || ref_num < -RT_MAC_UNITS)
		return rt_mac_fail(badUnitErr, "%d is not a driver's reference number", ref_num);
	if (driver < 0)
		return rt_mac_fail(unitEmptyErr, "driver %d is not a serial driver", ref_num);
	*channel = channels[driver / 2];
	if (!*channel || !((*channel)->usable & rt_mac_direction(ref_num)))
		return rt_mac_fail(notOpenErr, "%s is not open", rt_mac_driver_name(driver, name));
	return noErr;
}

OSErr rt_mac_get(short ref_num, struct rt_mac_channel **channel)
{
	OSErr err;

	pthread_mutex_lock(&channels_lock);
	err = find_channel(ref_num, channel);
	if (!err)
		(*channel)->users++;
	pthread_mutex_unlock(&channels_lock);
	return err;
}

unsigned int rt_mac_opened(unsigned int slot)
{
	unsigned int opened;

	pthread_mutex_lock(&channels_lock);
	opened = channels[slot] ? channels[slot]->opened : 0;
	pthread_mutex_unlock(&channels_lock);
	return opened;
}

static void free_channel(struct rt_mac_channel *channel)
{
	if (channel->queues)
		rt_queues_close(channel->queues);
	if (channel->events)
		rt_mac_events_put(channel->events);
	retrotty_close(channel->port);
	free(channel);
}

void rt_mac_put(struct rt_mac_channel *channel)
{
	bool last;

	pthread_mutex_lock(&channels_lock);
	last = !--channel->users;
	pthread_cond_broadcast(&user_left);
	pthread_mutex_unlock(&channels_lock);
	if (last)
		free_channel(channel);
}

static OSErr open_failure(int err)
{
	if (err == -EBUSY)
		return portInUse;
	if (err == -EACCES || err == -EPERM || err == -ENOPKG)
		return portNotCf;
	return openErr;
}

/* Needs channels_lock. */
static OSErr open_channel(unsigned int slot)
{
	static const struct retrotty_claim claim = {
		.api = RETROTTY_API_MAC,
		.access = BOTH_DRIVERS,
		.deny = BOTH_DRIVERS,
	};
	struct rt_mac_channel *channel = calloc(1, sizeof(*channel));
	int err;

	if (!channel)
		return rt_mac_fail(openErr, "out of memory");
	err = rt_open_slot(slot, &claim, &channel->port);
	if (!err)
		err = rt_mac_events_open(rt_mac_ref_num(2 * slot), &channel->events);
	if (!err)
		err = rt_queues_open(channel->port, &channel->queues);
	if (err) {
		free_channel(channel);
		return open_failure(err);
	}
	channel->users = 1;
	/* Programs open one driver and use the other by its well-known number. */
	channel->usable = BOTH_DRIVERS;
	channels[slot] = channel;
	return noErr;
}

static OSErr open_drivers(unsigned int slot, unsigned int drivers)
{
	OSErr err = noErr;

	pthread_mutex_lock(&channels_lock);
	if (!channels[slot])
		err = open_channel(slot);
	if (!err) {
		channels[slot]->opened |= drivers;
		channels[slot]->usable |= drivers;
	}
	pthread_mutex_unlock(&channels_lock);
	return rt_mac_told(err);
}

OSErr OpenDriver(const void *name, short *drvrRefNum)
{
	int driver;
	OSErr err;

	if (!name || !drvrRefNum)
		return rt_mac_missing(name ? "the place for the number" : "the driver's name");

	*drvrRefNum = 0;
	driver = rt_mac_driver_by_name(name);
	if (driver < 0)
		return rt_mac_refuse(openErr, "no such driver: there are .AIn, .AOut, %s",
				     ".BIn, .BOut and so on to .HOut");
	err = open_drivers(driver / 2, rt_mac_direction(rt_mac_ref_num(driver)));
	if (!err)
		*drvrRefNum = rt_mac_ref_num(driver);
	return err;
}

/* The Device Manager let a driver's queue run empty, but would wait for ever. */
static void let_writes_finish(struct rt_mac_channel *channel)
{
	int64_t since_ms = rt_ticks(1000);
	struct retrotty_status status;
	uint64_t gone = 0;

	while (!retrotty_get_status(channel->port, &status) && (status.pending & RETROTTY_TX)) {
		if (gone != status.counters.sent - status.tx_count) {
			gone = status.counters.sent - status.tx_count;
			since_ms = rt_ticks(1000);
		}
		if (rt_ticks(1000) - since_ms >
		    (status.holds_out ? RT_CLOSE_HELD_MS : RT_CLOSE_STUCK_MS)) {
			rt_port_tell_if_held(channel->port);
			return;
		}
		Delay(1, NULL);
	}
}

static void close_channel(struct rt_mac_channel *channel)
{
	rt_mac_events_stop(channel->events);
	let_writes_finish(channel);
	rt_queues_shut(channel->queues);

	/*
	 * Other threads are now leaving their calls; wait, so that the port is
	 * free on return. A routine cannot: it may be running inside such a call.
	 */
	pthread_mutex_lock(&channels_lock);
	while (channel->users > 1 && !routine_depth)
		pthread_cond_wait(&user_left, &channels_lock);
	pthread_mutex_unlock(&channels_lock);
}

OSErr CloseDriver(short refNum)
{
	unsigned int direction = rt_mac_direction(refNum);
	struct rt_mac_channel *channel;
	bool last = false;
	OSErr err;

	if (rt_mac_is_file(refNum))
		return rt_mac_file_close(refNum);

	pthread_mutex_lock(&channels_lock);
	err = find_channel(refNum, &channel);
	if (!err) {
		channel->usable &= ~direction;
		channel->opened &= ~direction;
		last = !channel->opened;
		if (last)
			channels[slot_of(refNum)] = NULL;
		else
			channel->users++;
	}
	pthread_mutex_unlock(&channels_lock);
	/* Clean-up code closes whatever might be open. */
	if (err == notOpenErr)
		return noErr;
	if (err)
		return err;

	if (last) {
		close_channel(channel);
	} else {
		if (direction == RETROTTY_TX)
			let_writes_finish(channel);
		rt_queues_abort(channel->queues, direction);
	}
	rt_mac_put(channel);
	return noErr;
}

OSErr PBOpen(ParmBlkPtr paramBlock, Boolean async)
{
	IOParam *io = (IOParam *)paramBlock;

	if (!io)
		return rt_mac_missing("the parameter block");
	return rt_mac_complete(paramBlock, async, OpenDriver(io->ioNamePtr, &io->ioRefNum));
}

OSErr PBClose(ParmBlkPtr paramBlock, Boolean async)
{
	const IOParam *io = (IOParam *)paramBlock;

	if (!io)
		return rt_mac_missing("the parameter block");
	return rt_mac_complete(paramBlock, async, CloseDriver(io->ioRefNum));
}

OSErr RAMSDOpen(SPortSel whichPort)
{
	if (whichPort != sPortA && whichPort != sPortB)
		return rt_mac_refuse(openErr, "port %d is neither sPortA nor sPortB", whichPort);
	return open_drivers(whichPort == sPortB, BOTH_DRIVERS);
}

void RAMSDClose(SPortSel whichPort)
{
	if (whichPort != sPortA && whichPort != sPortB)
		return;
	CloseDriver(whichPort == sPortA ? ainRefNum : binRefNum);
	CloseDriver(whichPort == sPortA ? aoutRefNum : boutRefNum);
}
