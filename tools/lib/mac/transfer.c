// SPDX-License-Identifier: MIT
/* Reading, writing and KillIO. */
#include "channel.h"

static OSErr check(const struct rt_mac_job *job, short ref_num, long count)
{
	if (job->request.direction != rt_mac_direction(ref_num)) {
		if (job->request.kind == RT_REQUEST_READ)
			return rt_mac_fail(readErr, "an output driver cannot read");
		return rt_mac_fail(writErr, "an input driver cannot write");
	}
	if (count < 0)
		return rt_mac_fail(paramErr, "the count %ld is negative", count);
	if (count && !job->request.data)
		return rt_mac_missing("the buffer");
	return noErr;
}

static OSErr transfer(struct rt_mac_job *job, short ref_num, long count, bool async)
{
	/* Programs read as many bytes as they have just counted, be that none. */
	RT_POLL_IF(!count && !async);
	OSErr err;

	job->request.direction = job->request.kind == RT_REQUEST_READ ? RETROTTY_RX : RETROTTY_TX;
	job->request.length = count;
	/* An error ends the read that is pending when it happens, and no later one. */
	job->request.read.flags = RETROTTY_READ_FORGET;
	job->request.queue_errors = RETROTTY_ERR_BREAK;
	*job->actual = 0;

	err = rt_mac_get(ref_num, &job->channel);
	if (err)
		return rt_mac_told(err);
	err = rt_mac_told(check(job, ref_num, count));
	if (!err && async)
		err = rt_mac_submit(job);
	else if (!err)
		err = rt_mac_run(job);
	rt_mac_put(job->channel);
	return err;
}

static OSErr transfer_block(enum rt_request_kind kind, ParmBlkPtr block, bool async)
{
	struct rt_mac_job job = { .request.kind = kind, .block = block };
	IOParam *io = (IOParam *)block;
	OSErr err;

	if (!io)
		return rt_mac_missing("the parameter block");
	job.request.buffer = io->ioBuffer;
	job.actual = &io->ioActCount;
	err = transfer(&job, io->ioRefNum, io->ioReqCount, async);
	if (err || !async)
		rt_mac_set_result(block, err);
	return err;
}

OSErr PBRead(ParmBlkPtr paramBlock, Boolean async)
{
	return transfer_block(RT_REQUEST_READ, paramBlock, async);
}

OSErr PBWrite(ParmBlkPtr paramBlock, Boolean async)
{
	return transfer_block(RT_REQUEST_WRITE, paramBlock, async);
}

static OSErr transfer_now(enum rt_request_kind kind, short ref_num, long *count, const void *data)
{
	struct rt_mac_job job = { .request = { .kind = kind, .data = data } };

	if (!count)
		return rt_mac_missing("the count");
	if (rt_mac_is_file(ref_num)) {
		rt_spin_progress();
		if (kind == RT_REQUEST_READ)
			return rt_mac_file_read(ref_num, count, job.request.buffer);
		return rt_mac_file_write(ref_num, count, data);
	}
	job.actual = count;
	return transfer(&job, ref_num, *count, false);
}

OSErr FSRead(short refNum, long *count, void *buffPtr)
{
	return transfer_now(RT_REQUEST_READ, refNum, count, buffPtr);
}

OSErr FSWrite(short refNum, long *count, const void *buffPtr)
{
	return transfer_now(RT_REQUEST_WRITE, refNum, count, buffPtr);
}

OSErr KillIO(short refNum)
{
	struct rt_mac_channel *channel;
	OSErr err = rt_mac_get(refNum, &channel);

	if (err)
		return err;
	rt_queues_abort(channel->queues, rt_mac_direction(refNum) | RETROTTY_RX);
	rt_mac_put(channel);
	return noErr;
}

OSErr PBKillIO(ParmBlkPtr paramBlock, Boolean async)
{
	const IOParam *io = (IOParam *)paramBlock;

	if (!io)
		return rt_mac_missing("the parameter block");
	return rt_mac_complete(paramBlock, async, KillIO(io->ioRefNum));
}

OSErr PBGetVol(void *paramBlock, Boolean async)
{
	VolumeParam *volume = paramBlock;

	if (!volume)
		return rt_mac_missing("the parameter block");
	return rt_mac_complete(paramBlock, async, GetVol(volume->ioNamePtr, &volume->ioVRefNum));
}
