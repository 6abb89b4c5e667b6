// SPDX-License-Identifier: MIT
/* The four drivers: their names and numbers, opening and closing. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "channel.h"
#include "port/port.h"

#define BOTH_DRIVERS	(RETROTTY_RX | RETROTTY_TX)
#define UNIT_TABLE_SIZE	128

/* In the order of their reference numbers, from ainRefNum down. */
static const char *const driver_names[] = { ".AIn", ".AOut", ".BIn", ".BOut" };

static pthread_mutex_t channels_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t user_left = PTHREAD_COND_INITIALIZER;
static struct rt_mac_channel *channels[ARRAY_SIZE(driver_names) / 2];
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
}

static unsigned int slot_of(short ref_num)
{
	return (ainRefNum - ref_num) / 2;
}

/* Needs channels_lock. */
static OSErr find_channel(short ref_num, struct rt_mac_channel **channel)
{
	if (ref_num >= 0 || ref_num < -UNIT_TABLE_SIZE)
		return rt_mac_fail(badUnitErr, "%d is not a driver's reference number", ref_num);
	if (ref_num > ainRefNum || ref_num < boutRefNum)
		return rt_mac_fail(unitEmptyErr, "driver %d is not a serial driver", ref_num);
	*channel = channels[slot_of(ref_num)];
	if (!*channel || !((*channel)->usable & rt_mac_direction(ref_num)))
		return rt_mac_fail(notOpenErr, "%s is not open", driver_names[ainRefNum - ref_num]);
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
		err = rt_mac_events_open(&channel->events);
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
	return err;
}

/* Reads no further into @given than it has to: a Pascal string has no terminator. */
static bool is_named(const char *given, const char *name)
{
	size_t length = strlen(name);

	if ((unsigned char)given[0] == length)
		return !strncasecmp(given + 1, name, length);
	/* GCC turns the "\p" of a Pascal string into a plain p. */
	return !strncasecmp(given + (given[0] == 'p'), name, length + 1);
}

OSErr OpenDriver(const void *name, short *drvrRefNum)
{
	if (!name || !drvrRefNum)
		return rt_mac_missing(name ? "the place for the number" : "the driver's name");

	*drvrRefNum = 0;
	for (size_t i = 0; i < ARRAY_SIZE(driver_names); i++) {
		short ref_num = (short)(ainRefNum - (int)i);
		OSErr err;

		if (!is_named(name, driver_names[i]))
			continue;
		err = open_drivers(slot_of(ref_num), rt_mac_direction(ref_num));
		if (!err)
			*drvrRefNum = ref_num;
		return err;
	}
	return rt_mac_fail(openErr, "no such driver: there are .AIn, .AOut, .BIn and .BOut");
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
		return rt_mac_fail(openErr, "port %d is neither sPortA nor sPortB", whichPort);
	return open_drivers(whichPort == sPortB, BOTH_DRIVERS);
}

void RAMSDClose(SPortSel whichPort)
{
	if (whichPort != sPortA && whichPort != sPortB)
		return;
	CloseDriver(whichPort == sPortA ? ainRefNum : binRefNum);
	CloseDriver(whichPort == sPortA ? aoutRefNum : boutRefNum);
}
